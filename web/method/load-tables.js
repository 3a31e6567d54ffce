/** The tables that stand beside the matrix Q. */
import { html, nothing } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { productName } from "./routes.js";
import { moreNote, nameOf } from "./words.js";

/** @import { Lesson } from "../core/bridge" */
/** @import { Place } from "./types" */

/** @param {Lesson} lesson @param {Place | null} pointed */
export function productLoads({ products, productCount, block, unit }, pointed) {
  const step = block === 1 ? pointed : null;
  return html`
    <div class="loads list" tabindex="0" role="group" aria-label=${t("lesson.product_loads")}>
      ${unit === "pieces" ? html`<p class="aside">${t("lesson.in_pieces")}</p>` : nothing}
      <table class="data" data-testid="product-loads">
        <thead>
          <tr>
            <th scope="col">${t("lesson.product")}</th>
            <th scope="col" class="number" title=${unit === "kg" ? t("method.weight") : nothing}>q</th>
            <th scope="col" class="number" title=${t("method.quantity")}>N</th>
            <th scope="col" class="number">${t(`lesson.product_load_${unit}`)}</th>
          </tr>
        </thead>
        <tbody>
          ${products.map(
            (product) => html`
              <tr class=${product.steps.some(([from, to]) => from === step?.from && to === step.to) ? "lit" : ""}>
                <th scope="row">${productName(product)}</th>
                ${[product.weight, product.quantity, product.load].map((value) => html`<td class="number">${formatNumber(value)}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
      ${moreNote(products.length, productCount)}
    </div>`;
}

/** A heat map has no room for its sums, so the largest stand beside it. @param {Lesson} lesson */
export function busiestStations(lesson) {
  const { rowSums, columnSums, sheets } = lesson;
  const stations = sheets.q.order
    .toSorted((one, other) => Number(rowSums[other]) - Number(rowSums[one]))
    .slice(0, 8);
  return html`
    <div class="loads list" tabindex="0" role="group" aria-label=${t("lesson.busiest")}><table class="data">
      <thead>
        <tr>
          <th scope="col">${t("lesson.busiest")}</th>
          <th scope="col" class="number">${t("lesson.row_total")}</th>
          <th scope="col" class="number">${t("lesson.column_total")}</th>
        </tr>
      </thead>
      <tbody>
        ${stations.map(
          (station) => html`
            <tr>
              <th scope="row">${nameOf(lesson, station)}</th>
              ${[rowSums, columnSums].map((sums) => html`<td class="number">${formatNumber(sums[station])}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table></div>`;
}

/** Formula (1), the long way to the same number. @param {Lesson} lesson */
export function turnoverByLaps({ products, turnover }) {
  return html`
    <div class="loads list by-laps" tabindex="0" role="group" aria-label=${t("lesson.by_laps")}>
      <table class="data" data-testid="by-laps">
        <thead><tr><th scope="col">${t("lesson.product")}</th><th scope="col" class="number">${t("lesson.by_laps")}</th></tr></thead>
        <tbody>
          ${products.map(
            (product) => html`
              <tr>
                <th scope="row">${productName(product)}</th>
                <td class="number">${formatNumber(product.load)} × ${formatNumber(product.laps)} = ${formatNumber(product.turnover)}</td>
              </tr>`,
          )}
        </tbody>
        <tfoot><tr><th scope="row">${t("lesson.same_total")}</th><td class="number">${formatNumber(turnover)}</td></tr></tfoot>
      </table>
    </div>`;
}

/** Where the products are too many to add by laps. @param {Lesson} lesson */
export function heaviestSteps(lesson) {
  if (!lesson.heaviest.length) return nothing;
  return html`
    <div class="loads list" tabindex="0" role="group" aria-label=${t("lesson.heaviest")}>
      <table class="data" data-testid="heaviest">
        <thead><tr><th scope="col">${t("lesson.heaviest")}</th><th scope="col" class="number">${t(`unit.${lesson.unit}`)}</th></tr></thead>
        <tbody>
          ${lesson.heaviest.map(
            ([from, to, load]) => html`
              <tr><th scope="row">${nameOf(lesson, from)} → ${nameOf(lesson, to)}</th><td class="number">${formatNumber(load)}</td></tr>`,
          )}
        </tbody>
      </table>
    </div>`;
}
