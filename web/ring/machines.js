/** The machines on their numbered sites. */
import { nothing, svg } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { t } from "../i18n.js";
import { LINE_HEIGHT, textWidth, wrap } from "./text.js";
import { Straight, xy } from "./track.js";

/** @import { Box, Geometry, Label } from "./types" */

const LEAST_EASY_FONT = 11;
const CALLOUT_FONT = 15;

/**
 * @typedef {object} Marks By site.
 * @property {Set<number>} [lit]
 * @property {Set<number>} [pinned]
 * @property {Set<number>} [unused]
 * @property {number | null} [held]
 * @property {string | null} [active] The label that takes the keyboard; none in a picture.
 */

/** @param {Geometry} geometry @param {Marks} [marks] */
export function machinesView(geometry, marks = {}) {
  // The elements keep one order whatever the layout, so a machine that moves keeps the focus.
  const stable = geometry.floor.labels.map((name, index) => ({ name, site: index + 1 }));
  stable.sort((first, second) => (first.name < second.name ? -1 : 1));
  const views = repeat(
    stable,
    ({ name }) => name,
    ({ name, site }) => machineView(geometry, name, site, marks),
  );
  return svg`<g class=${isCrowded(geometry) ? "crowded" : nothing}>${views}</g>`;
}

/** Names are wider than their tiles, which must then not cover them. @param {Geometry} geometry */
const isCrowded = ({ tiles, labels }) => tiles.some((tile, stop) => tile && stop && !labels[stop]);

/** @param {Geometry} geometry @param {string} name @param {number} site @param {Marks} marks */
function machineView(geometry, name, site, marks) {
  const { track, shares, font, belt, floor } = geometry;
  const [marker, label, tile] = [
    geometry.markers[site],
    geometry.labels[site],
    geometry.tiles[site],
  ];
  const states = /** @type {const} */ (["lit", "pinned", "unused"]).filter((each) =>
    marks[each]?.has(site),
  );
  const pinned = states.includes("pinned");
  const place = t(pinned ? "ring.machine_pinned" : "ring.machine", { machine: name, site });
  const spoken = [
    place,
    ...(floor.toScale ? [t("ring.metres", { count: floor.lengths[site - 1] })] : []),
    ...(states.includes("unused") ? [t("copies.unused")] : []),
  ].join(", ");
  const numberSize = Math.min(marker.radius * 1.2, (marker.radius * 3) / String(site).length);
  const live = Boolean(marks.active);
  const onRing = !(track instanceof Straight);
  const pin = tile
    ? { x: tile.x + Math.max(0, tile.width / 2 - 2), y: tile.y - tile.height / 2 + 2 }
    : track.at(shares[site], -belt / 2 - 3);
  return svg`
    <g class="machine ${states.join(" ")} ${marks.held === site ? "held" : ""}" data-machine=${name} data-site=${site}
      role=${live ? "slider" : nothing} aria-label=${live ? name : nothing}
      aria-valuemin=${live ? 1 : nothing} aria-valuemax=${live ? floor.order.length : nothing}
      aria-valuenow=${live ? site : nothing} aria-valuetext=${live ? spoken : nothing}
      aria-describedby=${name === marks.active ? "ring-keys" : nothing}
      tabindex=${live ? (name === marks.active ? 0 : -1) : nothing}>
      <title>${spoken}</title>
      ${label && onRing ? svg`<path class="leader" d="M${xy(marker)}L${xy(tile ?? leaderEnd(label, font))}" />` : nothing}
      ${floor.toScale && onRing ? bodyView(geometry, site) : nothing}
      ${tileView(tile)}
      <circle class="site" cx=${marker.x} cy=${marker.y} r=${Math.max(marker.radius, 0.8)} />
      ${
        numberSize >= 6
          ? svg`<text class="site-number" x=${marker.x} y=${marker.y} dy="0.35em" font-size=${numberSize} text-anchor="middle">${site}</text>`
          : nothing
      }
      ${labelView(label, font)}
      ${
        pinned
          ? svg`<g class="pin" transform="translate(${xy(pin)})"><circle r="8" /><path d="M-2.5-4.5h5M-1.6-4.5v3l-2 2.5h7.2l-2-2.5v-3M0 1v4" /></g>`
          : nothing
      }
    </g>`;
}

/** The length of a ring that a machine takes. @param {Geometry} geometry @param {number} site */
function bodyView({ track, shares, belt, unit, floor }, site) {
  const length = floor.lengths[site - 1] * unit;
  const half = (length / 2 - Math.min(1.5, length / 8)) / track.length;
  return svg`<path class="body" d=${track.path(shares[site] - half, shares[site] + half, belt / 2 + 5)} />`;
}

/** @param {Box | null} tile */
export const tileView = (tile) =>
  tile
    ? svg`<rect class="tile" x=${tile.x - tile.width / 2} y=${tile.y - tile.height / 2}
        width=${tile.width} height=${tile.height} rx=${Math.min(tile.width / 5, tile.height === tile.width ? Infinity : 6)} />`
    : nothing;

/** @param {Label | null} label @param {number} font */
export const labelView = (label, font) =>
  label?.lines.map(
    (line, index) => svg`
      <text class="name" x=${label.x} dy="0.35em" font-size=${label.font ?? font} text-anchor=${label.anchor}
        transform=${label.turned ? `rotate(-90 ${xy(label)})` : nothing}
        y=${label.y + (index - (label.lines.length - 1) / 2) * (label.font ?? font) * LINE_HEIGHT}>${line}</text>`,
  );

/** @param {Label} label @param {number} font */
function leaderEnd({ x, y, anchor, lines }, font) {
  if (anchor === "middle") return { x, y: y - (lines.length * font * LINE_HEIGHT) / 2 };
  return { x: x + (anchor === "start" ? -3 : 3), y };
}

/**
 * Where names are tiny, cut or left out, the one or two machines that are lit are named by the belt.
 * @param {Geometry} geometry @param {Marks} marks
 */
export function calloutsView({ track, shares, labels, font, belt, depth, floor }, { lit, held }) {
  const sites = (held ? [held] : [...(lit ?? [])]).filter((site) => floor.labels[site - 1]);
  const isEasyToRead = (/** @type {number} */ site) =>
    (labels[site]?.font ?? font) >= LEAST_EASY_FONT &&
    labels[site]?.lines.every((line) => !line.includes("…"));
  if (sites.length > 2 || sites.every(isEasyToRead)) return nothing;
  const room = track instanceof Straight ? track.length : 1.8 * depth;
  let lastY = Infinity;
  return sites.map((site) => {
    const { x, y, nx } = track.at(shares[site], -belt / 2 - CALLOUT_FONT);
    const anchor = Math.abs(nx) < 0.4 ? "middle" : nx > 0 ? "end" : "start";
    const [text] = wrap(`${site} · ${floor.labels[site - 1]}`, CALLOUT_FONT, room, 1);
    const reach =
      track instanceof Straight ? (room - textWidth(text, CALLOUT_FONT) * 1.1) / 2 : Infinity;
    const aside = track instanceof Straight ? 1 : -Math.sign(y);
    lastY = Math.abs(y - lastY) < CALLOUT_FONT ? lastY + aside * 1.3 * CALLOUT_FONT : y;
    return svg`<text class="callout" aria-hidden="true" x=${Math.max(-reach, Math.min(x, reach))} y=${lastY}
      dy="0.35em" font-size=${CALLOUT_FONT} text-anchor=${anchor}>${text}</text>`;
  });
}
