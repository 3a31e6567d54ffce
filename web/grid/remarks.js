/** Under the grid: the cells that need mending, and what else deserves a second look. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { state, update } from "../state/store.js";
import { isYetToFill, moveCursor, openCell, refusal, withCellClosed } from "./cells.js";
import { twinRemarks } from "./merging.js";
import { currentSheet, sheetIds } from "./sheets.js";

/** @import { BadCell } from "../core/bridge" */

const MOST_LISTED_PROBLEMS = 4;

export function remarks() {
  const { checked, revision } = state;
  const problems = (checked?.revision === revision ? checked.problems : []).filter(
    ({ part, row, field }) => !isYetToFill(part, row, field),
  );
  const notes = checked?.overview?.notes ?? [];
  const more = problems.length - MOST_LISTED_PROBLEMS;
  const twins = twinRemarks();
  if (!refusal && !problems.length && !notes.length && !twins.length) return nothing;
  return html`
    <ul class="remarks" data-testid="remarks">
      ${refusal ? html`<li class="problem">${t(refusal)}</li>` : nothing}
      ${problems.slice(0, MOST_LISTED_PROBLEMS).map(problemView)}
      ${more > 0 ? html`<li class="problem">${t("grid.more_problems", { count: more })}</li>` : nothing}
      ${twins} ${notes.map((note) => html`<li>${t(note)}</li>`)}
    </ul>`;
}

/** @param {BadCell} problem */
function problemView({ part, row, field, message }) {
  if (row === null || part === "rules") return html`<li class="problem">${t(message)}</li>`;
  const title =
    part === "flows"
      ? state.draft.machines[Number(field)]
      : t(`grid.${field === "name" ? "product" : field}`);
  const go = withCellClosed(async () => {
    if (part === "machines") update({ sheet: part });
    else if (state.sheet === "machines") update({ sheet: sheetIds(state.draft)[0] });
    await moveCursor(
      row,
      currentSheet().columns.findIndex((column) => column.field === field),
    );
    openCell();
  });
  return html`
    <li class="problem">
      <button class="link" @click=${go}>${t("grid.cell", { column: title, row: row + 1 })}</button>: ${t(message)}
    </li>`;
}
