/** Where the laps come from: the backward steps of the layout on the ring, the dearest first. */
import { html, nothing } from "lit-html";
import { Query } from "../core/query.js";
import { exact, formatNumber, t } from "../i18n.js";
import { shown, state, update } from "../state/store.js";
import { bar, lightButton, Unfolding } from "./parts.js";

/** @import { Backflow, BackwardStep } from "./types" */

/** @type {Query<Backflow>} */
const backflow = new Query("plan.backflow");
const rows = new Unfolding();

export function backflowView() {
  const scene = shown();
  if (scene && !scene.stale) backflow.about({ order: scene.layout.order });
  const { answer, error } = backflow;
  const stale = backflow.stale || Boolean(scene?.stale);
  return html`
    <h2>${t("plan.backflow_title")}</h2>
    <p class="plan-lead">${t(scene ? "plan.backflow_lead" : "plan.needs_layout")}</p>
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

/** @param {Backflow} answer */
function stepsTable({ steps, count }) {
  const withProducts = steps[0].products.length > 0;
  /** @param {BackwardStep} step */
  const row = (step) => html`
    <tr>
      <th scope="row">${lightButton({ steps: [{ from: step.from, to: step.to }] }, `${step.from} → ${step.to}`)}</th>
      <td class="number">${formatNumber(step.cost)}${bar(step.cost, steps[0].cost)}</td>
      <td class="number muted">${t("verdict.percent", { percent: exact(step.percent) })}</td>
      ${withProducts ? html`<td class="plan-products">${productsView(step)}</td>` : nothing}
    </tr>`;
  return html`
    <div class="scroll">
      <table class="data plan-table" data-testid="backflow">
        <thead>
          <tr>
            <th scope="col">${t("solve.step")}</th><th scope="col" class="number">${t("solve.cost")}</th>
            <th scope="col" class="number">${t("plan.share")}</th>
            ${withProducts ? html`<th scope="col">${t("solve.products")}</th>` : nothing}
          </tr>
        </thead>
        <tbody>${rows.first(steps).map(row)}</tbody>
      </table>
    </div>
    ${rows.footer(steps.length, count)}`;
}

/** Each product opens its ride on the ring. @param {BackwardStep} step */
function productsView({ products, others }) {
  const buttons = products.map(({ product, times, cost }, index) => {
    const chosen = product === state.product;
    return html`${index ? ", " : ""}<button class="link" aria-pressed=${chosen} title=${t("plan.product_share", { product, cost: exact(cost) })}
      @click=${() => update({ product: chosen ? null : product, highlight: null })}>${product}</button>${times > 1 ? `\u00a0×${formatNumber(times)}` : ""}`;
  });
  return html`${buttons} ${others ? html`<span class="muted">${t("solve.and_more", { count: others })}</span>` : nothing}`;
}
