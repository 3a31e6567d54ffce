/** Arrow keys go from cell to cell, as in a spreadsheet. @param {KeyboardEvent} event */
export function moveAbout(event) {
  const input = event.target;
  const way = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[
    event.key
  ];
  if (!(input instanceof HTMLInputElement) || !way || event.shiftKey || event.altKey) return;
  const [down, right] = way;
  if (
    (right < 0 && input.selectionStart) ||
    (right > 0 && input.selectionEnd !== input.value.length)
  )
    return;
  const [cell, line, rows] = [
    input.closest("td"),
    input.closest("tr"),
    input.closest("table")?.rows,
  ];
  if (!cell || !line || !rows) return;
  // The second try steps over the diagonal.
  const next = [1, 2]
    .map((steps) =>
      rows[line.rowIndex + steps * down]?.cells[cell.cellIndex + steps * right]?.querySelector(
        "input",
      ),
    )
    .find(Boolean);
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select();
}
