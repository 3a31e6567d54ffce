/** Edits, each a function from a draft to a new one. None parses or computes: the core does. */

/** @import { Checked, Draft, DraftProduct, Rule } from "./types" */

/**
 * Takes in what the core made of the typed cells. It changes no meaning, so it is not an undo step.
 * @param {Draft} draft @param {Checked} checked @returns {Draft}
 */
export function settle(draft, { settled, machines, implied, layout }) {
  if (!settled.length && sameNames(machines, draft.machines)) return draft;
  let next = /** @type {Draft} */ ({ ...draft, machines, implied, layout });
  for (const { part, row, field, value } of settled) {
    if (part === "products") next = setProduct(next, Number(row), { [String(field)]: value });
    else if (part === "flows") next = setFlow(next, Number(row), Number(field), String(value));
    else next = { ...next, loop_length: String(value) };
  }
  return next;
}

/** @param {string[]} first @param {string[]} second */
export const sameNames = (first, second) =>
  first.length === second.length && first.every((name, index) => name === second[index]);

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

/** @param {Draft} draft @param {string} name @returns {Draft} */
export function addMachine(draft, name) {
  const machines = [...draft.machines, name];
  return {
    ...draft,
    machines,
    layout: draft.layout && [...draft.layout, name],
    flows: draft.flows && [...draft.flows.map((row) => [...row, "0"]), machines.map(() => "0")],
    from_store: draft.from_store && [...draft.from_store, "0"],
    to_store: draft.to_store && [...draft.to_store, "0"],
  };
}

/** Routes, today's layout and rules follow. @param {Draft} draft @param {string} old @param {string} name */
export function renameMachine(draft, old, name) {
  const rename = (/** @type {string} */ machine) => (machine === old ? name : machine);
  return {
    ...changeRoutes(draft, old, (route) => route.map(rename)),
    machines: draft.machines.map(rename),
    implied: draft.implied?.filter((machine) => machine !== old),
    layout: draft.layout?.map(rename),
    rules: draft.rules?.map((rule) =>
      "machine" in rule
        ? { ...rule, machine: rename(rule.machine) }
        : { ...rule, first: rename(rule.first), second: rename(rule.second) },
    ),
  };
}

/** Its steps and its rules go with it. @param {Draft} draft @param {string} name @returns {Draft} */
export function deleteMachine(draft, name) {
  const index = draft.machines.indexOf(name);
  const others = (/** @type {string[]} */ names) => names.filter((machine) => machine !== name);
  return {
    ...changeRoutes(draft, name, others),
    machines: others(draft.machines),
    implied: draft.implied && others(draft.implied),
    layout: draft.layout && others(draft.layout),
    rules: draft.rules?.filter((rule) => !machinesOf(rule).includes(name)),
    flows: draft.flows?.toSpliced(index, 1).map((row) => row.toSpliced(index, 1)),
    from_store: draft.from_store?.toSpliced(index, 1),
    to_store: draft.to_store?.toSpliced(index, 1),
  };
}

/** The machines in between shift by one site. @param {string[]} order @param {string} machine @param {number} site */
export function moveTo(order, machine, site) {
  return order.filter((other) => other !== machine).toSpliced(site - 1, 0, machine);
}

/** @param {Rule} rule */
export const machinesOf = (rule) =>
  "machine" in rule ? [rule.machine] : [rule.first, rule.second];

/** @param {Draft} draft @param {string} machine @param {(route: string[]) => string[]} change */
function changeRoutes(draft, machine, change) {
  const products = draft.products?.map((product) =>
    Array.isArray(product.route) && product.route.includes(machine)
      ? { ...product, route: change(product.route) }
      : product,
  );
  return { ...draft, products };
}
