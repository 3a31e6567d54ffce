/** The first rows of a table as the file has them, with each column's role above it. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { ref } from "lit-html/directives/ref.js";
import { t } from "../i18n.js";

/** @import { Preview } from "../core/bridge" */
/** @typedef {Record<string, number[]>} Columns */

// A date and a time of day may stand in two columns.
const ROLES_OF_MANY = ["steps", "start", "end"];

/** @param {Element | undefined} cell */
function reveal(cell) {
  requestAnimationFrame(() => {
    const frame = cell?.closest(".import-preview");
    if (!frame || !cell) return;
    const beyond = cell.getBoundingClientRect().right - frame.getBoundingClientRect().right;
    if (beyond > 0) frame.scrollLeft += beyond + 24;
  });
}

/**
 * @param {Preview} table
 * @param {Columns | undefined} pending The user's choice, while the core has yet to answer.
 * @param {(columns: Columns) => void} onAssign
 */
export function previewTable(table, pending, onAssign) {
  const { letters, rows, headerRow, fault } = table;
  const roles = table.shapes[table.shape];
  const columns = pending ?? table.columns;
  const roleOf = (/** @type {number} */ column) =>
    roles.find((role) => columns[role]?.includes(column));

  /** Every role is stated, so that none is guessed anew. @param {number} column @param {string} chosen */
  function assign(column, chosen) {
    const entries = roles.map((role) => {
      const others = (columns[role] ?? []).filter((other) => other !== column);
      if (role !== chosen) return [role, others];
      return [
        role,
        ROLES_OF_MANY.includes(role) ? [...others, column].sort((a, b) => a - b) : [column],
      ];
    });
    onAssign(Object.fromEntries(entries));
  }

  const roleChoice = (/** @type {number} */ column) => html`
    <select class=${roleOf(column) ? "assigned" : ""} data-testid="import-role-${letters[column]}"
      aria-label=${t("import.role", { column: letters[column] })}
      @change=${(/** @type {Event} */ { target }) => assign(column, /** @type {HTMLSelectElement} */ (target).value)}>
      <option value="" .selected=${live(!roleOf(column))}>${t("import.unused")}</option>
      ${roles.map((role) => html`<option value=${role} .selected=${live(role === roleOf(column))}>${t(`role.${role}`)}</option>`)}
    </select>`;

  /** @param {number} row @param {number} column */
  function kind(row, column) {
    if (fault === `${letters[column]}${row}`) return "fault";
    return row < headerRow || (roles.length && !roleOf(column)) ? "muted" : "";
  }

  return html`
    <div class="import-preview" tabindex="0" role="region" aria-label=${t("import.preview")}>
      <table class="data">
        <thead>
          <tr>
            <td></td>
            ${letters.map((letter, column) => html`<th scope="col">${letter} ${roles.length ? roleChoice(column) : nothing}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            ({ number, cells }) => html`
              <tr class=${number === headerRow ? "header" : ""}>
                <th scope="row" class="number muted">${number}</th>
                ${letters.map((_, column) => html`<td class=${kind(number, column)} ${ref(kind(number, column) === "fault" ? reveal : undefined)}>${cells[column] ?? ""}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
}
