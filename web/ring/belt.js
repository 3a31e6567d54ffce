/** The conveyor itself: the belt, its direction, and the store. */
import { svg } from "lit-html";
import { t } from "../i18n.js";
import { xy } from "./track.js";

/** @param {import("./geometry.js").Geometry} geometry @param {boolean} hasStore */
export function beltView({ track, belt, marker, stations, font, tile }, hasStore) {
  const spacing = track.length / stations;
  const free = spacing - 2 * marker;
  // A crowded belt has no room between its sites, so the store's own arrows show the way.
  const perGap = free < 9 ? 0 : Math.max(1, Math.floor(free / (belt * 1.7)));
  const chevrons = Array.from({ length: stations * perGap }, (_, index) => {
    const along = marker + (free * ((index % perGap) + 0.5)) / perGap;
    return chevron(track.at((Math.floor(index / perGap) + along / spacing) / stations), belt / 5);
  });
  const store = track.at(0);
  const side = Math.min(belt / 2 + 3, Math.max(spacing - marker - 1, 5));
  const size = tile ? Math.max(13, font * 0.7) : Math.max(11, font);
  return svg`
    <path class="belt-edge" d=${track.outline()} stroke-width=${belt + 3} />
    <path class="belt" d=${track.outline()} stroke-width=${belt} />
    <path class="chevrons" d=${chevrons.join("")} />
    <g class="store" transform="translate(${xy(store)})">
      <path d="M${-side} ${belt / 2 + 2}V${-belt / 2}L0 ${-belt / 2 - side * 0.6}L${side} ${-belt / 2}V${belt / 2 + 2}Z" />
      <path class="store-arrow" d="M${-side * 0.5} 0H${side * 0.5}m${-side * 0.4} ${-side * 0.4}L${side * 0.5} 0l${-side * 0.4} ${side * 0.4}" />
      <text y=${-belt / 2 - side * 0.6 - 6} font-size=${size} text-anchor="middle">${t(hasStore ? "ring.store" : "ring.start")}</text>
    </g>`;
}

/** @param {import("./track.js").Point} point @param {number} size */
function chevron({ x, y, nx, ny }, size) {
  const [ahead, aside] = [size * 0.45, size];
  const corner = (/** @type {number} */ side) => ({
    x: x + ny * ahead + side * nx * aside,
    y: y - nx * ahead + side * ny * aside,
  });
  return `M${xy(corner(1))}L${xy({ x: x - ny * ahead, y: y + nx * ahead })}L${xy(corner(-1))}`;
}
