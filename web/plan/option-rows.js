/** Options as rows on one scale, for the screen and for paper. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { exact, formatNumber, t } from "../i18n.js";
import { along } from "./parts.js";
import { sketchView } from "./sketch.js";
import "./compare.css";

/** @import { OptionPlan, OptionRow, Options } from "../core/bridge" */
/** @typedef {{haul: number, load: number}} Scale */

/** @param {OptionRow[]} rows @returns {Scale} */
export function scaleOf(rows) {
  const plans = rows.flatMap(({ plan }) => plan ?? []);
  const loads = plans.flatMap(({ sketch }) => sketch.stretches.map(({ load }) => load));
  return { haul: Math.max(...plans.map(({ haul }) => Number(haul))), load: Math.max(...loads) };
}

/** @param {Options} options */
export const optionsHead = ({ unit, horizon }) => html`
  <p class="extra-head option-head ${horizon ? "priced" : ""}">
    <span>${t("compare.option")}</span><span>${t("decision.haul", { unit })}</span>
    ${horizon ? html`<span>${t("options.money")}</span>` : nothing}
  </p>`;

/**
 * @param {OptionRow} row @param {Options} options @param {Scale} scale
 * @param {{isPicked: boolean, pick?: () => void, below?: unknown}} hand
 */
export function optionView({ kind, name, status, standing, plan }, options, scale, hand) {
  const { isPicked, pick, below = nothing } = hand;
  return html`
    <div class="option ${options.horizon ? "priced" : ""} ${isPicked ? "picked" : ""}" data-testid="option-${kind}" data-status=${status ?? nothing}
      data-value=${plan?.haul ?? nothing}>
      <label>
        ${pick ? html`<input type="radio" name="option" ?disabled=${!plan} .checked=${live(isPicked)} @click=${pick}>` : nothing}
        ${plan ? sketchView(plan.sketch, scale.load) : html`<span class="sketch"></span>`}
        <span class="option-name"><b>${t(name)}</b>${plan && kind !== "today" ? html`<small>${changes(plan)}</small>` : nothing}</span>
        <span class="option-haul">
          ${plan ? haulView(plan, scale) : nothing}
          <small class=${status ?? ""}>${t(standing)}</small>
        </span>
        ${plan?.money && kind !== "today" ? moneyView(plan, plan.money, options) : nothing}
      </label>
      ${below}
    </div>`;
}

/** @param {OptionPlan} plan */
function changes({ isRebuilt, bought, moves }) {
  const parts = isRebuilt ? [t("options.new_track")] : [];
  if (bought) parts.push(t("options.bought", { count: bought }));
  if (moves !== null) parts.push(t("options.moves", { count: moves }));
  return parts.join(", ");
}

/** @param {OptionPlan} plan @param {Scale} scale */
function haulView({ haul, least, change }, scale) {
  const share = (/** @type {string} */ value) => along(Number(value) / scale.haul);
  const percent = change && change !== "0" && t("verdict.percent", { percent: exact(change) });
  return html`
    <span class="option-figure"><b>${formatNumber(haul)}</b> ${percent ? `${Number(change) > 0 ? "+" : ""}${percent}` : nothing}</span>
    <span class="extra-bar" aria-hidden="true"><u style="width: ${share(haul)}"></u><i style="width: ${share(least)}"></i></span>`;
}

/** @param {OptionPlan} plan @param {NonNullable<OptionPlan["money"]>} money @param {Options} options */
function moneyView({ isRebuilt }, { outlay, saving, isLoss, payback, isGain }, { each }) {
  // A track that is not priced leaves the payback unknown.
  const back = isRebuilt
    ? t("options.track_unpriced")
    : payback
      ? t("options.payback", { payback })
      : t("options.never");
  return html`
    <span class="option-money">
      <span>${t("options.outlay", { outlay })}</span>
      <span>${t(isLoss ? "options.loses" : "options.saves", { saving, each })}</span>
      <span class=${isGain && !isRebuilt ? "gain" : "muted"}>${back}</span>
    </span>`;
}
