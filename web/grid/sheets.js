/** What the grid shows and how an edit changes the draft: routes as text or by step, machines, flows. */
import { editableNumber, formatNumber, say, t } from "../i18n.js";
import { moveTo, renameMachine, setFlow, setProduct } from "../state/edits.js";
import { state } from "../state/store.js";
import { isPhone } from "../widgets/screen.js";
import { joinRoute, routeView, stepIsLit } from "./route.js";

/** @import { Draft, DraftProduct, Message, Typed } from "../state/types" */

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {number} width In rem; the least, if it grows.
 * @property {number} [grow]
 * @property {boolean} [numeric]
 * @property {string | number} [field] The draft's field, by which the core names a bad cell.
 * @property {(row: number) => string} text As it is edited.
 * @property {(row: number) => unknown} [view] As it is shown, if that differs.
 * @property {(row: number) => boolean} [lit]
 * @property {(row: number) => boolean} [blank] The cell neither takes text nor carries a problem.
 * @property {(row: number, text: string) => Draft | Message} [edit] A message refuses the text.
 *
 * @typedef {{id: string, part: string, rows: number, columns: Column[]}} Sheet
 */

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
  if (id === "machines") return { id, part: id, rows: size, columns: machineColumns(draft) };
  if (id === "flows") return { id, part: id, rows: size, columns: flowColumns(draft) };
  const products = draft.products ?? [];
  const route = id === "steps" ? stepColumns(draft, products) : [routeColumn(draft, products)];
  const columns = [...productColumns(draft, products), ...route];
  return { id, part: "products", rows: products.length, columns };
}

/** @param {string} text @returns {Typed} */
export const typed = (text) => ({ typed: text, language: state.language });

/** @param {string | Typed} cell */
export const numberText = (cell) => (typeof cell === "string" ? editableNumber(cell) : cell.typed);

/** @param {string | Typed} cell */
const numberView = (cell) => (typeof cell === "string" ? formatNumber(cell) : cell.typed);

/** @param {string[]} names @param {number} least @param {number} most */
function widthFor(names, least, most) {
  const longest = Math.max(0, ...names.slice(0, 200).map((name) => name.length));
  return Math.max(least, Math.min(most, Math.ceil(1.3 + longest * 0.5)));
}

/** @param {Draft} draft @param {DraftProduct[]} products @returns {Column[]} */
function productColumns(draft, products) {
  const names = products.slice(0, 200).map(({ name }) => name);
  return [
    {
      title: t("grid.product"),
      width: isPhone() ? Math.min(5.5, widthFor(names, 4.75, 10)) : widthFor(names, 5, 10),
      field: "name",
      text: (row) => products[row].name,
      edit: (row, text) => setProduct(draft, row, { name: text.trim() }),
    },
    .../** @type {const} */ (["weight", "quantity"]).map(
      (field) =>
        /** @type {Column} */ ({
          title: t(isPhone() ? `grid.${field}_short` : `grid.${field}`),
          width: isPhone() ? 3.25 : 5.5,
          numeric: true,
          field,
          text: (row) => numberText(products[row][field]),
          view: (row) => numberView(products[row][field]),
          edit: (row, text) => setProduct(draft, row, { [field]: typed(text) }),
        }),
    ),
  ];
}

/** @param {Draft} draft @param {DraftProduct[]} products @returns {Column} */
function routeColumn(draft, products) {
  return {
    title: t("grid.route"),
    width: 10,
    grow: 1,
    field: "route",
    text(row) {
      const { route } = products[row];
      return Array.isArray(route) ? joinRoute(route) : route.typed;
    },
    view(row) {
      const { route } = products[row];
      return Array.isArray(route) ? routeView(route) : route.typed;
    },
    edit: (row, text) => setProduct(draft, row, { route: typed(text) }),
  };
}

/** @param {Draft} draft @param {DraftProduct[]} products @returns {Column[]} */
function stepColumns(draft, products) {
  const stepsOf = (/** @type {number} */ row) => {
    const { route } = products[row];
    return Array.isArray(route) ? route : route.typed.split(" > ").filter(Boolean);
  };
  const longest = products.reduce((most, _, row) => Math.max(most, stepsOf(row).length), 0);
  const width = widthFor(draft.machines, 2.75, 10);
  // Spare columns come in fours, so that the table is seldom rebuilt while a route grows.
  return Array.from({ length: 4 * Math.ceil((longest + 1) / 4) }, (_, step) => ({
    title: formatNumber(step + 1),
    width,
    field: step === 0 ? "route" : undefined,
    text: (row) => stepsOf(row)[step] ?? "",
    lit: (row) => stepIsLit(stepsOf(row), step),
    edit(row, text) {
      const steps = stepsOf(row).toSpliced(step, 1, ...text.split(">").map((name) => name.trim()));
      return setProduct(draft, row, { route: typed(joinRoute(steps.filter(Boolean))) });
    },
  }));
}

/** @param {Draft} draft @returns {Column[]} */
function machineColumns(draft) {
  const { machines } = draft;
  const today = draft.layout ?? machines;
  const site = (/** @type {string[]} */ order, /** @type {number} */ row) =>
    String(order.indexOf(machines[row]) + 1 || "");
  return [
    {
      title: t("grid.machine"),
      width: 8,
      grow: 1,
      field: "machine",
      text: (row) => machines[row],
      edit(row, text) {
        const name = text.trim();
        if (!name) return say("scenario.blank_name", { what: say("scenario.a_machine") });
        if (name === machines[row]) return draft;
        if (machines.includes(name)) return say("grid.machine_taken", { machine: name });
        return renameMachine(draft, machines[row], name);
      },
    },
    {
      title: t("grid.site_today"),
      width: 7,
      numeric: true,
      text: (row) => site(today, row),
      edit(row, text) {
        if (!today[Number(text) - 1]) {
          return say("scenario.no_such_site", { site: `"${text}"`, last: today.length });
        }
        return { ...draft, layout: moveTo(today, machines[row], Number(text)) };
      },
    },
    {
      title: t("grid.site_best"),
      width: 7,
      numeric: true,
      text: (row) => site(state.best?.layout?.order ?? [], row),
    },
  ];
}

/** @param {Draft} draft @returns {Column[]} */
function flowColumns(draft) {
  const { machines, flows = [] } = draft;
  const width = widthFor(machines, 5, 9);
  return [
    { title: t("grid.from_to"), width: Math.max(width, 7), text: (row) => machines[row] },
    ...machines.map(
      (title, to) =>
        /** @type {Column} */ ({
          title,
          width,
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
