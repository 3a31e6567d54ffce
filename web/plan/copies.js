/** Which machine to buy twice: every candidate as a bar, or the best several together as a curve. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";
import { exact, formatNumber, say, t } from "../i18n.js";
import { withStockOf } from "../state/equipment.js";
import { redraw, state, update } from "../state/store.js";
import { edit } from "../work/history.js";
import { solve } from "../work/solving.js";
import { notifyUndoable } from "../work/undoable.js";
import { chartView } from "./chart.js";
import { PlanJob } from "./job.js";
import { along, reportLink, Unfolding } from "./parts.js";
import { Picker } from "./picker.js";
import "./copies.css";

/** @import { Extra, Extras } from "../core/bridge" */

const COUNTS = [2, 3, 4, 5, 6];

const asked = { together: false, count: 3, work: -1 };
const ranking = new PlanJob("copies.rank");
const additions = new PlanJob("copies.add", () => ({ count: asked.count }));
const [bars, points] = [new Picker(), new Picker()];
const rows = new Unfolding();

/** @param {Partial<typeof asked>} changes */
function ask(changes) {
  Object.assign(asked, changes);
  redraw();
}

/** @param {Extra} extra */
const nameOf = ({ added }) =>
  say("extra.with", { machines: added.map((name) => say("compare.quoted", { name })) });

/** @param {Extra | undefined} extra */
const offerOf = (extra) => (extra?.gain ? { ...extra.gain, label: nameOf(extra) } : null);

export function copiesView() {
  const title = html`<h2>${t("extra.title")}</h2>`;
  if (state.draft.flows) return html`${title}<p class="plan-lead">${t("extra.needs_routes")}</p>`;
  if (asked.work !== state.work) Object.assign(asked, { together: false, work: state.work });
  const job = (asked.together ? additions : ranking).follow();
  return html`
    ${title}
    <p class="plan-lead">${t("extra.lead")}</p>
    ${waysView()}
    ${job.line({ done: job.answer?.settled, total: job.answer?.count })}
    ${job.show(asked.together ? togetherView : rankingView)}`;
}

function waysView() {
  /** @param {boolean} together @param {string} name */
  const way = (together, name) => html`
    <button data-testid="extra-${name}" aria-pressed=${together === asked.together} @click=${() => ask({ together })}>${t(`extra.${name}`)}</button>`;
  /** @param {Event} event */
  const setCount = ({ target }) =>
    ask({ count: Number(/** @type {HTMLSelectElement} */ (target).value) });
  return html`
    <div class="toolbar">
      <div class="segments" role="group" aria-label=${t("extra.title")}>${way(false, "one")}${way(true, "several")}</div>
      <label ?hidden=${!asked.together}>${t("extra.up_to")}
        <select class="small" data-testid="extra-count" @change=${setCount}>
          ${COUNTS.map((count) => html`<option .selected=${count === asked.count}>${count}</option>`)}
        </select>
      </label>
    </div>`;
}

/** @param {Extras} answer */
function rankingView({ rows: extras, count, against, unit }) {
  const picked = extras.find(({ added }) => added[0] === bars.key);
  if (!ranking.stale) bars.follow(offerOf(picked));
  const savings = extras.map(({ gain }) => Math.abs(Number(gain?.saving ?? 0)));
  const hasOpen = extras.some(({ status }) => status === "feasible");
  const longest = Math.max(...savings) * (hasOpen ? 1.2 : 1) || 1;
  const isUseless =
    ranking.query.finished && extras.every(({ gain }) => !(Number(gain?.saving) > 0));
  return html`
    ${isUseless ? html`<p class="plan-verdict">${t("extra.none_saves")}</p>` : nothing}
    <p class="extra-head"><span>${t("plan.machine")}</span><span>${t(unit)}</span></p>
    <div class="extra-list" role="radiogroup" aria-label=${t("extra.title")} data-testid="ranking">
      ${repeat(
        rows.first(extras),
        ({ added }) => added[0],
        (extra) => barView(extra, longest),
      )}
    </div>
    ${rows.footer(extras.length, count)}
    <p class="plan-lead extra-foot">${t(against)}</p>`;
}

