/** The left-hand pane: the grid with its tools, and what the core says about the cells. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { t } from "../i18n.js";
import {
  addMachine,
  deleteMachine,
  deleteProduct,
  freeName,
  insertProduct,
} from "../state/edits.js";
import { state, subscribe, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { canRedo, canUndo, edit, redo, undo } from "../work/history.js";
import {
  closeCell,
  commitCell,
  cursor,
  drawCells,
  moveCursor,
  openCell,
  refusal,
  table,
} from "./cells.js";
import { listenToGrid } from "./input.js";
import { currentSheet, currentSheetId, numberText, sheetIds, typed } from "./sheets.js";
import "./grid.css";

/** @import { Cell, Message } from "../state/types" */

const MOST_LISTED_PROBLEMS = 4;

listenToGrid();
subscribe(() => queueMicrotask(drawCells));

export function gridPane() {
  const ids = sheetIds(state.draft);
  const id = currentSheetId();
  const ofProducts = id === "routes" || id === "steps";
  const rows = (ofProducts ? state.draft.products : state.draft.machines) ?? [];
  /** @param {Parameters<typeof icon>[0]} name @param {string} label @param {() => void} act @param {boolean} enabled */
  const tool = (name, label, act, enabled) => html`
    <button class="icon-only quiet" data-testid=${name} aria-label=${label} title=${label}
      ?disabled=${!enabled} @click=${settled(act)}>${icon(name)}</button>`;
  const name = ofProducts
    ? state.draft.products?.[cursor.row]?.name
    : state.draft.machines[cursor.row];
  return html`
    <section class="card grid-pane no-print" aria-label=${t("grid.pane")} ?inert=${state.opening}>
      <div class="toolbar">
        <div class="segments" role="group" aria-label=${t("grid.sheets")}>
          ${ids.map(
            (sheet) => html`<button data-testid="sheet-${sheet}" aria-pressed=${sheet === id}
              @click=${settled(() => update({ sheet }))}>${t(`grid.sheet_${sheet}`)}</button>`,
          )}
        </div>
        <div class="tools">
          <button data-testid="add" @click=${settled(ofProducts ? addProduct : newMachine)}>
            ${icon("add")}${t(ofProducts ? "grid.add_product" : "grid.add_machine")}
          </button>
          ${ofProducts ? tool("duplicate", t("grid.duplicate", { name: name ?? "" }), duplicate, rows.length > 0) : nothing}
          ${tool("delete", t("grid.delete", { name: name ?? "" }), ofProducts ? removeProduct : removeMachine, rows.length > Number(Boolean(state.draft.flows)))}
          ${tool("undo", t("grid.undo"), undo, canUndo())} ${tool("redo", t("grid.redo"), redo, canRedo())}
        </div>
      </div>
      ${table.element}
      <div class="grid-foot">
        <span>${counts()}</span>
        ${loopLength()}
      </div>
      <div role="status">${remarks()}</div>
    </section>`;
}

/** A tool acts on the grid as it stands, with no cell open. @param {() => void} act */
const settled = (act) => () => {
  if (!commitCell()) closeCell();
  act();
};

const productNames = () => (state.draft.products ?? []).map(({ name }) => name);

async function addProduct() {
  const names = productNames();
  const name = freeName(names, String);
  edit(
    insertProduct(state.draft, names.length, {
      name,
      weight: "1",
      quantity: "1",
      route: typed(""),
    }),
  );
  await moveCursor(names.length, 3);
  openCell("");
}

function duplicate() {
  const product = (state.draft.products ?? [])[cursor.row];
  const name = freeName(productNames(), (number) => `${product.name} (${number})`, 2);
  edit(insertProduct(state.draft, cursor.row + 1, { ...product, name }));
  moveCursor(cursor.row + 1, cursor.column);
}

function removeProduct() {
  edit(deleteProduct(state.draft, cursor.row));
}

async function newMachine() {
  const { machines } = state.draft;
  edit(addMachine(state.draft, freeName(machines, String)));
  update({ sheet: "machines" });
  await moveCursor(machines.length, 0);
  openCell();
}

function removeMachine() {
  edit(deleteMachine(state.draft, state.draft.machines[cursor.row]));
}

function counts() {
  const { products, machines } = state.draft;
  const parts = [t("grid.machine_count", { count: machines.length })];
  if (products) parts.unshift(t("grid.product_count", { count: products.length }));
  return parts.join(" · ");
}

function loopLength() {
  const length = state.draft.loop_length;
  const input = /** @type {HTMLInputElement | null} */ (document.getElementById("loop-length"));
  const text =
    input && input === document.activeElement ? input.value : length ? numberText(length) : "";
  const change = () => {
    const value = /** @type {HTMLInputElement} */ (document.getElementById("loop-length")).value;
    edit({ ...state.draft, loop_length: value.trim() ? typed(value) : null });
  };
  const invalid = state.checked?.problems.some(({ part }) => part === "loop_length") ?? false;
  return html`
    <label>${t("grid.loop_length")}
      <input id="loop-length" inputmode="decimal" placeholder="—" aria-invalid=${invalid}
        .value=${live(text)} @change=${change}>
    </label>`;
}

function remarks() {
  const { checked, revision, typing } = state;
  const problems = (checked?.revision === revision ? checked.problems : []).filter(
    // The cell that is being mended, or filled for the first time, needs no reminder.
    ({ part, row, field }) => !(part === "products" && field === "route" && row === typing?.row),
  );
  const notes = checked?.overview?.notes ?? [];
  const more = problems.length - MOST_LISTED_PROBLEMS;
  if (!refusal && !problems.length && !notes.length) return nothing;
  return html`
    <ul class="remarks" data-testid="remarks">
      ${refusal ? html`<li class="problem">${t(refusal)}</li>` : nothing}
      ${problems.slice(0, MOST_LISTED_PROBLEMS).map(problemView)}
      ${more > 0 ? html`<li class="problem">${t("grid.more_problems", { count: more })}</li>` : nothing}
      ${notes.map((note) => html`<li>${t(note)}</li>`)}
    </ul>`;
}

/** @param {Cell & {message: Message}} problem */
function problemView({ part, row, field, message }) {
  if (row === null || part === "rules") return html`<li class="problem">${t(message)}</li>`;
  const title =
    part === "flows"
      ? state.draft.machines[Number(field)]
      : t(`grid.${field === "name" ? "product" : field}`);
  const go = settled(async () => {
    if (state.sheet === "machines") update({ sheet: sheetIds(state.draft)[0] });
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
