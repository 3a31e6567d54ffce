/** Edits, each a function from a draft to a new one. None parses or computes: the core does. */
import { setLength } from "./equipment.js";

/** @import { Checked, Draft, DraftProduct } from "./types" */

/**
 * Takes in what the core made of the typed cells. It changes no meaning, so it is not an undo step.
 * @param {Draft} draft @param {Checked} checked @returns {Draft}
 */
export function settle(draft, { settled, machines, implied, layout }) {
  const sameLayout = sameNames(layout ?? [], draft.layout ?? []);
  if (!settled.length && sameLayout && sameNames(machines, draft.machines)) return draft;
  let next = /** @type {Draft} */ ({ ...draft, machines, implied, layout });
  for (const { part, row, field, value } of settled) {
    if (part === "products") next = setProduct(next, Number(row), { [String(field)]: value });
    else if (part === "flows") next = setFlow(next, Number(row), Number(field), String(value));
    else if (part === "machines") next = setLength(next, machines[Number(row)], String(value));
    else next = { ...next, [part]: String(value) };
  }
  return next;
}

/** @param {string[]} first @param {string[]} second */
export const sameNames = (first, second) =>
  first.length === second.length && first.every((name, index) => name === second[index]);

/** @param {Draft} first @param {Draft} second @param {(keyof Draft)[]} parts */
export function differsOnlyIn(first, second, parts) {
  const keys = /** @type {(keyof Draft)[]} */ (Object.keys({ ...first, ...second }));
  return keys.every((key) => parts.includes(key) || first[key] === second[key]);
}

/** @param {Draft} draft @param {number} row @param {Partial<DraftProduct>} fields */
export function setProduct(draft, row, fields) {
  const products = draft.products ?? [];
  return { ...draft, products: products.with(row, { ...products[row], ...fields }) };
}

/** @param {Draft} draft @param {number} row @param {DraftProduct} product */
export function insertProduct(draft, row, product) {
  return { ...draft, products: (draft.products ?? []).toSpliced(row, 0, product) };
}

/** @param {Draft} draft @param {number} row */
export function deleteProduct(draft, row) {
  return { ...draft, products: (draft.products ?? []).toSpliced(row, 1) };
}

/**
 * @param {Draft} draft @param {number} from @param {number} to
 * @param {NonNullable<Draft["flows"]>[0][0]} load
 */
export function setFlow(draft, from, to, load) {
  const flows = draft.flows ?? [];
  return { ...draft, flows: flows.with(from, flows[from].with(to, load)) };
}

/** The first of `make(from)`, `make(from + 1)`, … that is not taken. */
export function freeName(
  /** @type {string[]} */ taken,
  /** @type {(number: number) => string} */ make,
  from = taken.length + 1,
) {
  const names = new Set(taken);
  let number = from;
  while (names.has(make(number))) number++;
  return make(number);
}
