/**
 * What a drawing is of, before it has a size: the track, and the places along it.
 * A stop is a site from 1, or 0 for the store, or one past the last site for a line's far store.
 */
import { t } from "../i18n.js";

/** @import { Layout, Overview, Station, Track } from "../state/types" */

/**
 * @typedef {object} Floor
 * @property {Track} track
 * @property {string[]} order
 * @property {string[]} labels By site, as `order`, but no two alike.
 * @property {boolean} hasStore
 * @property {boolean} toScale Lengths are in metres, and not in places.
 * @property {number[]} centres By site, from the store's centre.
 * @property {number[]} lengths
 * @property {number} store Its length.
 * @property {number} span Once round a ring, or from store to store along a line.
 */

/** @param {{layout: Layout, overview: Overview}} scene @returns {Floor} */
export function floorOf({ layout: { order, labels, places }, overview }) {
  const { track, hasStore, hasLengths } = overview;
  if (track === "loop" && !hasLengths) return { ...evenLoop(order, hasStore), labels };
  return {
    track,
    order,
    labels,
    hasStore,
    toScale: hasLengths,
    centres: places.centres.map(Number),
    lengths: places.lengths.map(Number),
    store: Number(places.store),
    span: Number(places.span),
  };
}

/** The paper's loop. With no store, its start is drawn in the store's place. @param {string[]} order @returns {Floor} */
export const evenLoop = (order, hasStore = true) => ({
  track: "loop",
  order,
  labels: order,
  hasStore,
  toScale: false,
  centres: order.map((_, index) => index + 1),
  lengths: order.map(() => 1),
  store: 1,
  span: order.length + 1,
});

/** A track with no machine on it yet. @param {Track} track @returns {Floor} */
export const emptyFloor = (track) => ({ ...evenLoop([]), track });

/** @param {Track} track */
export const isStraight = (track) => track === "row" || track === "line";

/** @param {string[]} labels @param {number} stop */
export const stopName = (labels, stop) => labels[stop - 1] ?? t(stop ? "ring.exit" : "ring.store");

/**
 * Finds the stops that a name means: a label's one site, every copy of a machine, or the stores.
 * @param {Floor} floor @returns {(station: Station) => number[]}
 */
export function stopFinder({ track, order, labels }) {
  /** @type {Map<Station, number[]>} */
  const stops = new Map([[null, track === "line" ? [0, order.length + 1] : [0]]]);
  order.forEach((machine, index) => {
    for (const name of new Set([machine, labels[index]]))
      stops.set(name, [...(stops.get(name) ?? []), index + 1]);
  });
  return (station) => stops.get(station) ?? [];
}
