/** One layout, or two side by side: by product, and by site. */
import { html, nothing } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { state, update } from "../state/store.js";
import { loadHeading, turnoverHeading } from "../work/units.js";

/** @import { Layout, Overview } from "../state/types" */
/** @typedef {{overview: Overview, before: Layout | null, after: Layout, heading: string, isBest: boolean}} Compared */

const LONGEST_ORDER_IN_A_LINE = 90;

/** @param {string | number} value */
const number = (value) => html`<td class="number">${formatNumber(value)}</td>`;

/** With no digits that neither has. @param {string} one @param {string} other */
function difference(one, other) {
  const places = Math.max(...[one, other].map((value) => value.split(".")[1]?.length ?? 0));
  return Number((Number(one) - Number(other)).toFixed(Math.min(places, 12)));
}

/** @param {Compared} compared @param {number} first @param {number} most */
export function lapsTable({ overview, before, after, heading, isBest }, first, most) {
  const { products, loads, unit, measure } = overview;
  const row = (/** @type {string} */ product, /** @type {number} */ index) => {
    const change = before ? difference(after.trips[index], before.trips[index]) : 0;
    const chosen = product === state.product;
    return html`
      <tr class=${chosen ? "chosen" : ""}>
        <th scope="row">
          <button class="link" aria-pressed=${chosen} title=${t("products.show_ride")}
            @click=${() => update({ product: chosen ? null : product })}>${product}</button>
        </th>
        <td class="number load">${formatNumber(loads[index])}</td> ${before && number(before.trips[index])}
        <td class="number">
          ${change ? html`<small class=${change < 0 ? "fewer" : "more"}>${change > 0 ? "+" : ""}${formatNumber(change)}</small>` : nothing}
          <span data-testid="laps">${formatNumber(after.trips[index])}</span>
        </td>
        ${before && number(before.turnovers[index])} ${number(after.turnovers[index])}
      </tr>`;
  };
  const named = before || !isBest;
  const span = before ? 2 : 1;
  const layouts = html`${before && html`<th scope="col" class="number">${t("view.today")}</th>`}<th scope="col" class="number">${heading}</th>`;
  return html`
    <div class="scroll" tabindex="0" role="group" aria-label=${t("products.caption")}>
      <table class="data laps-table" data-testid="laps-table">
        <thead>
          <tr>
            <th scope="col" rowspan=${named ? 2 : 1}>${t("grid.product")}</th>
            <th scope="col" rowspan=${named ? 2 : 1} class="number load">${t("products.load", { unit: loadHeading(unit) })}</th>
            <th scope=${before ? "colgroup" : "col"} colspan=${span} class="number">${t(`products.trip_${measure}`)}</th>
            <th scope=${before ? "colgroup" : "col"} colspan=${span} class="number">${t("products.turnover", { unit: turnoverHeading(overview) })}</th>
          </tr>
          ${named ? html`<tr>${layouts}${layouts}</tr>` : nothing}
        </thead>
        <tbody>${products.slice(first, first + most).map((product, index) => row(product, first + index))}</tbody>
        <tfoot>
          <tr><th scope="row">${t("products.total")}</th><td class="load"></td><td colspan=${span}></td>${before && number(before.turnover)}${number(after.turnover)}</tr>
        </tfoot>
      </table>
    </div>`;
}

/** @param {Compared} compared */
export function orderView({ overview, before, after, heading }) {
  const [staying, bought] = [after.versusToday?.staying, after.versusToday?.bought].map(
    (sites) => new Set(before ? sites : []),
  );
  /** @param {number} site */
  const note = (site) =>
    staying.has(site) || bought.has(site)
      ? html` <small class="muted">${t(bought.has(site) ? "copies.to_buy" : "products.stays")}</small>`
      : nothing;
  if (after.labels.join(" › ").length > LONGEST_ORDER_IN_A_LINE) {
    const longer = (before?.labels.length ?? 0) > after.labels.length ? before : after;
    /** @param {string} _ @param {number} index */
    const row = (_, index) => html`
      <tr>
        <th scope="row">${index + 1}</th>${before && html`<td>${before.labels[index]}</td>`}
        <td>${after.labels[index]}${note(index + 1)}</td>
      </tr>`;
    return html`
      <table class="data sites-table" data-testid="sites-table">
        <thead>
          <tr><th scope="col">${t("products.site")}</th>${before && html`<th scope="col">${t("view.today")}</th>`}<th scope="col">${heading}</th></tr>
        </thead>
        <tbody>${longer?.labels.map(row)}</tbody>
      </table>`;
  }
  /** @param {string} name @param {Layout} layout */
  const line = (name, layout) => html`
    <dt>${name}</dt>
    <dd data-testid=${overview.hasToday && layout === overview.today ? "order-today" : "order"}>${layout.labels.join(" › ")}</dd>`;
  return html`<dl class="orders">${before && line(t("view.today"), before)} ${line(heading, after)}</dl>`;
}
