/** The columns of the two sheets of products. Typing in the empty row at the end adds a product. */
import { html } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { freeName, insertProduct, setProduct } from "../state/edits.js";
import { isPhone } from "../widgets/screen.js";
import { loadUnit } from "../work/units.js";
import { MOST_MEASURED, numberText, numberView, typed, widthFor } from "./columns.js";
import { joinRoute, routeView, stepIsLit } from "./route.js";

/** @import { Draft, DraftProduct } from "../state/types" */
/** @import { Column } from "./columns.js" */

export const ROUTE_COLUMN = 3;

const NO_TEXT = { typed: "", language: "en" };
const NO_PRODUCT = { name: "", weight: NO_TEXT, quantity: NO_TEXT, route: NO_TEXT };

/** @param {Draft} draft @param {number} row @returns {DraftProduct} */
const productAt = (draft, row) => draft.products?.[row] ?? NO_PRODUCT;

/** @param {Draft} draft @param {number} row @param {Partial<DraftProduct>} fields */
function change(draft, row, fields) {
  const products = draft.products ?? [];
  if (row < products.length) return setProduct(draft, row, fields);
  const name =
    fields.name ||
    freeName(
      products.map((product) => product.name),
      String,
    );
  return insertProduct(draft, row, {
    weight: "1",
    quantity: "1",
    route: typed(""),
    ...fields,
    name,
  });
}

/** @param {Draft} draft @param {boolean} byStep @returns {Column[]} */
export function productColumns(draft, byStep) {
  const names = (draft.products ?? []).slice(0, MOST_MEASURED).map(({ name }) => name);
  const title = t("grid.product");
  /** @type {Column} */
  const name = {
    title,
    width: isPhone()
      ? widthFor([title], names, 4.5, 5.5)
      : widthFor([title], names, names.length ? 5 : 8, 10),
    field: "name",
    text: (row) => productAt(draft, row).name,
    edit: (row, text) => change(draft, row, { name: text.trim() }),
  };
  const route = byStep ? stepColumns(draft) : [routeColumn(draft)];
  return [name, amountColumn(draft, "weight"), amountColumn(draft, "quantity"), ...route];
}

/** @param {Draft} draft @param {"weight" | "quantity"} field @returns {Column} */
function amountColumn(draft, field) {
  const title = t(isPhone() ? `grid.${field}_short` : `grid.${field}`);
  // With no weights, loads are pieces, and the 1 in this column is nobody's kilogram.
  const unweighed = field === "weight" && loadUnit() === "pieces";
  const bare = field === "weight" ? t("grid.weight_bare") : title;
  const shown = (/** @type {number} */ row) => numberView(productAt(draft, row)[field]);
  const cells = (draft.products ?? []).slice(0, MOST_MEASURED).map((_, row) => shown(row));
  return {
    title,
    heading: unweighed ? bare : title,
    width: widthFor([title, bare], cells, isPhone() ? 3.25 : 5.5, isPhone() ? 4.5 : 8),
    numeric: true,
    field,
    text: (row) => numberText(productAt(draft, row)[field]),
    view: (row) => (unweighed ? html`<span class="muted">${shown(row)}</span>` : shown(row)),
    edit: (row, text) => change(draft, row, { [field]: typed(text) }),
  };
}

/** @param {Draft} draft @returns {Column} */
function routeColumn(draft) {
  return {
    title: t("grid.route"),
    width: 8,
    grow: 1,
    field: "route",
    prompt: t("grid.next_route"),
    text(row) {
      const { route } = productAt(draft, row);
      return Array.isArray(route) ? joinRoute(route) : route.typed;
    },
    view(row) {
      const { route } = productAt(draft, row);
      return Array.isArray(route) ? routeView(route) : route.typed;
    },
    edit: (row, text) => change(draft, row, { route: typed(text) }),
  };
}

/** @param {Draft} draft @returns {Column[]} */
function stepColumns(draft) {
  const stepsOf = (/** @type {number} */ row) => {
    const { route } = productAt(draft, row);
    return Array.isArray(route) ? route : route.typed.split(" > ").filter(Boolean);
  };
  const longest = (draft.products ?? []).reduce(
    (most, _, row) => Math.max(most, stepsOf(row).length),
    0,
  );
  const width = widthFor([], draft.machines, draft.machines.length ? 3 : 6, 10);
  // Spare columns come in fours, so that the table is seldom rebuilt while a route grows.
  return Array.from({ length: 4 * Math.ceil((longest + 1) / 4) }, (_, step) => ({
    title: formatNumber(step + 1),
    width,
    field: step === 0 ? "route" : undefined,
    text: (row) => stepsOf(row)[step] ?? "",
    lit: (row) => stepIsLit(stepsOf(row), step),
    edit(row, text) {
      const steps = stepsOf(row).toSpliced(step, 1, ...text.split(">").map((name) => name.trim()));
      return change(draft, row, { route: typed(joinRoute(steps.filter(Boolean))) });
    },
  }));
}
