/** The Products tab: the layout site by site, and each product's laps and turnover before and after. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { joinRoute } from "../grid/route.js";
import { formatNumber, t } from "../i18n.js";
import { redraw, shown, state, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import "./results.css";

/** @import { Layout, Overview } from "../state/types" */

const PAGE_ROWS = 50;
const LONGEST_ORDER_IN_A_LINE = 90;
const MOST_PRINTED_ROWS = 1000;
const MOST_PRINTED_STEPS = 800;

let page = 0;

export const resultsPane = () => html`<section class="card results">${resultsView()}</section>`;

function resultsView() {
  const pair = compared();
  if (!pair) return html`<p class="muted">${t("products.nothing")}</p>`;
  const { overview, after, heading, stale } = pair;
  const count = overview.products.length;
  page = Math.max(0, Math.min(page, Math.ceil(count / PAGE_ROWS) - 1));
  return html`
      <div class=${stale ? "stale" : ""}>
        ${guard([overview, after, heading, page, state.product], () => [
          count
            ? lapsTable(overview, after, heading, page * PAGE_ROWS, PAGE_ROWS)
            : html`<p class="muted">${t("products.matrix")}</p>`,
          count > PAGE_ROWS ? pager(count) : nothing,
          orders(overview.today, after, heading),
        ])}
      </div>`;
}

export function resultsReport() {
  const pair = compared();
  if (!pair) return nothing;
  const { overview, after, heading } = pair;
  const count = overview.products.length;
  return html`
      ${orders(overview.today, after, heading)}
      ${count ? [html`<h2>${t("products.caption")}</h2>`, lapsTable(overview, after, heading, 0, MOST_PRINTED_ROWS), routesTable()] : nothing}
      ${count > MOST_PRINTED_ROWS ? html`<p>${t("products.range", { first: 1, last: MOST_PRINTED_ROWS, all: count })}</p>` : nothing}`;
}

/** Today's layout goes against the trial if that is on the ring, and otherwise against the best. */
function compared() {
  const { best, revision } = state;
  const scene = shown();
  if (scene?.view === "today" && best?.layout) {
    return {
      overview: best.overview,
      after: best.layout,
      heading: t("view.best"),
      stale: best.revision !== revision,
    };
  }
  return scene && { ...scene, after: scene.layout, heading: t(`view.${scene.view}`) };
}

/** @param {Overview} overview @param {Layout} after @param {string} heading @param {number} first @param {number} most */
function lapsTable({ products, loads, today }, after, heading, first, most) {
  const number = (/** @type {string | number} */ value) =>
    html`<td class="number">${formatNumber(value)}</td>`;
  const row = (/** @type {string} */ product, /** @type {number} */ index) => {
    const change = after.laps[index] - today.laps[index];
    const chosen = product === state.product;
    return html`
      <tr class=${chosen ? "chosen" : ""}>
        <th scope="row">
          <button class="link" aria-pressed=${chosen} title=${t("products.show_ride")}
            @click=${() => update({ product: chosen ? null : product })}>${product}</button>
        </th>
        <td class="number load">${formatNumber(loads[index])}</td> ${number(today.laps[index])}
        <td class="number">
          ${change ? html`<small class=${change < 0 ? "fewer" : "more"}>${change > 0 ? "+" : ""}${formatNumber(change)}</small>` : nothing}
          <span data-testid="laps">${formatNumber(after.laps[index])}</span>
        </td>
        ${number(today.turnovers[index])} ${number(after.turnovers[index])}
      </tr>`;
  };
  const pair = html`<th scope="col" class="number">${t("view.today")}</th><th scope="col" class="number">${heading}</th>`;
  return html`
    <div class="scroll" tabindex="0" role="group" aria-label=${t("products.caption")}>
      <table class="data laps-table" data-testid="laps-table">
        <thead>
          <tr>
            <th scope="col" rowspan="2">${t("grid.product")}</th>
            <th scope="col" rowspan="2" class="number load">${t("products.load")}</th>
            <th scope="colgroup" colspan="2" class="number">${t("products.laps")}</th>
            <th scope="colgroup" colspan="2" class="number">${t("products.turnover")}</th>
          </tr>
          <tr>${pair}${pair}</tr>
        </thead>
        <tbody>${products.slice(first, first + most).map((product, index) => row(product, first + index))}</tbody>
        <tfoot>
          <tr><th scope="row">${t("products.total")}</th><td class="load"></td><td colspan="2"></td>${number(today.turnover)}${number(after.turnover)}</tr>
        </tfoot>
      </table>
    </div>`;
}

/** @param {number} all */
function pager(all) {
  const [first, last] = [page * PAGE_ROWS + 1, Math.min(all, (page + 1) * PAGE_ROWS)];
  /** @param {"previous" | "next"} way @param {number} step @param {boolean} enabled */
  const turn = (way, step, enabled) => html`
    <button class="icon-only small" aria-label=${t(`products.${way}`)} ?disabled=${!enabled}
      @click=${() => {
        page += step;
        redraw();
      }}>${icon(way)}</button>`;
  return html`<p class="toolbar pager">${t("products.range", { first, last, all })} ${turn("previous", -1, page > 0)} ${turn("next", 1, last < all)}</p>`;
}

/** @param {Layout} today @param {Layout} after @param {string} heading */
function orders(today, after, heading) {
  const title = html`<h2 class="orders-title">${t("products.order")}</h2>`;
  if (today.order.join(" › ").length > LONGEST_ORDER_IN_A_LINE) {
    return html`${title}
      <table class="data sites-table">
        <thead>
          <tr><th scope="col">${t("products.site")}</th><th scope="col">${t("view.today")}</th><th scope="col">${heading}</th></tr>
        </thead>
        <tbody>
          ${after.order.map((machine, index) => html`<tr><th scope="row">${index + 1}</th><td>${today.order[index]}</td><td>${machine}</td></tr>`)}
        </tbody>
      </table>`;
  }
  /** @param {string} name @param {Layout} layout @param {string} testId */
  const line = (name, { order }, testId) => html`
    <dt>${name}</dt><dd data-testid=${testId}>${order.join(" › ")}</dd>`;
  return html`${title}
    <dl class="orders">
      ${line(t("view.today"), today, "order-today")} ${after === today ? nothing : line(heading, after, "order")}
    </dl>`;
}

function routesTable() {
  const products = state.draft.products ?? [];
  const steps = products.reduce(
    (sum, { route }) => sum + (Array.isArray(route) ? route.length : 1),
    0,
  );
  if (steps > MOST_PRINTED_STEPS)
    return html`<p class="muted">${t("products.routes_left_out")}</p>`;
  const text = (/** @type {string | {typed: string}} */ cell) =>
    typeof cell === "string" ? formatNumber(cell) : cell.typed;
  return html`
    <h2>${t("grid.sheet_routes")}</h2>
    <table class="data">
      <thead>
        <tr><th>${t("grid.product")}</th><th class="number">${t("grid.weight")}</th><th class="number">${t("grid.quantity")}</th><th>${t("grid.route")}</th></tr>
      </thead>
      <tbody>
        ${products.map(
          ({ name, weight, quantity, route }) => html`
            <tr>
              <th scope="row">${name}</th><td class="number">${text(weight)}</td><td class="number">${text(quantity)}</td>
              <td>${Array.isArray(route) ? joinRoute(route) : route.typed}</td>
            </tr>`,
        )}
      </tbody>
    </table>`;
}
