/** Keys, clicks and the clipboard in the grid, as in a spreadsheet. */

import { redraw, state, update } from "../state/store.js";
import { closeCell, commitCell, cursor, moveCursor, openCell, table } from "./cells.js";
import { pasteBlock } from "./paste.js";
import { currentSheet, currentSheetId } from "./sheets.js";

const PAGE_ROWS = 8;

/** @param {Event} event */
function placeOf({ target }) {
  const cell = /** @type {HTMLElement | null} */ (
    /** @type {Element} */ (target).closest("[data-row]")
  );
  return cell && { row: Number(cell.dataset.row), column: Number(cell.dataset.column) };
}

/** @param {Event} event */
const inEditor = ({ target }) => target instanceof HTMLInputElement;

/** @param {KeyboardEvent} event */
function onKeyWhileTyping(event) {
  const { row, column } = cursor;
  const back = event.shiftKey ? -1 : 1;
  if (event.key === "Escape") closeCell();
  else if (event.key === "Tab") {
    const { columns, rows } = currentSheet();
    const next = Math.max(
      0,
      Math.min(row * columns.length + column + back, rows * columns.length - 1),
    );
    if (commitCell()) moveCursor(Math.floor(next / columns.length), next % columns.length);
  } else {
    const down = { Enter: back, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!down) return;
    if (commitCell()) moveCursor(row + down, column);
  }
  event.preventDefault();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.isComposing) return;
  if (state.typing && inEditor(event)) return onKeyWhileTyping(event);
  const { row, column } = cursor;
  const far = event.ctrlKey || event.metaKey;
  const stride = far ? Infinity : 1;
  const move = {
    ArrowUp: [row - stride, column],
    ArrowDown: [row + stride, column],
    ArrowLeft: [row, column - stride],
    ArrowRight: [row, column + stride],
    PageUp: [row - PAGE_ROWS, column],
    PageDown: [row + PAGE_ROWS, column],
    Home: [far ? 0 : row, 0],
    End: [far ? Infinity : row, Infinity],
  }[event.key];
  if (move) moveCursor(move[0], move[1]);
  else if (event.key === "Enter" || event.key === "F2") openCell();
  else if (event.key === "Backspace") openCell("");
  else if (event.key === "Delete") openCell("").then(commitCell);
  else if ([...event.key].length === 1 && (!far || event.altKey)) openCell(event.key);
  else return;
  event.preventDefault();
}

/** @param {ClipboardEvent} event */
function onPaste(event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isBlock = /[\t\r\n]/.test(text.replace(/[\r\n]+$/, ""));
  if (!text || (!isBlock && inEditor(event))) return;
  event.preventDefault();
  if (!isBlock) return void openCell(text.trim()).then(commitCell);
  closeCell();
  pasteBlock(text, { sheet: currentSheetId(), row: cursor.row, column: cursor.column });
}

/** @param {ClipboardEvent} event */
function onCopy(event) {
  if (inEditor(event)) return;
  event.clipboardData?.setData(
    "text/plain",
    currentSheet().columns[cursor.column].text(cursor.row),
  );
  event.preventDefault();
}

function leave() {
  cursor.focused = false;
  commitCell();
}

export function listenToGrid() {
  const { element } = table;
  element.addEventListener("keydown", onKey);
  element.addEventListener("input", ({ target }) => {
    const text = /** @type {HTMLInputElement} */ (target).value;
    update({ typing: state.typing && { ...state.typing, text } });
  });
  element.addEventListener("focusin", (event) => {
    // While keys outrun the scrolling, the cursor is ahead of the focus; Tab and clicks lead it.
    if (!cursor.focused) Object.assign(cursor, placeOf(event));
    cursor.focused = true;
  });
  element.addEventListener("focusout", (event) => {
    const [from, to] = /** @type {Element[]} */ ([event.target, event.relatedTarget]);
    if (to && !element.contains(to)) leave();
    // Focus also falls to nowhere when Tabulator redraws its rows, and is then put back.
    if (to) return;
    setTimeout(() => {
      if (from.isConnected && !element.contains(document.activeElement)) leave();
    });
  });
  document.addEventListener("pointerdown", ({ target }) => {
    if (cursor.focused && !element.contains(/** @type {Node} */ (target))) leave();
  });
  element.addEventListener("click", (event) => {
    const place = placeOf(event);
    if (!place || inEditor(event)) return;
    if (!commitCell()) closeCell();
    Object.assign(cursor, place);
    redraw();
    openCell();
  });
  // Browsers differ on where these fire when the focus is not in a text field.
  const focused = () => element.contains(document.activeElement);
  document.addEventListener("paste", (event) => focused() && onPaste(event));
  document.addEventListener("copy", (event) => focused() && onCopy(event));
}
