/** Steps 3 to 5: the matrices Q and Δ, and the turnover that each gives. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, t } from "../i18n.js";
import { pointedIn } from "./cursor.js";
import { matrixView } from "./matrix.js";
import { productName } from "./routes.js";
import { finding, moreNote, nameOf, sumText } from "./words.js";

/** @import { Lesson, Place } from "./types" */

const MOST_TERMS = 16;

/** @param {Lesson} lesson @param {boolean} live */
export function loadsStep(lesson, live) {
  const sums = { rows: lesson.rowSums, columns: lesson.columnSums };
  const describe = (/** @type {Place} */ place) => describeLoad(lesson, place);
  return html`
    ${lesson.balanced ? finding("balance", t("method.loads_balance")) : nothing}
    <div class="side-by-side">
      ${matrixView({ lesson, live, name: "q", caption: t("lesson.matrix_q"), sums, describe })}
      ${lesson.productCount ? productLoads(lesson, live ? pointedIn(lesson, "q") : null) : nothing}
    </div>
    ${lesson.figures ? nothing : busiestStations(lesson)}`;
}

/** @param {Lesson} lesson @param {boolean} live */
export function turnoverStep(lesson, live) {
  /** @param {Place} place */
  const describe = (place) =>
    `${describeLoad(lesson, place)} ${place.value === "0" ? "" : t(place.side === "below" ? "lesson.costs" : "lesson.free")}`;
  return html`
    ${finding("turnover-found", t("method.turnover_is", { turnover: exact(lesson.turnover) }))}
    <div class="side-by-side">
      ${matrixView({ lesson, live, name: "qP", caption: t("lesson.matrix_qP"), triangle: "below", describe })}
      ${lesson.productCount && lesson.productCount === lesson.products.length ? turnoverByLaps(lesson) : nothing}
    </div>`;
}

/** Formula (1), the long way to the same number. @param {Lesson} lesson */
function turnoverByLaps({ products, turnover }) {
  return html`
    <div class="loads by-laps">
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

/** "U = 10 + 25 + 8 = 43", if it fits on a line. @param {Lesson} lesson */
function upperSum({ sheets, cut, first, u, figures }) {
  const skipped = (/** @type {number} */ row, /** @type {number} */ column) =>
    cut !== null && row + first <= cut && column + first > cut;
  const terms = (figures ? sheets.deltaP.cells : []).flatMap((cells, row) =>
    cells.filter((_, column) => column > row && !skipped(row, column)),
  );
  return terms.length > 1 && terms.length <= MOST_TERMS
    ? `U = ${sumText(terms)} = ${formatNumber(u)}.`
    : "";
}

/** @param {Lesson} lesson @param {boolean} live */
export function incrementsStep(lesson, live) {
  const { c, u, turnover, cut, first, layout, incrementSums } = lesson;
  const describe = (/** @type {Place} */ place) => describeIncrement(lesson, place);
  // Δ is skew-symmetric, so a column's sum is its row's with the other sign.
  const columns = incrementSums.map((sum) =>
    sum.startsWith("-") ? sum.slice(1) : sum === "0" ? sum : `-${sum}`,
  );
  const sums = { rows: incrementSums, columns };
  const formula = t(u.startsWith("-") ? "method.formula_8_negative" : "method.formula_8", {
    c: exact(c),
    u: exact(u),
    size: exact(u.replace("-", "")),
    turnover: exact(turnover),
  });
  const rectangle =
    cut === null
      ? ""
      : t("method.rectangle", { rows: cut + 1 - first, columns: layout.length - 1 - cut });
  return html`
    ${finding("formula-8", formula)}
    <div class="side-by-side pair">
      ${matrixView({ lesson, live, name: "delta", caption: t("lesson.matrix_delta"), sums, describe })}
      ${matrixView({ lesson, live, name: "deltaP", caption: t("lesson.matrix_deltaP"), triangle: "above", alone: true, rectangle: true, describe })}
    </div>
    ${rectangle ? html`<p class="rectangle-note"><i></i><span>${rectangle} ${t("lesson.why_rectangle")} <b>${upperSum(lesson)}</b></span></p>` : nothing}`;
}

/** @param {Lesson} lesson @param {Place} place */
export function describeIncrement(lesson, { from, to, value }) {
  const [{ cells }, offset] = [lesson.sheets.q, lesson.first];
  return t("lesson.increment", {
    from: nameOf(lesson, from),
    to: nameOf(lesson, to),
    there: exact(cells[from - offset][to - offset]),
    back: exact(cells[to - offset][from - offset]),
    value: exact(value),
  });
}

/** @param {Lesson} lesson @param {Place} place */
function describeLoad(lesson, { from, to, value }) {
  const parts = lesson.parts?.[from][to] ?? [];
  const whole = parts.length > 1 && parts.length === Number(lesson.sheets.d.cells[from][to]);
  const terms = whole ? `${sumText(parts.map(({ load }) => load))} = ` : "";
  return t("lesson.load", {
    from: nameOf(lesson, from),
    to: nameOf(lesson, to),
    load: terms + formatNumber(value),
  });
}

/** @param {Lesson} lesson @param {Place | null} pointed */
function productLoads({ products, productCount, block }, pointed) {
  const step = block === 1 ? pointed : null;
  return html`
    <div class="loads">
      <table class="data" data-testid="product-loads">
        <thead>
          <tr>
            <th scope="col">${t("lesson.product")}</th>
            <th scope="col" class="number" title=${t("method.weight")}>q</th>
            <th scope="col" class="number" title=${t("method.quantity")}>N</th>
            <th scope="col" class="number">${t("lesson.product_load")}</th>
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

/** A heat map has no room for its sums, so the largest stand below it. @param {Lesson} lesson */
function busiestStations(lesson) {
  const { rowSums, columnSums, sheets } = lesson;
  const stations = sheets.q.order
    .toSorted((one, other) => Number(rowSums[other]) - Number(rowSums[one]))
    .slice(0, 8);
  return html`
    <table class="data">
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
    </table>`;
}