/** @param {Extra} extra @param {number} longest */
function barView(extra, longest) {
  const { added, status, gain } = extra;
  const [machine] = added;
  const share = (/** @type {string} */ saving) => along(Math.min(1, Math.abs(+saving) / longest));
  const isLoss = Number(gain?.saving) < 0;
  const isPicked = bars.shown === machine;
  return html`
    <div class="extra ${status} ${isLoss ? "loss" : ""}" data-testid="candidate" data-status=${status}>
      <label>
        <input type="radio" name="extra" ?disabled=${!gain} .checked=${live(isPicked)} @click=${() => bars.pick(machine, offerOf(extra))}>
        <span class="extra-name">${machine}</span>
        <span class="extra-bar" aria-hidden="true">
          ${gain && status === "feasible" && !isLoss ? html`<u style="width: ${share(gain.mostSaving)}"></u>` : nothing}
          <i style="width: ${share(gain?.saving ?? "0")}"></i>
        </span>
        <span class="extra-saving">
          ${gain ? html`<b>${t("verdict.percent", { percent: exact(gain.percent) })}</b> <small>${formatNumber(gain.saving)}</small>` : nothing}
        </span>
        <small class="extra-proof">${standing(extra)}</small>
      </label>
      ${isPicked ? actionsView(extra) : nothing}
    </div>`;
}

/** @param {Extra} extra */
function standing({ status, gain }) {
  if (!gain) return t(status === "infeasible" ? "planning.no_layout" : "extra.not_yet");
  const proof =
    status === "optimal"
      ? t("planning.proved")
      : t("extra.at_most", { percent: exact(gain.mostPercent) });
  return gain.worstLaps === null ? proof : t("extra.laps", { proof, laps: gain.worstLaps });
}

/** @param {Extras} answer */
function togetherView({ rows: extras, against, unit }) {
  const picked = extras[Number(points.key) - 1];
  if (!additions.stale) points.follow(offerOf(picked));
  /** @param {Extra} extra */
  const words = (extra) =>
    extra.gain
      ? t(Number(extra.gain.saving) < 0 ? "extra.point_loss" : "extra.point", {
          name: nameOf(extra),
          saving: exact(extra.gain.saving.replace("-", "")),
          percent: exact(extra.gain.percent.replace("-", "")),
          proof:
            extra.status === "optimal"
              ? standing(extra)
              : t("extra.found", { bound: standing(extra) }),
        })
      : standing(extra);
  const plotted = extras.map((extra, index) => ({
    count: index + 1,
    status: extra.status,
    saving: extra.gain?.saving ?? null,
    most: extra.gain?.mostSaving ?? null,
    words: words(extra),
  }));
  /** @type {import("./chart.js").Point} */
  const none = { count: 0, status: "optimal", saving: "0", most: "0", words: t("extra.none") };
  /** @param {number} count */
  const pick = (count) => {
    points.pick(count, offerOf(extras[count - 1]));
    if (!count) update({ view: "best" });
  };
  return html`
    ${chartView([{ name: "added", title: t(unit), points: [none, ...plotted] }], { counted: t("extra.axis"), chosen: points.key, pick })}
    <div data-testid="chosen-point">
      <p class="plan-verdict">${picked ? words(picked) : t("extra.pick")}</p>
      ${picked && points.shown ? actionsView(picked) : nothing}
    </div>
    <p class="plan-lead extra-foot">${t(against)}</p>`;
}

/** @param {Extra} extra */
const actionsView = (extra) => html`
  <div class="toolbar extra-actions">
    <button class="small primary" data-testid="adopt-copy" @click=${() => adopt(extra)}>${t("extra.adopt", { count: extra.added.length })}</button>
    ${reportLink()}
  </div>`;

/** The copies are yet to be bought, so today's layout stays as it is. @param {Extra} extra */
function adopt({ added, gain }) {
  if (!gain) return;
  edit(withStockOf(state.draft, gain.order));
  update({ view: "best", trial: null });
  solve(gain.order);
  const machines = added.map((name) => say("compare.quoted", { name }));
  notifyUndoable("adopted", say("extra.adopted", { machines }));
  /** @type {HTMLElement | null} */ (document.querySelector("[data-testid=plan-copies]"))?.focus();
}
