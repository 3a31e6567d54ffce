/** The routes themselves, for the printed report. */
import { html, nothing } from "lit-html";
import { joinRoute } from "../grid/route.js";
import { formatNumber, t } from "../i18n.js";
import { state } from "../state/store.js";
import { loadUnit } from "../work/units.js";

const MOST_PRINTED_STEPS = 800;

export function routesTable() {
  const products = state.draft.products ?? [];
  const steps = products.reduce(
    (sum, { route }) => sum + (Array.isArray(route) ? route.length : 1),
    0,
  );
  if (steps > MOST_PRINTED_STEPS)
    return html`<p class="muted">${t("products.routes_left_out")}</p>`;
  const text = (/** @type {string | {typed: string}} */ cell) =>
    typeof cell === "string" ? formatNumber(cell) : cell.typed;
  const weighed = loadUnit() === "kg";
  return html`
    <h2>${t("grid.sheet_routes")}</h2>
    <table class="data">
      <thead>
        <tr><th>${t("grid.product")}</th>${weighed ? html`<th class="number">${t("grid.weight")}</th>` : nothing}<th class="number">${t("grid.quantity")}</th><th>${t("grid.route")}</th></tr>
      </thead>
      <tbody>
        ${products.map(
          ({ name, weight, quantity, route }) => html`
            <tr>
              <th scope="row">${name}</th>${weighed ? html`<td class="number">${text(weight)}</td>` : nothing}<td class="number">${text(quantity)}</td>
              <td>${Array.isArray(route) ? joinRoute(route) : route.typed}</td>
            </tr>`,
        )}
      </tbody>
    </table>`;
}
