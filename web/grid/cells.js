/** The grid's cells: how each is painted, and the cursor that moves over them and edits. */
import { html, nothing, render } from "lit-html";
import { t } from "../i18n.js";
import { redraw, state, update } from "../state/store.js";
import { isPhone, screenSize } from "../widgets/screen.js";
import { edit } from "../work/history.js";
import { currentSheet } from "./sheets.js";
import { Table } from "./table.js";

/** @import { Message } from "../state/types" */

export const cursor = { row: 0, column: 0, focused: false };
export const table = new Table(paint, () => {
  repaint();
  if (!cursor.focused || document.activeElement !== document.body) return;
  const cell = table.cell(cursor.row, cursor.column);
  (cell?.querySelector("input") ?? cell)?.focus({ preventScroll: true });
});

/** Why the text in the open cell was not taken. @type {Message | null} */
export let refusal = null;

/** @type {import("./columns.js").Sheet} */
let sheet = { id: "", part: "", rows: 0, filled: 0, columns: [] };
/** @type {Map<string, Message>} */
let problems = new Map();
/** @type {unknown[]} */
let painted = [];
let isShown = false;

export function drawCells() {
  const { draft, checked, revision, language, highlight, typing, best } = state;
  const { rem } = screenSize();
  const sources = [draft, checked, language, rem, isPhone(), state.sheet, state.work];
  const looks = [
    highlight,
    typing,
    refusal,
    cursor.row,
    cursor.column,
    cursor.focused,
    state.sheet === "machines" && best,
  ];
  const changed = [...sources, ...looks].findIndex((value, index) => value !== painted[index]);
  const wasShown = isShown;
  isShown = table.element.isConnected;
  if (!isShown) {
    cursor.focused = false;
    if (wasShown && typing && !commitCell()) closeCell();
    return;
  }
  if (!wasShown && painted.length) table.resume();
  if (changed < 0) return;
  const opened = state.work !== painted[sources.length - 1];
  if (opened) Object.assign(cursor, { row: 0, column: 0 });
  painted = [...sources, ...looks];
  if (changed < sources.length) {
    sheet = currentSheet();
    const current = checked?.revision === revision ? checked.problems : [];
    problems = new Map(
      current.map(({ part, row, field, message }) => [`${part} ${row} ${field}`, message]),
    );
    cursor.row = Math.max(0, Math.min(cursor.row, sheet.rows - 1));
    cursor.column = Math.min(cursor.column, sheet.columns.length - 1);
    table.show(sheet, t(`grid.sheet_${sheet.id}`), rem, state.work);
  }
  if (opened && typing) moveCursor(typing.row, typing.column).then(() => openCell(typing.text));
  repaint();
}

function repaint() {
  table.repaint();
  // The cursor's cell may be scrolled out of the document; the grid must stay within Tab's reach.
  if (!table.element.querySelector('[data-row][tabindex="0"]')) {
    table.element.querySelector("[data-row]")?.setAttribute("tabindex", "0");
  }
}

/**
 * An empty route is no fault while the cursor is still on its way along that row.
 * @param {string} part @param {number | null} row @param {unknown} field
 */
export function isYetToFill(part, row, field) {
  if (part !== "products" || field !== "route" || row !== cursor.row || !cursor.focused)
    return false;
  const route = state.draft.products?.[row]?.route ?? [];
  return !(Array.isArray(route) ? route : route.typed).length;
}

/** @type {import("./table.js").Painter} */
function paint(cell, row, column) {
  const {
    text,
    view = text,
    lit,
    blank,
    field,
    title,
    numeric,
    prompt,
    edit,
  } = sheet.columns[column] ?? {};
  const content = /** @type {HTMLElement | null} */ (cell.querySelector(".cell"));
  if (!text || !content || row >= sheet.rows) return;
  const { typing } = state;
  const open = typing?.sheet === sheet.id && typing.row === row && typing.column === column;
  const problem = open
    ? refusal
    : !isYetToFill(sheet.part, row, field) && problems.get(`${sheet.part} ${row} ${field}`);
  cell.tabIndex = row === cursor.row && column === cursor.column ? 0 : -1;
  cell.title = problem ? t(problem) : "";
  cell.ariaInvalid = problem ? "true" : null;
  cell.ariaReadOnly = edit && !blank?.(row) ? null : "true";
  cell.classList.toggle("in-row", row === cursor.row);
  cell.classList.toggle("lit", Boolean(lit?.(row)));
  const editor = () => html`
    <input aria-label=${t("grid.cell", { column: title, row: row + 1 })} .value=${typing?.text ?? ""}
      inputmode=${numeric ? "decimal" : nothing} maxlength=${field === "machine" ? 200 : nothing}
      placeholder=${field === "route" && sheet.id === "routes" ? t("grid.route_example") : nothing}
      autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="enter">`;
  const shown =
    row >= sheet.filled
      ? html`<span class="prompt">${prompt}</span>`
      : blank?.(row)
        ? ""
        : view(row);
  render(open ? editor() : html`<span class="text">${shown}</span>`, content);
}

/** @param {number} row @param {number} column */
export async function moveCursor(row, column) {
  drawCells();
  cursor.row = Math.max(0, Math.min(row, sheet.rows - 1));
  cursor.column = Math.max(0, Math.min(column, sheet.columns.length - 1));
  cursor.focused = true;
  redraw();
  const cell = await table.reach(cursor.row, cursor.column);
  repaint();
  (cell?.querySelector("input") ?? cell)?.focus();
  cell?.scrollIntoView({ block: "nearest", inline: "nearest" });
  return cell;
}

/**
 * Opens the cell under the cursor.
 * @param {string} [text] What is typed so far; by default the cell's own text, selected.
 */
export async function openCell(text) {
  drawCells();
  const { row, column } = cursor;
  const target = sheet.columns[column];
  if (!target.edit || target.blank?.(row) || row >= sheet.rows) return;
  update({ typing: { sheet: sheet.id, row, column, text: text ?? target.text(row) } });
  drawCells();
  // The next key may be on its way, so an input that is already in the document is focused at once.
  const input =
    table.element.querySelector("input") ?? (await moveCursor(row, column))?.querySelector("input");
  if (!input) return;
  input.focus();
  if (text === undefined && input.value === target.text(row)) input.select();
  else input.setSelectionRange(input.value.length, input.value.length);
}

/** Takes the open cell's text. False if it was refused, and the cell stays open. */
export function commitCell() {
  const { typing } = state;
  if (!typing) return true;
  const column = currentSheet().columns[typing.column];
  if (column.edit && typing.text !== column.text(typing.row)) {
    const outcome = column.edit(typing.row, typing.text);
    if (outcome instanceof Promise) {
      closeCell();
      return true;
    }
    if ("key" in outcome) {
      refusal = outcome;
      redraw();
      return false;
    }
    edit(outcome);
  }
  closeCell();
  return true;
}

export function closeCell() {
  const input = table.element.querySelector("input");
  refusal = null;
  update({ typing: null });
  // Focus must leave the input before it is removed, or the next key would be lost.
  if (input && input === document.activeElement) input.parentElement?.parentElement?.focus();
}

/** A tool acts on the grid as it stands, with no cell open. @param {() => void} act */
export const withCellClosed = (act) => () => {
  if (!commitCell()) closeCell();
  act();
};
