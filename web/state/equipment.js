/** Edits to the track, and to the tables that have a row for a machine: copies, lengths, prices. */

/** @import { Draft, Rule, Track, Typed } from "./types" */

/**
 * A machine may be named "constructor", so only a table's own entries count.
 * @template Value @param {Record<string, Value> | null | undefined} table @param {string} machine
 */
export const entryOf = (table, machine) =>
  table && Object.hasOwn(table, machine) ? table[machine] : undefined;

/**
 * `undefined` removes the entry, and a table goes with its last one.
 * @template Value
 * @param {Record<string, Value> | undefined} table @param {string} machine @param {Value | undefined} value
 */
function withEntry(table, machine, value) {
  const entries = Object.entries(table ?? {}).filter(([name]) => name !== machine);
  if (value !== undefined) entries.push([machine, value]);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** @param {Draft} draft @returns {Track} */
export const trackOf = (draft) => draft.track ?? "loop";

/** @param {Draft} draft @param {string} machine */
export const copiesOf = (draft, machine) => entryOf(draft.copies, machine) ?? 1;

/** The sites of a layout that has every copy. @param {Draft} draft */
export const siteCount = (draft) =>
  draft.machines.reduce((sum, machine) => sum + copiesOf(draft, machine), 0);

/** @param {string[] | null | undefined} order @param {string} machine */
export const sitesOf = (order, machine) =>
  (order ?? []).flatMap((name, index) => (name === machine ? [index + 1] : []));

/** Whether the paper's method and the certificate apply. @param {Draft} draft */
export const isPlainLoop = (draft) =>
  trackOf(draft) === "loop" && siteCount(draft) === draft.machines.length;

/** Only the one-way loop has laps to count. @param {Draft} draft @param {Track} track @returns {Draft} */
export function withTrack(draft, track) {
  if (track === trackOf(draft)) return draft;
  const objective = draft.objective === "max_laps" ? undefined : draft.objective;
  return { ...draft, track: track === "loop" ? undefined : track, objective };
}

/**
 * More copies are yet to be bought. With fewer than today's layout has, its last ones go.
 * @param {Draft} draft @param {string} machine @param {number} count @returns {Draft}
 */
export function setCopies(draft, machine, count) {
  if (count === copiesOf(draft, machine)) return draft;
  return {
    ...withoutSites(draft, sitesOf(draft.layout, machine).slice(count)),
    copies: withEntry(draft.copies, machine, count > 1 ? count : undefined),
  };
}

/** With as many copies as the order has, where that is more. @param {Draft} draft @param {string[]} order */
export function withStockOf(draft, order) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const machine of order) counts.set(machine, (counts.get(machine) ?? 0) + 1);
  return [...counts]
    .filter(([machine, count]) => count > copiesOf(draft, machine))
    .reduce((next, [machine, count]) => setCopies(next, machine, count), draft);
}

/** The paper's problem, with the same loads. @param {Draft} draft @returns {Draft} */
export function plainLoop(draft) {
  const single = draft.machines.reduce((next, machine) => setCopies(next, machine, 1), draft);
  return { ...single, track: undefined, objective: undefined };
}

/**
 * Today's layout loses these sites. Later ones are renumbered, so a rule goes on meaning its spot.
 * @param {Draft} draft @param {number[]} sites @returns {Draft}
 */
export function withoutSites(draft, sites) {
  if (!sites.length) return draft;
  /** @param {Rule} rule @returns {Rule[]} */
  const renumbered = (rule) => {
    if (!("site" in rule)) return [rule];
    const earlier = sites.filter((site) => site < rule.site).length;
    return sites.includes(rule.site) ? [] : [{ ...rule, site: rule.site - earlier }];
  };
  return {
    ...draft,
    layout: draft.layout?.filter((_, index) => !sites.includes(index + 1)),
    rules: draft.rules?.flatMap(renumbered),
  };
}

/** @param {Draft} draft @param {string} machine @param {string | Typed | undefined} length @returns {Draft} */
export function setLength(draft, machine, length) {
  const lengths = withEntry(draft.lengths, machine, length);
  return lengths ? { ...draft, lengths } : withoutLengths(draft);
}

/** The machines that take the default length: theirs is missing or wrong. @param {Draft} draft */
export const withoutOwnLength = ({ machines, lengths }) =>
  machines.filter((machine) => typeof entryOf(lengths, machine) !== "string");

/**
 * How many lengths the figures assume: none where they count in places.
 * @param {Draft} draft @param {{hasLengths: boolean} | null | undefined} overview
 */
export const assumedLengths = (draft, overview) =>
  overview?.hasLengths ? withoutOwnLength(draft).length : 0;

/** @param {Draft} draft @returns {Draft} */
export const withoutLengths = (draft) => ({
  ...draft,
  lengths: undefined,
  default_length: undefined,
  store_length: undefined,
});

/**
 * Lays a list of machines on the draft. What the list does not say stays as it was.
 * @param {Draft} draft
 * @param {{lengths?: Record<string, string | Typed> | null, copies?: Record<string, number> | null, store_length?: string | null}} list
 */
export function withEquipment(draft, { lengths, copies, store_length }) {
  let next = draft;
  for (const [machine, count] of Object.entries(copies ?? {}))
    next = setCopies(next, machine, count);
  if (Object.keys(lengths ?? {}).length)
    next = { ...next, lengths: { ...next.lengths, ...lengths } };
  return store_length ? { ...next, store_length } : next;
}

/**
 * In every table, `heir` gets what `choose` picks of its own entry and `old`'s, which goes.
 * @param {Draft} draft @param {string} old @param {string} heir
 * @param {<Value>(own: Value | undefined, inherited: Value | undefined) => Value | undefined} choose
 * @returns {Draft}
 */
export function handOver(draft, old, heir, choose) {
  /** @template Value @param {Record<string, Value> | undefined} table */
  const changed = (table) =>
    withEntry(
      withEntry(table, old, undefined),
      heir,
      choose(entryOf(table, heir), entryOf(table, old)),
    );
  /** @param {NonNullable<Draft["costs"]>["move"]} prices */
  const priced = (prices) => (typeof prices === "object" ? changed(prices) : prices);
  const { costs } = draft;
  const next = {
    ...draft,
    copies: changed(draft.copies),
    lengths: changed(draft.lengths),
    costs: costs && { ...costs, move: priced(costs.move), buy: priced(costs.buy) },
  };
  return next.lengths || next.default_length ? next : withoutLengths(next);
}
