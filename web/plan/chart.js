/** The saving against the number of moves. Its points are radio buttons, so arrow keys walk them. */
import { html, nothing, svg } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { formatNumber, t } from "../i18n.js";
import { turnoverHeading } from "../work/units.js";
import { againstToday, along } from "./parts.js";

/** @import { CurvePoint } from "../core/bridge" */

/** Round values, about `count` steps apart, that span the interval. @param {number} low @param {number} high @param {number} count */
function ticks(low, high, count, least = 0) {
  const rough = Math.max(least, (high - low) / count) || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const length = Math.max(2, Math.ceil(high / step) - first + 1);
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/**
 * @param {CurvePoint[]} points @param {number | null} chosen
 * @param {(point: CurvePoint) => string} speak @param {(point: CurvePoint) => void} pick
 */
export function chartView(points, chosen, speak, pick) {
  const drawn = points.flatMap(({ limit, layout }) =>
    layout ? [{ limit, saving: Number(layout.saving) }] : [],
  );
  const savings = drawn.map(({ saving }) => saving);
  const levels = ticks(Math.min(0, ...savings), Math.max(0, ...savings), 4);
  const [bottom, top] = [levels[0], levels[levels.length - 1]];
  const last = points[points.length - 1].limit || 1;
  const height = (/** @type {number} */ saving) => Math.min(1, (saving - bottom) / (top - bottom));
  const line = drawn.map(({ limit, saving }) => `${limit / last},${1 - height(saving)}`).join(" ");
  /** @param {CurvePoint} point */
  const column = (point) => {
    const { limit, status, layout } = point;
    const level = layout ? height(Number(layout.saving)) : 0;
    const hope =
      status === "feasible" && layout ? Math.max(0, height(Number(layout.mostSaving)) - level) : 0;
    return html`
      <label class="curve-point ${status}" title=${speak(point)} data-testid="point-${limit}"
        style="left: ${along(limit / last)}; width: ${along(1 / Math.max(last, 8))}">
        <input type="radio" name="curve" aria-label=${speak(point)} .checked=${live(limit === chosen)} @click=${() => pick(point)}>
        ${hope ? html`<span class="curve-hope" style="bottom: ${along(level)}; height: ${along(hope)}"></span>` : nothing}
        <span class="curve-dot" style="bottom: ${along(level)}"></span>
      </label>`;
  };
  const widest = Math.max(...levels.map((level) => formatNumber(level).length));
  return html`
    <div class="curve" style="--labels: ${widest + 2}ch">
      <p class="curve-axis">${t(againstToday("plan.axis_saving"), { unit: turnoverHeading() })}</p>
      <div class="curve-plot" role="radiogroup" aria-label=${t("plan.moves_title")}>
        <div aria-hidden="true">
          ${levels.map((level) => html`<span class="curve-level ${level ? "" : "zero"}" style="bottom: ${along(height(level))}"><span>${formatNumber(level)}</span></span>`)}
          ${ticks(0, last, 12, 1).map((limit) => (limit > last ? nothing : html`<span class="curve-tick" style="left: ${along(limit / last)}">${formatNumber(limit)}</span>`))}
          <svg viewBox="0 0 1 1" preserveAspectRatio="none">${svg`<polyline points=${line} />`}</svg>
        </div>
        ${points.map(column)}
      </div>
      <p class="curve-axis curve-foot">
        <span>${t("plan.axis_moves")}</span>
        <span class="curve-key">
          <span class="optimal"><span class="curve-dot"></span>${t("planning.proved")}</span>
          ${points.some(({ status }) => status === "feasible") ? html`<span class="feasible"><span class="curve-dot"></span>${t("plan.key_found")}</span>` : nothing}
          ${points.some(({ layout }) => !layout) ? html`<span class="infeasible"><span class="curve-dot"></span>${t("plan.key_none")}</span>` : nothing}
        </span>
      </p>
    </div>`;
}
