/** The grid's sheets: routes as text or by step, machines, flows. */
import { t } from "../i18n.js";
import { setFlow } from "../state/edits.js";
import { state } from "../state/store.js";
import { numberText, numberView, typed, widthFor } from "./columns.js";
import { machineColumns } from "./machines.js";
import { productColumns } from "./products.js";

/** @import { Draft } from "../state/types" */
/** @import { Column, Sheet } from "./columns.js" */

const MOST_HEADING_LETTERS = 20;

/** @param {Draft} draft */
export const sheetIds = (draft) =>
  draft.flows ? ["flows", "machines"] : ["routes", "steps", "machines"];

/** The chosen sheet, or the first if this scenario has no such sheet. */
export function currentSheetId() {
  const ids = sheetIds(state.draft);
  return ids.includes(state.sheet) ? state.sheet : ids[0];
}

/** @returns {Sheet} */
export function currentSheet() {
  const { draft } = state;
  const id = currentSheetId();
  const size = draft.machines.length;
  if (id === "machines")
    return { id, part: id, rows: size + 1, filled: size, columns: machineColumns(draft) };
  if (id === "flows")
    return { id, part: id, rows: size, filled: size, columns: flowColumns(draft) };
  const filled = draft.products?.length ?? 0;
  return {
    id,
    part: "products",
    rows: filled + 1,
    filled,
    columns: productColumns(draft, id === "steps"),
  };
}

/** @param {Draft} draft @returns {Column[]} */
function flowColumns(draft) {
  const { machines, flows = [] } = draft;
  return [
    {
      title: t("grid.from_to"),
      width: widthFor([t("grid.from_to")], machines, 5, 12),
      text: (row) => machines[row],
    },
    ...machines.map(
      (title, to) =>
        /** @type {Column} */ ({
          title,
          width: widthFor([title.slice(0, MOST_HEADING_LETTERS)], [], 5, 5),
          numeric: true,
          field: to,
          blank: (row) => row === to,
          text: (row) => numberText(flows[row][to]),
          view: (row) => (flows[row][to] === "0" ? "·" : numberView(flows[row][to])),
          lit: (row) =>
            state.highlight?.steps?.some(
              (step) => step.from === machines[row] && step.to === title,
            ),
          edit: (row, text) => setFlow(draft, row, to, text.trim() ? typed(text) : "0"),
        }),
    ),
  ];
}
