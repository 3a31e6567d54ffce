/** Edits to the machines, which routes, flows, today's layout, rules and every table of them follow. */
import { copiesOf, handOver, setCopies, sitesOf, withoutSites } from "./equipment.js";

/** @import { Draft, Rule } from "./types" */

/** @param {Draft} draft @param {string} name @returns {Draft} */
export function addMachine(draft, name) {
  const machines = [...draft.machines, name];
  return {
    ...draft,
    machines,
    flows: draft.flows && [...draft.flows.map((row) => [...row, "0"]), machines.map(() => "0")],
    from_store: draft.from_store && [...draft.from_store, "0"],
    to_store: draft.to_store && [...draft.to_store, "0"],
  };
}

/** Routes, today's layout and rules follow. @param {Draft} draft @param {string} old @param {string} name */
export function renameMachine(draft, old, name) {
  const rename = (/** @type {string} */ machine) => (machine === old ? name : machine);
  const handed = handOver(draft, old, name, (_, inherited) => inherited);
  return {
    ...changeRoutes(handed, old, (route) => route.map(rename)),
    machines: draft.machines.map(rename),
    implied: draft.implied?.filter((machine) => machine !== old),
    layout: draft.layout?.map(rename),
    options: draft.options?.map((option) => ({ ...option, order: option.order.map(rename) })),
    rules: draft.rules?.map((rule) => renameIn(rule, old, name)),
  };
}

/** @param {Rule} rule @param {string} old @param {string} name @returns {Rule} */
function renameIn(rule, old, name) {
  const rename = (/** @type {string} */ machine) => (machine === old ? name : machine);
  return "machine" in rule
    ? { ...rule, machine: rename(rule.machine) }
    : { ...rule, first: rename(rule.first), second: rename(rule.second) };
}

/**
 * `old` becomes `kept`, in routes and in rules. Rules that then repeat, or tie the machine to
 * itself, go. It stands where `kept` stood, unless only `old` was pinned. It keeps its own length
 * and prices, or else takes `old`'s, and has as many copies as the one that had more.
 * @param {Draft} draft @param {string} old @param {string} kept @returns {Draft}
 */
export function mergeMachines(draft, old, kept) {
  const pinOf = (/** @type {string} */ machine) =>
    draft.rules?.find((rule) => rule.type === "pin" && rule.machine === machine);
  const swap = (/** @type {string} */ name) => (name === old ? kept : name === kept ? old : name);
  const layout = pinOf(old) && !pinOf(kept) ? draft.layout?.map(swap) : draft.layout;
  const rules = draft.rules
    ?.filter((rule) => !(pinOf(kept) && rule === pinOf(old)))
    .map((rule) => renameIn(rule, old, kept))
    .filter((rule) => "machine" in rule || rule.first !== rule.second);
  const distinct = rules && [...new Map(rules.map((rule) => [meaningOf(rule), rule])).values()];
  const copies = Math.max(copiesOf(draft, old), copiesOf(draft, kept));
  const handed = handOver(setCopies(draft, kept, copies), old, kept, (own, other) => own ?? other);
  const routed = changeRoutes(handed, old, (route) =>
    route.map((step) => (step === old ? kept : step)),
  );
  return deleteMachine({ ...routed, layout, rules: distinct }, old);
}

/** The same for two rules that say the same. @param {Rule} rule */
export function meaningOf(rule) {
  const machines = rule.type === "adjacent" ? machinesOf(rule).sort() : machinesOf(rule);
  return JSON.stringify([rule.type, machines, "site" in rule && rule.site]);
}

/**
 * Its steps, its rules and its sites in today's layout go with it.
 * @param {Draft} draft @param {string} name @returns {Draft}
 */
export function deleteMachine(draft, name) {
  const index = draft.machines.indexOf(name);
  const others = (/** @type {string[]} */ names) => names.filter((machine) => machine !== name);
  const forgotten = handOver(draft, name, name, () => undefined);
  const unplaced = withoutSites(forgotten, sitesOf(draft.layout, name));
  return {
    ...changeRoutes(unplaced, name, others),
    machines: others(draft.machines),
    options: draft.options
      ?.map((option) => ({ ...option, order: others(option.order) }))
      .filter(({ order }) => order.length),
    implied: draft.implied && others(draft.implied),
    rules: unplaced.rules?.filter((rule) => !machinesOf(rule).includes(name)),
    flows: draft.flows?.toSpliced(index, 1).map((row) => row.toSpliced(index, 1)),
    from_store: draft.from_store?.toSpliced(index, 1),
    to_store: draft.to_store?.toSpliced(index, 1),
  };
}

/** The machines in between shift by one site. @param {string[]} order @param {number} from @param {number} to */
export const moveTo = (order, from, to) =>
  order.toSpliced(from - 1, 1).toSpliced(to - 1, 0, order[from - 1]);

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
