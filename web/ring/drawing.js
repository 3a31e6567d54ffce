/** The whole ring as SVG content, for the page and for pictures alike. */
import { svg } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { state } from "../state/store.js";
import { beltView } from "./belt.js";
import { chordsView } from "./chords.js";
import { calloutsView, machinesView } from "./machines.js";
import { spiralView } from "./spiral.js";

/** @import { Highlight, Layout, Overview, Station } from "../state/types" */

/**
 * @param {import("./geometry.js").Geometry} geometry
 * @param {{layout: Layout, overview: Overview, stale: boolean}} scene
 * @param {{highlight?: Highlight | null, active?: string, held?: string | null, played?: number | null}} [live]
 */
export function ringDrawing(geometry, scene, live = {}) {
  const { highlight = null, active = null, held = null, played = null } = live;
  const { order } = scene.layout;
  const { chords } = scene.overview;
  const { rules, flows, from_store } = state.draft;
  const hasStore = !flows || Boolean(from_store);
  /** @type {Map<Station, number>} */
  const siteOf = new Map([
    [null, 0],
    ...order.map((name, index) => /** @type {const} */ ([name, index + 1])),
  ]);
  const ride = highlight?.steps?.length ? null : chosenRide(scene, siteOf);
  const marks = () => {
    const ends = (highlight?.steps ?? []).flatMap(({ from, to }) => [from ?? "", to ?? ""]);
    const pins = (rules ?? []).flatMap((rule) =>
      rule.type === "pin" && siteOf.get(rule.machine) === rule.site ? [rule.machine] : [],
    );
    const lit = new Set([...ends, ...(highlight?.machines ?? [])]);
    return { lit, pinned: new Set(pins), active, held };
  };
  const always = [geometry, state.language];
  return svg`
    <g aria-hidden="true">
      ${guard([...always, hasStore], () => beltView(geometry, hasStore))}
      ${
        ride
          ? spiralView(geometry, ride.sites, ride.laps, played)
          : guard([...always, chords, highlight], () =>
              chordsView(geometry, siteOf, chords, highlight),
            )
      }
    </g>
    ${guard([...always, highlight, rules, active, held], () => [machinesView, calloutsView].map((view) => view(geometry, order, marks())))}`;
}

/** @param {import("./geometry.js").Geometry} geometry */
export const viewBox = ({ width, height }) => `${-width / 2} ${-height / 2} ${width} ${height}`;

/**
 * @param {{layout: Layout, overview: Overview, stale: boolean}} scene
 * @param {Map<Station, number>} siteOf
 */
function chosenRide({ layout, overview, stale }, siteOf) {
  if (state.product === null || stale) return null;
  const laps = layout.laps[overview.products.indexOf(state.product)];
  const route = state.draft.products?.find(({ name }) => name === state.product)?.route;
  if (!laps || !Array.isArray(route)) return null;
  return { laps, sites: route.map((machine) => siteOf.get(machine) ?? 0) };
}
