/** Steps 3 to 5: the matrices Q and Δ, and the turnover that each gives. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, t } from "../i18n.js";
import { inLoad, inTurnover } from "../work/units.js";
import { pointedIn } from "./cursor.js";
import { busiestStations, heaviestSteps, productLoads, turnoverByLaps } from "./load-tables.js";
import { matrixView } from "./matrix.js";
import { partFlows } from "./routes.js";
import { finding, nameOf, sumText } from "./words.js";

/** @import { Lesson } from "../core/bridge" */
/** @import { Place } from "./types" */

const MOST_TERMS = 16;
const MOST_STATIONS_IN_THREE_COLUMNS = 7;

/** @param {Lesson} lesson @param {boolean} live */
export function loadsStep(lesson, live) {
  const sums = { rows: lesson.rowSums, columns: lesson.columnSums };
  const describe = (/** @type {Place} */ place) => describeLoad(lesson, place);
  const pointed = live ? pointedIn(lesson, "q") : null;
  const hasRoomForD =
    live && lesson.productCount && lesson.layout.length <= MOST_STATIONS_IN_THREE_COLUMNS;
  return html`
    ${lesson.balanced ? finding("balance", t("method.loads_balance")) : nothing}
    <div class="side-by-side">
      ${matrixView({ lesson, live, name: "q", caption: t(`lesson.matrix_q_${lesson.unit}`), sums, describe })}
      ${hasRoomForD ? html`<div class="wide-only source">${partFlows(lesson, pointed)}</div>` : nothing}
      ${lesson.productCount ? productLoads(lesson, pointed) : nothing}
      ${lesson.figures ? nothing : busiestStations(lesson)}
    </div>`;
}

/** @param {Lesson} lesson @param {boolean} live */
export function turnoverStep(lesson, live) {
  /** @param {Place} place */
  const describe = (place) =>
    `${describeLoad(lesson, place)} ${place.value === "0" ? "" : t(place.side === "below" ? "lesson.costs" : "lesson.free")}`;
  return html`
    ${finding("turnover-found", t("lesson.turnover_is", { turnover: inTurnover(lesson.turnover, lesson) }))}
    <div class="side-by-side">
      ${matrixView({ lesson, live, name: "qP", caption: t("lesson.matrix_qP"), triangle: "below", describe })}
      ${lesson.productCount && lesson.productCount === lesson.products.length ? turnoverByLaps(lesson) : heaviestSteps(lesson)}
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
  const note = rectangle
    ? html`<p class="rectangle-note"><i></i><span>${rectangle} ${t("lesson.why_rectangle")} <b>${upperSum(lesson)}</b></span></p>`
    : nothing;
  const hasRoomBeside =
    live && (!lesson.figures || layout.length <= MOST_STATIONS_IN_THREE_COLUMNS);
  return html`
    ${finding("formula-8", formula)}
    <div class="side-by-side">
      ${matrixView({ lesson, live, name: "delta", caption: t("lesson.matrix_delta"), sums, describe })}
      ${matrixView({ lesson, live, name: "deltaP", caption: t("lesson.matrix_deltaP"), triangle: "above", alone: true, rectangle: true, describe })}
      ${hasRoomBeside ? note : nothing}
    </div>
    ${hasRoomBeside ? nothing : note}`;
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
  const load = t(inLoad(value, lesson.unit));
  // An abbreviated unit brings its own full stop.
  return `${nameOf(lesson, from)} → ${nameOf(lesson, to)}: ${terms}${load.replace(/\.?$/, ".")}`;
}
