/** How far each quantity can change before another layout is the best, as range bars. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, say, t } from "../i18n.js";
import { state } from "../state/store.js";
import { PlanJob } from "./job.js";
import { along, layoutButton, Unfolding } from "./parts.js";

/** @import { QuantityRange, QuantityRanges } from "../core/bridge" */

const ranges = new PlanJob("plan.ranges");
const rows = new Unfolding();

/** @type {[number, string][]} */
const SCALE = [
  [0, "0"],
  [0.5, "×½"],
  [1, "×1"],
  [2, "×2"],
  [Infinity, "∞"],
];

/** Where a multiple of today's quantity lies: today in the middle, and infinity at the end. @param {number} times */
const place = (times) => 1 - 1 / (1 + times);

export function rangesView() {
  const { answer } = ranges;
  return html`
    <h2>${t("plan.ranges_title")}</h2>
    <p class="plan-lead">${t(state.draft.flows ? "planning.ranges_need_routes" : "plan.ranges_lead")}</p>
    ${state.draft.flows ? nothing : ranges.line({ done: answer?.rows.length, total: answer?.wanted })}
    ${ranges.show((found) => html`<p class="plan-verdict">${t(found.summary)}</p>${found.rows.length ? rangesTable(found) : nothing}`)}`;
}

/** @param {QuantityRanges} answer */
function rangesTable(answer) {
  return html`
    <div class="scroll">
      <table class="data plan-table" data-testid="ranges">
        <thead>
          <tr>
            <th scope="col">${t("grid.product")}</th>
            <th scope="col" class="number">${t("plan.quantity_now")}</th>
            <th scope="col" class="number">${t("solve.low")}</th>
            <td class="plan-wide" aria-hidden="true">
              <span class="range-scale">${SCALE.map(([times, label]) => html`<span style="left: ${along(place(times))}">${label}</span>`)}</span>
            </td>
            <th scope="col">${t("solve.high")}</th>
          </tr>
        </thead>
        <tbody>${rows.first(answer.rows).map((range) => rangeRow(range, answer.layouts))}</tbody>
      </table>
    </div>
    ${rows.footer(answer.rows.length)}`;
}

/** @param {QuantityRange} range @param {string[][]} layouts */
function rangeRow({ product, quantity, low, high, below, above }, layouts) {
  const today = Number(quantity);
  // A quantity of zero has no multiples, so its bar only tells an end from no end.
  const [left, right] = today
    ? [Number(low) / today, Number(high ?? Infinity) / today].map(place)
    : [0, high === null ? 1 : 0.5];
  /** @param {string} value @param {number | null} heir @param {string} key */
  const end = (value, heir, key) =>
    heir === null
      ? formatNumber(value)
      : layoutButton(
          layouts[heir],
          say(key, { product, quantity: exact(value) }),
          formatNumber(value),
        );
  return html`
    <tr>
      <th scope="row">${product}</th>
      <td class="number">${formatNumber(quantity)}</td>
      <td class="number">${end(low, below, "plan.best_below")}</td>
      <td class="plan-wide" aria-hidden="true">
        <span class="range-bar">
          <i class="${below === null ? "" : "low-end"} ${above === null ? "" : "high-end"}" style="left: ${along(left)}; right: ${along(1 - right)}"></i>
          <b style="left: ${along(today ? 0.5 : 0)}"></b>
        </span>
      </td>
      <td class="range-high">${high === null ? html`<span class="muted">${t("plan.no_end")}</span>` : end(high, above, "plan.best_above")}</td>
    </tr>`;
}
