/** What the grid's sheets share: the shape of a column, its width, and a cell's number. */
import { editableNumber, formatNumber } from "../i18n.js";
import { state } from "../state/store.js";
import { isPhone } from "../widgets/screen.js";

/** @import { Draft, Message, Typed } from "../state/types" */

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {string} [heading] Shown in place of the title. It may change without a rebuild.
 * @property {number} width In rem; the least, if it grows.
 * @property {number} [grow]
 * @property {boolean} [numeric]
 * @property {string | number} [field] The draft's field, by which the core names a bad cell.
 * @property {string} [prompt] What the empty row at the end says in this column.
 * @property {(row: number) => string} text As it is edited.
 * @property {(row: number) => unknown} [view] As it is shown, if that differs.
 * @property {(row: number) => boolean | undefined} [lit]
 * @property {(row: number) => boolean} [blank] The cell neither takes text nor carries a problem.
 * @property {(row: number, text: string) => Draft | Message | Promise<unknown>} [edit]
 *   A message refuses the text. A promise makes the edit by itself.
 *
 * @typedef {object} Sheet
 * @property {string} id
 * @property {string} part
 * @property {number} rows With the empty one at the end, if there is one.
 * @property {number} filled Without it.
 * @property {Column[]} columns
 */

export const MOST_MEASURED = 200;
const FONT_REM = { cell: 0.875, heading: 0.8125 };

const context = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

/** Fonts differ by a fifth between systems, so widths are measured. @param {string[]} texts @param {number} weight */
function widest(texts, weight) {
  if (!texts.length) return 0;
  context.font = `${weight} 100px system-ui, "Segoe UI", Roboto, "Noto Sans", sans-serif`;
  return Math.max(
    0,
    ...texts.slice(0, MOST_MEASURED).map((text) => context.measureText(text).width / 100),
  );
}

/**
 * In rem: wide enough for the headings whatever the limits, and for the cells within them.
 * @param {string[]} headings @param {string[]} cells @param {number} least @param {number} most
 */
export function widthFor(headings, cells, least, most) {
  const padding = isPhone() ? 0.7 : 1.2;
  const forCells = Math.min(most, padding + FONT_REM.cell * widest(cells, 400));
  return Math.max(least, forCells, padding + FONT_REM.heading * widest(headings, 600));
}

/** @param {string} text @returns {Typed} */
export const typed = (text) => ({ typed: text, language: state.language });

/** @param {string | Typed} cell */
export const numberText = (cell) => (typeof cell === "string" ? editableNumber(cell) : cell.typed);

/** @param {string | Typed} cell */
export const numberView = (cell) => (typeof cell === "string" ? formatNumber(cell) : cell.typed);
