/** A line from a scenario, which tells its entry from others of the same title. */
import { editableNumber, t } from "../i18n.js";

/** @import { Draft, Typed } from "../state/types" */

/**
 * The product last edited, or else the first; of a matrix, that row's machine or the first few.
 * @typedef {{edited: boolean, names: string, product?: {name: string, weight: string | Typed, quantity: string | Typed}}} Glimpse
 */

const MOST_NAMES = 8;
const LONGEST = 120;

/** @param {string} text */
const cut = (text) => (text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);

/** @param {string[]} names @param {string} between */
const listed = (names, between) =>
  cut([...names.slice(0, MOST_NAMES), ...(names.length > MOST_NAMES ? ["…"] : [])].join(between));

/** @param {string | Typed} cell */
const shortened = (cell) => (typeof cell === "string" ? cell : { ...cell, typed: cut(cell.typed) });

/**
 * @param {Draft} draft
 * @param {Draft | null} [before] The edit. @param {Glimpse} [earlier] Its glimpse.
 * @returns {Glimpse}
 */
export function glimpseOf(draft, before, earlier) {
  const [rows, old] = [draft, before].map((each) => each?.flows ?? each?.products ?? []);
  const changed =
    before && rows.length >= old.length ? rows.findIndex((row, index) => row !== old[index]) : -1;
  if (changed < 0 && earlier && rows.length === old.length) return earlier;
  const edited = changed >= 0;
  const product = draft.products?.[Math.max(changed, 0)];
  if (!product)
    return { edited, names: edited ? cut(draft.machines[changed]) : listed(draft.machines, ", ") };
  const { name, weight, quantity, route } = product;
  return {
    edited,
    names: Array.isArray(route) ? listed(route, " > ") : cut(route.typed),
    product: { name: cut(name), weight: shortened(weight), quantity: shortened(quantity) },
  };
}

/** @param {Glimpse} glimpse */
export function glimpseText({ edited, names, product }) {
  const number = (/** @type {string | Typed} */ cell) =>
    typeof cell === "string" ? editableNumber(cell) : cell.typed;
  const row = product
    ? t("recent.product", {
        name: product.name,
        weight: number(product.weight),
        quantity: number(product.quantity),
        route: names,
      })
    : names;
  return edited ? t("recent.edited", { row }) : row;
}
