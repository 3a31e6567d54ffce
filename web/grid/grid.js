/** The left-hand pane: the grid with its tools, and what the core says about the cells. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { deleteProduct, freeName, insertProduct } from "../state/edits.js";
import { deleteMachine } from "../state/machines.js";
import { state, subscribe, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { canRedo, canUndo, edit, redo, undo } from "../work/history.js";
import { cursor, drawCells, moveCursor, openCell, table, withCellClosed } from "./cells.js";
import { gridFoot } from "./foot.js";
import { listenToGrid } from "./input.js";
import { ROUTE_COLUMN } from "./products.js";
import { remarks } from "./remarks.js";
import { currentSheetId, sheetIds } from "./sheets.js";
import "./grid.css";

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
      ?disabled=${!enabled} @click=${withCellClosed(act)}>${icon(name)}</button>`;
  const name = ofProducts
    ? state.draft.products?.[cursor.row]?.name
    : state.draft.machines[cursor.row];
  return html`
    <section class="card grid-pane no-print" aria-label=${t("grid.pane")} ?inert=${state.opening}>
      <div class="toolbar">
        <div class="segments" role="group" aria-label=${t("grid.sheets")}>
          ${ids.map(
            (sheet) => html`<button data-testid="sheet-${sheet}" aria-pressed=${sheet === id}
              @click=${withCellClosed(() => update({ sheet }))}>${t(`grid.sheet_${sheet}`)}</button>`,
          )}
        </div>
        <div class="tools">
          <button data-testid="add" @click=${withCellClosed(ofProducts ? addProduct : newMachine)}>
            ${icon("add")}${t(ofProducts ? "grid.add_product" : "grid.add_machine")}
          </button>
          ${ofProducts ? tool("duplicate", t("grid.duplicate", { name: name ?? "" }), duplicate, name !== undefined) : nothing}
          ${tool("delete", t("grid.delete", { name: name ?? "" }), ofProducts ? removeProduct : removeMachine, name !== undefined && rows.length > Number(Boolean(state.draft.flows)))}
          ${tool("undo", t("grid.undo"), undo, canUndo())} ${tool("redo", t("grid.redo"), redo, canRedo())}
        </div>
      </div>
      ${table.element}
      ${gridFoot()}
      <div role="status">${remarks()}</div>
    </section>`;
}

const productNames = () => (state.draft.products ?? []).map(({ name }) => name);

async function addProduct() {
  await moveCursor(productNames().length, ROUTE_COLUMN);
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
  update({ sheet: "machines" });
  await moveCursor(state.draft.machines.length, 0);
  openCell("");
}

function removeMachine() {
  edit(deleteMachine(state.draft, state.draft.machines[cursor.row]));
}
