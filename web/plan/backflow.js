/** Where the laps come from: the backward steps of the layout on the ring, the dearest first. */
import { html, nothing } from "lit-html";
import { Query } from "../core/query.js";
import { exact, formatNumber, t } from "../i18n.js";
import { trackOf } from "../state/equipment.js";
import { redraw, shown, state, update } from "../state/store.js";
import { inTurnover, turnoverHeading } from "../work/units.js";
import { bar, lightButton, Unfolding } from "./parts.js";

/** @import { ProductShare, StepBack, StepsBack } from "../core/bridge" */

const backflow = new Query("plan.backflow");
const rows = new Unfolding();

const FIRST_PRODUCTS = 2;

/** The step whose products are all listed. */
let unfolded = "";

/** Off the one-way loop the section is about distance. */
export const backflowName = () =>
  (shown()?.overview.track ?? trackOf(state.draft)) === "loop" ? "backflow" : "distance";

export function backflowView() {
  const scene = shown();
  if (scene && !scene.stale)
    backflow.about({ order: scene.layout.order, track: scene.overview.track });
  const { answer, error } = backflow;
  const stale = backflow.stale || Boolean(scene?.stale);
  return html`
    <h2>${t(`plan.${backflowName()}_title`)}</h2>
    <p class="plan-lead">${t(scene ? `plan.${backflowName()}_lead` : "plan.needs_layout")}</p>
    ${error ? html`<p class="plan-error" role="alert">${t(error)}</p>` : nothing}
    ${
      scene && answer
        ? html`<div class=${stale ? "stale" : ""} ?inert=${stale} data-testid="plan-answer">
            <p class="plan-verdict">${t(answer.summary)}</p>
            ${answer.count ? stepsTable(answer) : nothing}
          </div>`
        : nothing
    }`;
}

/** @param {StepsBack} answer */
function stepsTable({ steps, count }) {
  /** @param {StepBack} step */
  const row = (step) => html`
    <tr>
      <th scope="row">
        ${lightButton({ steps: [{ from: step.source, to: step.target }] }, `${step.source ?? t("ring.store")} → ${step.target ?? t("ring.store")}`)}
        ${step.products.length ? productsView(step) : nothing}
      </th>
      <td class="number">${formatNumber(step.cost)}${bar(step.cost, steps[0].cost)}</td>
      <td class="number muted">${t("verdict.percent", { percent: exact(step.percent) })}</td>
    </tr>`;
  return html`
    <table class="data plan-table" data-testid="backflow">
      <thead>
        <tr>
          <th scope="col">${t(backflowName() === "backflow" ? "solve.step" : "terminal.step")}</th><th scope="col" class="number">${t(turnoverHeading(shown()?.overview))}</th>
          <th scope="col" class="number">${t("plan.share")}</th>
        </tr>
      </thead>
      <tbody>${rows.first(steps).map(row)}</tbody>
    </table>
    ${rows.footer(steps.length, count)}`;
}

/** Each product opens its ride on the ring. @param {StepBack} step */
function productsView({ source, target, products, others }) {
  const key = JSON.stringify([source, target]);
  const listed = key === unfolded ? products : products.slice(0, FIRST_PRODUCTS);
  /** @param {ProductShare} share */
  const button = ({ product, times, cost }) => html`
    <button class="link" aria-pressed=${product === state.product} title=${t("plan.product_share", { product, cost: inTurnover(cost, shown()?.overview) })}
      @click=${() => update({ product: product === state.product ? null : product, highlight: null })}
      >${product}${times > 1 ? `\u00a0×${formatNumber(times)}` : ""}</button>`;
  const toggle = () => {
    unfolded = key === unfolded ? "" : key;
    redraw();
  };
  const rest = t("solve.and_more", { count: others + products.length - listed.length });
  return html`
    <span class="plan-products">
      <span>${t("plan.made_by")}</span> ${listed.map(button)} ${key === unfolded && others ? html`<span>${rest}</span>` : nothing}
      ${products.length > FIRST_PRODUCTS ? html`<button class="link" aria-expanded=${key === unfolded} @click=${toggle}>${key === unfolded ? t("plan.fewer") : rest}</button>` : nothing}
    </span>`;
}
