/** The grid's keys, as in a spreadsheet. */
import { state, update } from "../state/store.js";
import { closeCell, commitCell, cursor, drawCells, moveCursor, openCell } from "./cells.js";
import { currentSheet } from "./sheets.js";

const PAGE_ROWS = 8;

/** The column at which a run of Tabs began, to which Enter returns. @type {number | null} */
let runStart = null;
/** On arriving by Tab, and after Esc, the next Tab leaves the grid: it must not trap the keyboard. */
let passing = false;

/** @param {boolean} byTab */
export function arrive(byTab) {
  [runStart, passing] = [null, byTab];
}

/** @param {KeyboardEvent} event */
export function onKey(event) {
  if (event.isComposing || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return;
  const leaving = passing && event.key === "Tab";
  passing = event.key === "Escape";
  if (leaving) return;
  if (isForTheGrid(event)) closeCell();
  const taken =
    event.key === "Tab"
      ? tab(event.shiftKey ? -1 : 1)
      : state.typing
        ? whileTyping(event)
        : betweenCells(event);
  if (taken) event.preventDefault();
}

/** Along the row, then on to the next. False past either end of the sheet. @param {number} step */
function tab(step) {
  if (!commitCell()) return true;
  const { columns, rows } = currentSheet();
  const next = cursor.row * columns.length + cursor.column + step;
  if (next < 0 || next >= rows * columns.length) return false;
  const [row, column] = [Math.floor(next / columns.length), next % columns.length];
  runStart = Math.min(runStart ?? cursor.column, column);
  goOn(row, column);
  return true;
}

/** An empty cell opens at once, so that a phone's keyboard stays up. @param {number} row @param {number} column */
function goOn(row, column) {
  moveCursor(row, column);
  if (!textAtCursor()) openCell("");
}

const textAtCursor = () => currentSheet().columns[cursor.column].text(cursor.row);

/** An empty editor on an empty cell has no use for these keys, so they act on the grid. @param {KeyboardEvent} event */
function isForTheGrid({ key, code, ctrlKey, metaKey }) {
  const travels = /^(Arrow|Page|Home|End)/.test(key);
  const undoes = (ctrlKey || metaKey) && (/^[zy]$/i.test(key) || /^Key[ZY]$/.test(code));
  return (travels || undoes) && state.typing?.text === "" && !textAtCursor();
}

/** @param {KeyboardEvent} event */
function whileTyping(event) {
  const { key, shiftKey } = event;
  const down = { Enter: shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[key];
  if (key === "Escape") closeCell();
  else if (!down) return !(event.target instanceof HTMLInputElement) && typeAhead(event);
  else if (commitCell()) {
    const column = key === "Enter" ? (runStart ?? cursor.column) : cursor.column;
    runStart = null;
    (key === "Enter" ? goOn : moveCursor)(cursor.row + down, column);
  }
  return true;
}

/** Keys that come before a new row's editor is in the document are not lost. @param {KeyboardEvent} event */
function typeAhead(event) {
  const { typing } = state;
  if (!typing || !(isCharacter(event) || event.key === "Backspace")) return false;
  const text = isCharacter(event)
    ? typing.text + event.key
    : [...typing.text].slice(0, -1).join("");
  update({ typing: { ...typing, text } });
  drawCells();
  return true;
}

/** AltGr comes as Ctrl with Alt. @param {KeyboardEvent} event */
const isCharacter = ({ key, ctrlKey, metaKey, altKey }) =>
  [...key].length === 1 && (!(ctrlKey || metaKey) || altKey);

/** @param {KeyboardEvent} event */
function betweenCells(event) {
  const { row, column } = cursor;
  const far = event.ctrlKey || event.metaKey;
  const stride = far ? Infinity : 1;
  const last = Math.max(row, currentSheet().filled - 1);
  const move = {
    ArrowUp: [row - stride, column],
    ArrowDown: [far ? last : row + 1, column],
    ArrowLeft: [row, column - stride],
    ArrowRight: [row, column + stride],
    PageUp: [row - PAGE_ROWS, column],
    PageDown: [row + PAGE_ROWS, column],
    Home: [far ? 0 : row, 0],
    End: [far ? last : row, Infinity],
  }[event.key];
  if (move) {
    runStart = null;
    moveCursor(move[0], move[1]);
  } else if (event.key === "Enter" || event.key === "F2") openCell();
  else if (event.key === "Backspace") openCell("");
  else if (event.key === "Delete") openCell("").then(commitCell);
  else if (isCharacter(event)) openCell(event.key);
  else return false;
  return true;
}
