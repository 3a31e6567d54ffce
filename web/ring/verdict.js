/** The answer in words, and how far the solver has got. */
import { html, nothing } from "lit-html";
import { queriesAreRunning } from "../core/query.js";
import { exact, formatNumber, t } from "../i18n.js";
import { assumedLengths } from "../state/equipment.js";
import { failedToOpen, state, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { chosenTrial } from "../work/chosen.js";
import { keepSolving, stop } from "../work/solving.js";
import { figureOf, figureUnits, inFigure, inMetres } from "../work/units.js";
import "./verdict.css";

/** @import { Layout, Overview } from "../state/types" */

const TIME_LIMITS = [5, 10, 20, 60, 300, 1800];

const isEmpty = () => !state.opening && state.checked?.error?.key === "scenario.no_products";

const isProved = () => state.best?.revision === state.revision && state.best.status === "optimal";

/** A result's status shows once the worker has proved, or done with, the scenario now on the page. */
function status() {
  const { solver, worker, best, revision } = state;
  if (worker === "failed" || failedToOpen()) return "error";
  if (worker === "starting") return "loading";
  if (state.opening || solver === "waiting") return "solving";
  if (solver === "solving") return isProved() ? "optimal" : "solving";
  if (solver === "failed") return "error";
  return best?.revision === revision ? best.status : "unknown";
}

/** Empty if there is no today to compare with. @param {Layout} layout @param {Overview} overview */
export function comparison({ versusToday }, { today }) {
  if (!versusToday) return "";
  const { way, percent, difference, moves, bought } = versusToday;
  const by =
    today.figure === "0"
      ? formatNumber(difference)
      : t("verdict.percent", { percent: exact(percent) });
  const change = t(`verdict.${way}`, { by, today: exact(today.figure) });
  const moving = t(moves ? "verdict.moving" : "verdict.not_moving", { change, count: moves });
  return bought.length ? t("verdict.buying", { moving, count: bought.length }) : moving;
}

export function verdictView() {
  const { best, revision, opening } = state;
  const subject = chosenTrial() ?? best;
  const stale = opening || (subject !== null && subject.revision !== revision);
  const busy = status() === "solving" || status() === "loading";
  return html`
    <div class="verdict">
      <div class="headline ${stale ? "stale" : ""}" data-testid="verdict" aria-live="polite" aria-busy=${busy}>
        ${headline()}
      </div>
      <div class="progress no-print ${isEmpty() && state.worker === "ready" ? "unseen" : ""}">
        <span data-testid="status" data-status=${status()} class="status">${progress()}</span>
        ${solverControls()}
      </div>
    </div>`;
}

/** The released test ids, for a tab that shows no verdict. */
export const hiddenVerdict = () => html`
  <div hidden>
    <span data-testid="turnover" data-value=${state.best?.layout?.turnover ?? nothing}></span>
    <span data-testid="status" data-status=${status()}></span>
  </div>`;

function headline() {
  const { best, checked } = state;
  const trial = chosenTrial();
  const { layout, overview } = trial ?? best ?? {};
  const shown = layout && overview && figureOf({ layout, overview, versus: trial?.versus });
  const figure = shown ? formatNumber(shown.figure) : nothing;
  // Scripts read the released `turnover` together with `status`, so both stay the best layout's.
  const value = best?.layout?.turnover ?? nothing;
  const turnover = trial
    ? html`<strong>${figure}</strong><span hidden data-testid="turnover" data-value=${value}></span>`
    : html`<strong data-testid="turnover" data-value=${value}>${figure}</strong>`;
  if (!layout || !overview || !shown) {
    const conflict = best?.conflict.map((rule) => t(rule)).join("; ");
    let text = t(state.opening ? "verdict.opening" : "verdict.none_yet");
    if (best?.status === "infeasible")
      text = conflict ? t("verdict.conflict", { rules: conflict }) : t("verdict.infeasible");
    else if (isEmpty()) text = t("verdict.no_route");
    else if (checked?.error) text = t(checked.error);
    return html`${turnover}<span class="no-answer">${text}</span>`;
  }
  const proved = (trial ? trial.claim : best)?.status === "optimal";
  const optimal = overview.objective === "cost" ? "chosen.pays_best" : "verdict.proved";
  const standing = trial ? trialStanding(trial) : t(proved ? optimal : "verdict.found");
  const compared = trial?.versus ? t(trial.versus.change) : comparison(layout, overview);
  return html`${turnover} <span class="unit">${t(shown.unit)},</span>
    <span class=${proved ? "proved" : "unproved"}>${standing}${compared && ","}</span>
    <span class="comparison">${compared}</span>
    ${layout.payoff.length ? html`<span class="payoff" data-testid="payoff">${layout.payoff.map((each) => t(each)).join(" ")}</span>` : nothing}`;
}

/** A trial is at most the best of its kind. @param {import("../state/types").Trial} trial */
function trialStanding({ claim, overview }) {
  if (!claim) return t("chosen.unsearched");
  // The figure is then in laps, which another layout may have fewer of.
  const isByDistance = claim.objective === "distance" && overview.objective !== "distance";
  const among = t(`chosen.among_${isByDistance ? "by_distance" : claim.among}`, {
    count: claim.limit,
  });
  return t(claim.status === "optimal" ? "chosen.proved" : "chosen.found", { among });
}

function progress() {
  const { best, solver, worker, revision, checked, draft } = state;
  if (worker !== "ready") return t(worker === "failed" ? "status.no_worker" : "status.starting");
  if (state.opening) return t("status.reading");
  if (solver === "waiting") return t("status.checking");
  if (solver === "failed") return t("status.failed");
  const seconds = Number(state.seconds.toFixed(state.seconds < 1 ? 2 : 1)) || 0.01;
  const parts = [t(isProved() ? "status.finished" : `status.${solver}`, { seconds })];
  if (best?.revision !== revision) return parts[0];
  const { layout, bound, gap } = best;
  if (layout && chosenTrial())
    parts.unshift(t("chosen.best_is", { best: inFigure({ ...best, layout }) }));
  if (best.status === "feasible" && bound && gap)
    parts.push(
      t(best.overview.objective === "cost" ? "chosen.cost_gap" : "status.bound", {
        bound: exact(bound),
        gap: exact(gap),
      }),
    );
  if (layout && draft.rules?.length) parts.push(t("status.rules", { count: draft.rules.length }));
  if (layout && draft.objective === "max_laps")
    parts.push(t("status.worst_laps", { count: layout.worstLaps }));
  if (layout?.turnoverKgM && !chosenTrial() && figureUnits(best.overview).measure !== "m")
    parts.push(inMetres(layout.turnoverKgM, best.overview.unit));
  const assumed = assumedLengths(draft, best.overview);
  if (assumed) parts.push(t("status.assumed", { count: assumed }));
  if (solver === "solving" && isProved() && layout?.versusToday?.moves)
    parts.push(t("status.fewer_moves"));
  const leftOut = (draft.products?.length ?? 0) - (checked?.overview?.products.length ?? 0);
  const warning =
    leftOut > 0
      ? html` · <b class="left-out">${t("status.left_out", { count: leftOut })}</b>`
      : nothing;
  return html`${parts.join(" · ")}${warning}`;
}

export function solverControls() {
  const { solver, timeLimit } = state;
  const running = solver === "solving" || solver === "waiting" || queriesAreRunning();
  const cutShort = !running && (solver === "stopped" || solver === "timed_out");
  /** @param {Event} event */
  const setLimit = ({ target }) =>
    update({ timeLimit: Number(/** @type {HTMLSelectElement} */ (target).value) });
  return html`
    ${cutShort ? html`<button class="small" data-testid="keep-solving" @click=${keepSolving}>${t("status.keep_going")}</button>` : nothing}
    <select class="small" data-testid="time-limit" aria-label=${t("status.time_limit")} title=${t("status.time_limit")} @change=${setLimit}>
      ${TIME_LIMITS.map(
        (seconds) => html`<option value=${seconds} .selected=${seconds === timeLimit}>
          ${seconds < 60 ? t("status.limit_seconds", { seconds }) : t("status.limit_minutes", { minutes: seconds / 60 })}
        </option>`,
      )}
    </select>
    <button class="small" data-testid="stop" ?disabled=${!running || state.worker !== "ready"} @click=${stop}>${icon("stop")}${t("status.stop")}</button>`;
}
