/** The report's first page: all that a manager needs to say yes or no. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { beltView } from "../ring/belt.js";
import { chordsView } from "../ring/chords.js";
import { floorOf, isStraight } from "../ring/floor.js";
import { geometryOf, viewBox } from "../ring/geometry.js";
import { machinesView } from "../ring/machines.js";
import { hiddenVerdict } from "../ring/verdict.js";
import { state } from "../state/store.js";
import { chosenTrial } from "../work/chosen.js";
import { figuresTable, notesView, sentencesView, tasksList } from "./parts.js";
import { recommendation } from "./recommendation.js";

/** @import { Recommendation } from "../core/bridge" */
/** @import { Layout, Overview } from "../state/types" */
/** @typedef {{layout: Layout, overview: Overview}} Scene */

const PAGE_WIDTH = 690;
// With more than this to list, the drawings and the type give up some room.
const MOST_LINES_AT_EASE = 8;
// A longer list may run on to the next page, so it comes last.
const MOST_LINES_ON_THE_PAGE = 24;
const MOST_LETTERS_IN_A_THIRD = 30;

/** Null while there is no plan, or the core has yet to speak of this one. */
export function firstPage() {
  const { answer, stale } = recommendation();
  const { layout, overview } = chosenTrial() ?? state.best ?? {};
  const shop = state.checked?.overview;
  if (!answer || stale || !layout || !overview || !shop) return null;
  const { tasks } = answer;
  const today = shop.hasToday && tasks.length + Number(overview.track !== shop.track) > 0;
  const before = today ? { layout: shop.today, overview: shop } : null;
  const lines = (shop.hasToday ? tasks : layout.order).length;
  const isDense = lines > MOST_LINES_AT_EASE;
  const longest = Math.max(...layout.labels.map((label) => label.length));
  const columns =
    longest + (!shop.hasToday ? 0 : shop.hasLengths ? 26 : 10) > MOST_LETTERS_IN_A_THIRD ? 2 : 3;
  const terms = html`<div class="report-terms">${notesView("assumptions", answer.assumptions)}${notesView("proof", answer.proof)}</div>`;
  const list = shop.hasToday
    ? tasks.length > 0 && [
        html`<h3>${t("decision.tasks")} ${isDense ? html`<small>${t("brief.key_sites")}</small>` : nothing}</h3>`,
        tasksList(tasks, isDense),
      ]
    : [html`<h3>${t("brief.order")}</h3>`, orderList(layout)];
  return html`
    <article class="first-page ${isDense ? "dense" : ""}" style="--columns: ${columns}" data-testid="first-page">
      <div data-testid="verdict">${sentencesView(answer)}</div> ${hiddenVerdict()}
      ${drawings(before, { layout, overview }, answer, isDense)}
      ${figuresTable(answer)}
      ${lines > MOST_LINES_ON_THE_PAGE ? [terms, list] : [list || nothing, terms]}
    </article>`;
}

/** @param {Layout} layout */
const orderList = ({ labels }) =>
  html`<ol class="tasks-in-order">${labels.map((label) => html`<li>${label}</li>`)}</ol>`;

/**
 * Rings stand side by side, and straight tracks one above the other.
 * @param {Scene | null} before @param {Scene} after @param {Recommendation} answer @param {boolean} isDense
 */
function drawings(before, after, { leaving, arriving }, isDense) {
  const isStacked = [before, after].every((each) => !each || isStraight(each.overview.track));
  const width = before && !isStacked ? PAGE_WIDTH / 2 : PAGE_WIDTH;
  const height = (isDense ? 275 : 300) * (!before ? 1.4 : isStacked ? 0.6 : 1);
  /** @param {Scene} scene @param {"before" | "after"} name @param {number[]} sites */
  const figure = (scene, name, sites) => {
    // Drawn larger and then shrunk, since paper bears smaller type than a screen.
    const zoom = scene.layout.order.length > 10 ? 1.55 : 1.15;
    const room = { width: width * zoom, height: height * zoom, scale: 1, fixed: true };
    const geometry = geometryOf(floorOf(scene), room);
    const caption = t(`decision.${name}`);
    return html`
      <figure>
        ${before ? html`<figcaption>${caption}</figcaption>` : nothing}
        <svg class="ring" data-testid=${name === "after" ? "ring" : "ring-today"} viewBox=${viewBox(geometry)} role="img" aria-label=${caption}>
          ${beltView(geometry, scene.layout.stretches)} ${chordsView(geometry, scene.layout, null)}
          ${machinesView(geometry, { lit: new Set(sites) })}
        </svg>
      </figure>`;
  };
  const hasLoop = [before, after].some((each) => each?.overview.track === "loop");
  return html`
    <div class="report-drawings ${isStacked ? "stacked" : ""}">
      ${before ? figure(before, "before", leaving) : nothing} ${figure(after, "after", arriving)}
    </div>
    <p class="report-key">${arriving.length ? t("brief.key_moved") : nothing} ${t(hasLoop ? "brief.key_loop" : "brief.key_flows")}</p>`;
}
