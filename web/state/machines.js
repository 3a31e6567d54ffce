/** Edits to the machines, which routes, flows, today's layout and rules follow. */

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
  return {
    ...changeRoutes(draft, old, (route) => route.map(rename)),
    machines: draft.machines.map(rename),
    implied: draft.implied?.filter((machine) => machine !== old),
    layout: draft.layout?.map(rename),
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
 * itself, go. It stands where `kept` stood, unless only `old` was pinned.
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
  const routed = changeRoutes(draft, old, (route) =>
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
 * Its steps, its rules and its site in today's layout go with it.
 * @param {Draft} draft @param {string} name @returns {Draft}
 */
export function deleteMachine(draft, name) {
  const index = draft.machines.indexOf(name);
  const others = (/** @type {string[]} */ names) => names.filter((machine) => machine !== name);
  return {
    ...changeRoutes(draft, name, others),
    machines: others(draft.machines),
    implied: draft.implied && others(draft.implied),
    layout: draft.layout && others(draft.layout),
    rules: draft.rules
      ?.filter((rule) => !machinesOf(rule).includes(name))
      .flatMap((rule) => withoutSite(rule, (draft.layout ?? []).indexOf(name) + 1)),
    flows: draft.flows?.toSpliced(index, 1).map((row) => row.toSpliced(index, 1)),
    from_store: draft.from_store?.toSpliced(index, 1),
    to_store: draft.to_store?.toSpliced(index, 1),
  };
}

/** The later sites are renumbered, so a rule goes on meaning the same spot. @param {Rule} rule @param {number} site */
function withoutSite(rule, site) {
  if (!site || !("site" in rule) || rule.site < site) return [rule];
  return rule.site === site ? [] : [{ ...rule, site: rule.site - 1 }];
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
