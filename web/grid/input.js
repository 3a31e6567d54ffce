/** The focus, clicks and the clipboard in the grid, as in a spreadsheet. */

import { redraw, state, update } from "../state/store.js";
import { closeCell, commitCell, cursor, openCell, table } from "./cells.js";
import { arrive, onKey } from "./keys.js";
import { pasteBlock } from "./paste.js";
import { currentSheet, currentSheetId } from "./sheets.js";

// A name, an amount, then a route: no one cell holds that.
const LINE_OF_A_CSV = /^[^>]{1,300}?[;,] ?\d[\d.]*[;,][^>]{1,300}>/;

/** @param {Event} event */
function placeOf({ target }) {
  const cell = /** @type {HTMLElement | null} */ (
    /** @type {Element} */ (target).closest("[data-row]")
  );
  return cell && { row: Number(cell.dataset.row), column: Number(cell.dataset.column) };
}

/** @param {Event} event */
const inEditor = ({ target }) => target instanceof HTMLInputElement;

/** @param {ClipboardEvent} event */
function onPaste(event) {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  const isBlock = /[\t\r\n]/.test(text.replace(/[\r\n]+$/, "")) || LINE_OF_A_CSV.test(text);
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
  redraw();
}

export function listenToGrid() {
  const { element } = table;
  element.addEventListener("keydown", onKey);
  // While Tabulator redraws its rows the focus is nowhere, and a quick typist does not wait.
  document.addEventListener("keydown", (event) => {
    if (cursor.focused && event.target === document.body) onKey(event);
  });
  element.addEventListener("input", ({ target }) => {
    const text = /** @type {HTMLInputElement} */ (target).value;
    update({ typing: state.typing && { ...state.typing, text } });
  });
  element.addEventListener("focusin", (event) => {
    // While keys outrun the scrolling, the cursor is ahead of the focus; Tab and clicks lead it.
    if (cursor.focused) return;
    Object.assign(cursor, placeOf(event), { focused: true });
    arrive(true);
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
    arrive(false);
    redraw();
    openCell();
  });
  // Browsers differ on where these fire when the focus is not in a text field.
  const focused = () => element.contains(document.activeElement);
  document.addEventListener("paste", (event) => focused() && onPaste(event));
  document.addEventListener("copy", (event) => focused() && onCopy(event));
}
