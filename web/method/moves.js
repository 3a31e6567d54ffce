/** Step 6: the negative running sums, each a move that can be made. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, say, t } from "../i18n.js";
import { viewName } from "../ring/layouts.js";
import { shown, update } from "../state/store.js";
import { showTrial } from "../work/trial.js";
import { forgetCursor } from "./cursor.js";
import { describeIncrement } from "./loads.js";
import { endsAt, matrixView } from "./matrix.js";
import { finding, moreNote, sumText } from "./words.js";

/** @import { Lesson, LessonMove } from "../core/bridge" */
/** @import { Place } from "./types" */

const MOST_TERMS = 7;
const MOST_PRINTED = 12;

/** @type {LessonMove | null} */
let active = null;

/** @param {Lesson} lesson @param {boolean} live */
export function conditionStep(lesson, live) {
  const { count, moves } = lesson.condition ?? { count: 0, moves: [] };
  const listed = live ? moves : moves.slice(0, MOST_PRINTED);
  const endingAt = (/** @type {Place | null} */ place) =>
    moves.find(
      (move) => place && endsAt(move, place.row + lesson.first, place.column + lesson.first),
    ) ?? null;
  /** @param {LessonMove} move */
  const item = (move) => {
    const text = html`
      <span>${t("lesson.saves", { move: move.words, saving: exact(move.saving) })}</span>
      <small>${termsOf(lesson, move)}</small>`;
    if (!live) return html`<li><div class="move">${text}</div></li>`;
    const [enter, leave] = [() => preview(lesson, move), () => preview(lesson, null)];
    return html`
      <li>
        <button class="move ${move === active ? "active" : ""}" data-testid="move" @click=${() => make(move)}
          @pointerenter=${enter} @focus=${enter} @pointerleave=${leave} @blur=${leave}>${text}</button>
      </li>`;
  };
  /** @param {Place} place */
  const describe = (place) => {
    const move = endingAt(place);
    return move
      ? t("lesson.saves", { move: move.words, saving: exact(move.saving) })
      : describeIncrement(lesson, place);
  };
  return html`
    <div id=${live ? "condition" : nothing} tabindex="-1" aria-live=${live ? "polite" : nothing}>
      ${finding("condition", [
        html`<b>G = ${formatNumber(lesson.turnover)}.</b> `,
        count ? t("method.broken", { count }) : t("method.satisfied"),
      ])}
    </div>
    <div class="side-by-side">
      ${matrixView({
        lesson,
        live,
        name: "deltaP",
        caption: t("lesson.matrix_deltaP"),
        triangle: "above",
        alone: true,
        outlines: moves,
        active,
        describe,
        onPoint: (place) => preview(lesson, endingAt(place)),
        onChoose: (place) => make(endingAt(place)),
      })}
      <div class="moves list">
        ${count && live ? html`<p class="aside hint">${t("lesson.click_a_move")}</p>` : nothing}
        ${count ? html`<ul>${listed.map(item)}</ul>` : nothing}
        ${moreNote(listed.length, moves.length)}
        ${count > moves.length ? html`<p class="aside">${t("lesson.best_moves")}</p>` : nothing}
        ${
          live && shown()?.view !== "today"
            ? html`<button data-testid="start-again" @click=${() => keepPlace(() => update({ view: "today" }))}>${t(`lesson.back_to_${viewName("today")}`)}</button>`
            : nothing
        }
      </div>
    </div>`;
}

/** "25 − 50 = −25". @param {Lesson} lesson @param {LessonMove} move */
function termsOf({ sheets, first, block }, { site, reach, line, sum }) {
  const length = Math.abs(reach - site);
  if (length === 1 || length > MOST_TERMS || block > 1) return `Σ = ${formatNumber(sum)}`;
  const [{ cells }, at] = [sheets.deltaP, site - first];
  const terms = Array.from({ length }, (_, step) =>
    line === "row" ? cells[at][at + 1 + step] : cells[at - 1 - step][at],
  );
  return `${sumText(terms)} = ${formatNumber(sum)}`;
}

/** Lights the sum, and the machines that would move. @param {Lesson} lesson @param {LessonMove | null} move */
function preview({ layout, stations }, move) {
  active = move;
  const movers = !move ? [] : move.site ? [layout[move.site]] : layout.slice(1, move.reach + 1);
  update({ highlight: move && { machines: movers.map((station) => stations[station] ?? "") } });
}

/** @param {LessonMove | null} move */
function make(move) {
  if (!move) return;
  forgetCursor();
  keepPlace(() => showTrial(move.order, say("lesson.after_the_move")));
  update({ highlight: null });
}

/** The button that was pressed may go away, so the focus moves to the step's verdict. @param {() => void} change */
function keepPlace(change) {
  document.getElementById("condition")?.focus({ preventScroll: true });
  change();
}
