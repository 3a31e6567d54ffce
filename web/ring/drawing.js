/** The whole drawing as SVG content, for the page and for pictures alike. */
import { svg } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { state } from "../state/store.js";
import { beltView } from "./belt.js";
import { chordsView } from "./chords.js";
import { stopFinder } from "./floor.js";
import { calloutsView, machinesView } from "./machines.js";
import { rideView } from "./ride.js";

/** @import { Highlight, Layout, Overview } from "../state/types" */
/** @typedef {{layout: Layout, overview: Overview, stale: boolean}} Scene */

/**
 * @param {import("./types").Geometry} geometry Of the scene's floor.
 * @param {Scene} scene
 * @param {{highlight?: Highlight | null, active?: string, held?: number | null, played?: number | null}} [live]
 */
export function ringDrawing(geometry, scene, live = {}) {
  const { highlight = null, active = null, held = null, played = null } = live;
  const { layout, overview } = scene;
  const { rules } = state.draft;
  const ride = highlight?.steps?.length ? null : chosenRide(scene);
  const machines = () => {
    const ends = (highlight?.steps ?? []).flatMap(({ from, to }) => [from, to]);
    const pins = (rules ?? []).flatMap((rule) =>
      rule.type === "pin" && layout.order[rule.site - 1] === rule.machine ? [rule.site] : [],
    );
    const marks = {
      lit: new Set([...ends, ...(highlight?.machines ?? [])].flatMap(stopFinder(geometry.floor))),
      pinned: new Set(pins),
      unused: new Set(unusedSites(layout)),
      active,
      held,
    };
    return [machinesView(geometry, marks), calloutsView(geometry, marks)];
  };
  // These two decide the flows, so an answer that only raises the bound draws nothing again.
  const always = [geometry, overview, state.language];
  return svg`
    <g aria-hidden="true">
      ${guard(always, () => beltView(geometry, layout.stretches))}
      ${
        ride
          ? rideView(geometry, ride, played)
          : guard([...always, highlight], () => chordsView(geometry, layout, highlight))
      }
    </g>
    ${guard([...always, highlight, rules, active, held], machines)}`;
}

/** The copies that no route goes to. @param {Layout} layout */
export const unusedSites = ({ copies }) =>
  copies.flatMap(({ site, callers }) => (callers.length ? [] : [site]));

/** @param {Scene} scene @returns {import("./ride.js").Ride | null} */
function chosenRide({ layout, overview, stale }) {
  if (state.product === null || stale) return null;
  const index = overview.products.indexOf(state.product);
  const route = state.draft.products?.find(({ name }) => name === state.product)?.route;
  if (index < 0 || !Array.isArray(route)) return null;
  const siteOf = new Map(layout.order.map((machine, site) => [machine, site + 1]));
  const sites = layout.visits?.[index] ?? route.map((machine) => siteOf.get(machine) ?? 0);
  return { sites, trip: layout.trips[index] };
}
