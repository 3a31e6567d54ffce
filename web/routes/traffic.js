/** What each copy and each stretch of the track carries, in one layout. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, t } from "../i18n.js";
import { stopName } from "../ring/floor.js";
import { state, update } from "../state/store.js";
import { loadHeading } from "../work/units.js";

/** @import { Caller, CopyUse, Stretch } from "../core/bridge" */
/** @import { Layout, Overview } from "../state/types" */

/** @param {number} share */
const bar = (share) =>
  html`<span class="share-bar" aria-hidden="true"><i style="width: ${(100 * (share || 0)).toFixed(1)}%"></i></span>`;

/** @param {Layout} layout */
export function copiesTable({ copies, labels, versusToday }) {
  /** @param {Caller} caller */
  const ride = ({ product, steps }) => html`
    <button class="link" aria-pressed=${product === state.product} title=${t("products.show_ride")}
      @click=${() => update({ product: product === state.product ? null : product })}
      >${t("copies.product", { product, steps, count: steps.length })}</button>`;
  /** @param {CopyUse} copy */
  const row = ({ site, percent, callers, others }) => html`
    <tr>
      <th scope="row">
        ${labels[site - 1]}
        <small class="muted">${t("ring.found_site", { site })}${versusToday?.bought.includes(site) ? `, ${t("copies.to_buy")}` : ""}</small>
      </th>
      <td class="number">${t("verdict.percent", { percent: exact(percent) })}${bar(Number(percent) / 100)}</td>
      <td>
        <span class="callers">
          ${callers.length ? callers.map(ride) : html`<span class="unused-copies">${t("copies.unused")}</span>`}
          ${others ? t("solve.and_more", { count: others }) : nothing}
        </span>
      </td>
    </tr>`;
  return html`
    <p class="muted capacity">${t("copies.capacity")}</p>
    <table class="data copies-table" data-testid="copies-table">
      <thead>
        <tr><th scope="col">${t("copies.copy")}</th><th scope="col" class="number">${t("copies.share")}</th><th scope="col">${t("copies.steps")}</th></tr>
      </thead>
      <tbody>${copies.map(row)}</tbody>
    </table>`;
}

/** @param {Layout} layout @param {Overview} overview */
export function stretchesTable({ stretches, labels }, { unit, track }) {
  const most = Math.max(...stretches.map(({ load }) => Number(load)));
  /** @param {Stretch} stretch */
  const row = ({ from, to, load, busiest }) => html`
    <tr class=${busiest ? "busiest" : ""}>
      <th scope="row">${stopName(labels, from)} – ${stopName(labels, to)}${busiest ? html` <small>${t("stretches.busiest")}</small>` : nothing}</th>
      <td class="number">${formatNumber(load)}</td>
      <td class="bar-cell">${bar(Number(load) / most)}</td>
    </tr>`;
  const heading = t(track === "loop" ? "products.load" : "stretches.load", {
    unit: loadHeading(unit),
  });
  return html`
    <table class="data stretches-table" data-testid="stretches-table">
      <thead><tr><th scope="col">${t("stretches.between")}</th><th scope="col" colspan="2">${heading}</th></tr></thead>
      <tbody>${stretches.map(row)}</tbody>
    </table>`;
}
