/** The cell being pointed at, by mouse, finger or keyboard. There is one, in one matrix. */
import { update } from "../state/store.js";

/** @import { Lesson } from "../core/bridge" */
/** @import { Matrix, Place } from "./types" */

/** @type {{name: Matrix["name"], row: number, column: number} | null} */
let cursor = null;

/**
 * @param {Lesson} lesson @param {Matrix["name"]} name @param {number} row @param {number} column
 * @returns {Place}
 */
export function placeAt({ sheets, block }, name, row, column) {
  const { order, cells } = sheets[name];
  const side = row === column ? "on" : row < column ? "above" : "below";
  const [from, to] = [order[row * block], order[column * block]];
  return { row, column, from, to, side, value: cells[row][column] };
}

/** @param {Lesson} lesson @param {Matrix["name"]} name */
export function pointedIn(lesson, name) {
  const size = lesson.sheets[name].cells.length;
  if (cursor?.name !== name || Math.max(cursor.row, cursor.column) >= size) return null;
  return placeAt(lesson, name, cursor.row, cursor.column);
}

/** Points at a cell, and lights its chord on the ring. @param {Matrix} matrix @param {Place | null} place */
export function point({ lesson, name, onPoint }, place) {
  const same = cursor?.name === name && cursor.row === place?.row && cursor.column === place.column;
  if (place ? same : !cursor) return;
  cursor = place && { name, row: place.row, column: place.column };
  if (onPoint) return onPoint(place);
  if (!place || place.side === "on" || lesson.block > 1) return update({ highlight: null });
  const [from, to] = [lesson.stations[place.from], lesson.stations[place.to]];
  const back = name.startsWith("delta") ? [{ from: to, to: from }] : [];
  update({ highlight: { steps: [{ from, to }, ...back] } });
}

export function forgetCursor() {
  cursor = null;
}

/**
 * Where an arrow key leads inside a matrix, or null for any other key.
 * @param {Matrix} matrix @param {KeyboardEvent} event
 */
export function placeAfterKey({ lesson, name }, event) {
  const last = lesson.sheets[name].cells.length - 1;
  const { row, column } = pointedIn(lesson, name) ?? { row: 0, column: 0 };
  const target = {
    ArrowLeft: [row, column - 1],
    ArrowRight: [row, column + 1],
    ArrowUp: [row - 1, column],
    ArrowDown: [row + 1, column],
    Home: [row, 0],
    End: [row, last],
  }[event.key];
  if (!target || event.altKey || event.metaKey) return null;
  event.preventDefault();
  const [newRow, newColumn] = target.map((index) => Math.max(0, Math.min(last, index)));
  return placeAt(lesson, name, newRow, newColumn);
}

/** A click must not take the focus, or the arrow keys would stop walking the steps. @param {Event} event */
export const keepFocus = (event) => event.preventDefault();
