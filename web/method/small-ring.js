/** A ring as a still picture, for paper and for an exercise. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { beltView } from "../ring/belt.js";
import { evenLoop } from "../ring/floor.js";
import { geometryOf, viewBox } from "../ring/geometry.js";
import { machinesView } from "../ring/machines.js";
import { rideView } from "../ring/ride.js";

/**
 * @param {string[]} order
 * @param {{ride?: {route: string[], laps: number}, width?: number, hasStore?: boolean}} [options]
 */
export function smallRing(order, { ride, width = 340, hasStore = true } = {}) {
  const geometry = geometryOf(evenLoop(order, hasStore), {
    width,
    height: width * 0.9,
    scale: 0.9,
  });
  const siteOf = new Map(order.map((name, index) => [name, index + 1]));
  const sites = ride?.route.map((machine) => siteOf.get(machine) ?? 0) ?? [];
  return html`
    <svg class="ring small-ring" viewBox=${viewBox(geometry)} role="img"
      aria-label=${t("lesson.ring", { order: order.slice(0, 40) })}>
      ${beltView(geometry)} ${ride ? rideView(geometry, { sites, trip: String(ride.laps) }, null) : nothing}
      ${machinesView(geometry)}
    </svg>`;
}
