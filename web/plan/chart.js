/** A saving against a count. Its points are radio buttons, so arrow keys walk them. */
import { html, nothing, svg } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { formatNumber, t } from "../i18n.js";
import { along } from "./parts.js";

/**
 * @typedef {object} Point
 * @property {number} count
 * @property {import("../core/bridge").CurvePoint["status"]} status
 * @property {string | null} saving None if there is no layout.
 * @property {string | null} most What the bound leaves possible.
 * @property {string} words
 */

/** Round values, about `count` steps apart, that span the interval. @param {number} low @param {number} high @param {number} count */
function ticks(low, high, count, least = 0) {
  const rough = Math.max(least, (high - low) / count) || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const length = Math.max(2, Math.ceil(high / step) - first + 1);
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/** @param {Point[]} points */
function levelsOf(points) {
  const savings = points.map(({ saving }) => Number(saving));
  return ticks(Math.min(0, ...savings), Math.max(0, ...savings), 4);
}

/**
 * Plots of the same counts, one above the other. `name` begins the test ids of a plot's points.
 * @param {{name: string, title: string, points: Point[], peak?: number | null}[]} plots
 * @param {{counted: string, chosen: unknown, pick: (count: number) => void}} about
 */
export function chartView(plots, { counted, chosen, pick }) {
  const labels = plots.flatMap(({ points }) => levelsOf(points).map(formatNumber));
  const widest = Math.max(...labels.map((label) => label.length));
  const { points } = plots[0];
  return html`
    <div class="curve ${plots.length > 1 ? "several" : ""}" style="--labels: ${widest + 2}ch">
      ${plots.map((plot) => plotView(plot, chosen, pick))}
      <p class="curve-axis curve-foot">
        <span>${counted}</span>
        <span class="curve-key">
          <span class="optimal"><span class="curve-dot"></span>${t("planning.proved")}</span>
          ${points.some(({ status }) => status === "feasible") ? html`<span class="feasible"><span class="curve-dot"></span>${t("plan.key_found")}</span>` : nothing}
          ${points.some(({ saving }) => saving === null) ? html`<span class="infeasible"><span class="curve-dot"></span>${t("plan.key_none")}</span>` : nothing}
        </span>
      </p>
    </div>`;
}

/** @param {Parameters<typeof chartView>[0][0]} plot @param {unknown} chosen @param {(count: number) => void} pick */
function plotView({ name, title, points, peak }, chosen, pick) {
  const levels = levelsOf(points);
  const [bottom, top] = [levels[0], levels[levels.length - 1]];
  const last = points[points.length - 1].count || 1;
  /** @param {string | number} saving */
  const height = (saving) => Math.min(1, (Number(saving) - bottom) / (top - bottom));
  const line = points.flatMap(({ count, saving }) =>
    saving === null ? [] : `${count / last},${1 - height(saving)}`,
  );
  /** @param {Point} point */
  const column = ({ count, status, saving, most, words }) => {
    const level = saving === null ? 0 : height(saving);
    const hope = status === "feasible" && most !== null ? Math.max(0, height(most) - level) : 0;
    return html`
      <label class="curve-point ${status}" title=${words} data-testid="${name}-${count}"
        style="left: ${along(count / last)}; width: ${along(1 / Math.max(last, 8))}">
        <input type="radio" name=${name} aria-label=${words} .checked=${live(count === chosen)} @click=${() => pick(count)}>
        ${hope ? html`<span class="curve-hope" style="bottom: ${along(level)}; height: ${along(hope)}"></span>` : nothing}
        <span class="curve-dot" style="bottom: ${along(level)}"></span>
        ${count === peak ? html`<span class="curve-peak" data-testid="peak" style="bottom: ${along(level)}">${t("plan.peak")}</span>` : nothing}
      </label>`;
  };
  return html`
    <p class="curve-axis">${title}</p>
    <div class="curve-plot" role="radiogroup" aria-label=${title}>
      <div aria-hidden="true">
        ${levels.map((level) => html`<span class="curve-level ${level ? "" : "zero"}" style="bottom: ${along(height(level))}"><span>${formatNumber(level)}</span></span>`)}
        ${ticks(0, last, 12, 1).map((count) => (count > last ? nothing : html`<span class="curve-tick" style="left: ${along(count / last)}">${formatNumber(count)}</span>`))}
        <svg viewBox="0 0 1 1" preserveAspectRatio="none">${svg`<polyline points=${line.join(" ")} />`}</svg>
      </div>
      ${points.map(column)}
    </div>`;
}
