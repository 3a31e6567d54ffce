/**
 * A block of cells, pasted with the grid's cursor at `at`. The columns are those of `sheets.js`.
 * @param {string} _text @param {{sheet: string, row: number, column: number}} _at
 */
export function pasteBlock(_text, _at) {}
