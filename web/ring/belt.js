/** The track itself: the belt, the ways that it runs, the load on each stretch, and the stores. */
import { nothing, svg } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { inLoad } from "../work/units.js";
import { stopName } from "./floor.js";
import { labelView, tileView } from "./machines.js";
import { textWidth } from "./text.js";
import { Straight, xy } from "./track.js";

/** @import { Stretch } from "../core/bridge" */
/** @import { Geometry } from "./types" */

const LOAD_FONT = 11;

/** @param {Geometry} geometry @param {Stretch[]} [stretches] */
export function beltView(geometry, stretches = []) {
  const { track, belt, floor } = geometry;
  const most = Math.max(...stretches.map(({ load }) => Number(load)));
  return svg`
    <path class="belt-edge" d=${track.outline()} stroke-width=${belt + 3} />
    <path class="belt" d=${track.outline()} stroke-width=${belt} />
    ${stretches.map((stretch) => stretchView(geometry, stretch, most))}
    ${floor.track === "loop" ? oneWayView(geometry) : bothWaysView(geometry, stretches)}
    ${track instanceof Straight ? [ticksView(geometry), endStoresView(geometry)] : storeView(geometry)}
    ${floor.toScale ? scaleView(geometry) : nothing}`;
}

/**
 * From one stop's centre to the next, and the part of it that their markers leave free.
 * @param {Geometry} geometry @param {number} from @param {number} to
 */
function between({ track, shares, markers }, from, to) {
  const [start, end] = [shares[from], shares[to] + Number(to <= from)];
  const covered = (/** @type {number} */ stop) =>
    track instanceof Straight ? 0 : markers[stop].radius / track.length;
  const [first, last] = [start + covered(from), end - covered(to)];
  return { start, end, first, last, free: (last - first) * track.length };
}

/** @param {Geometry} geometry @param {Stretch} stretch @param {number} most */
function stretchView(geometry, { from, to, load, busiest }, most) {
  const { track, belt, floor } = geometry;
  const { start, end } = between(geometry, from, to);
  const names = { from: stopName(floor.labels, from), to: stopName(floor.labels, to) };
  return svg`
    <path class="stretch ${busiest ? "busiest" : ""}" data-load=${load} d=${track.path(start, end)}
      stroke-width=${((belt * Number(load)) / (most || 1)).toFixed(1)}>
      <title>${t("ring.stretch", { ...names, load: inLoad(load) })}</title>
    </path>`;
}

/** @param {Geometry} geometry */
function oneWayView(geometry) {
  const { track, belt, shares } = geometry;
  const chevrons = shares.flatMap((_, from) => {
    const { first, last, free } = between(geometry, from, (from + 1) % shares.length);
    // A crowded belt has no room between its sites, so the store's own arrow shows the way.
    const count = free < 9 ? 0 : Math.max(1, Math.floor(free / (belt * 1.7)));
    return Array.from({ length: count }, (_, index) =>
      chevron(track.at(first + ((last - first) * (index + 0.5)) / count), belt / 5, 1),
    );
  });
  return svg`<path class="chevrons" d=${chevrons.join("")} />`;
}

/** A stretch's load between two arrows that point apart, or as much of that as fits. @param {Geometry} geometry @param {Stretch[]} stretches */
function bothWaysView(geometry, stretches) {
  const { track, belt } = geometry;
  const size = belt / 6;
  const parts = stretches.map(({ from, to, load }) => {
    const { first, last, free } = between(geometry, from, to);
    const [middle, text] = [(first + last) / 2, formatNumber(load)];
    const width = textWidth(text, LOAD_FONT);
    const isWritten = width + 5 <= free;
    const reach = (isWritten ? width / 2 : 0) + size + 1.5;
    const arrows = (2 * reach + size + 3 <= free ? [-1, 1] : []).map((way) =>
      chevron(track.at(middle + (way * reach) / track.length), size, way),
    );
    const point = track.at(middle);
    const upright = (Math.atan(point.nx / -point.ny) * 180) / Math.PI;
    const figure = svg`<text class="stretch-load" transform="translate(${xy(point)}) rotate(${upright.toFixed(1)})"
      dy="0.35em" font-size=${LOAD_FONT} text-anchor="middle">${text}</text>`;
    return { arrows, figure: isWritten ? figure : nothing };
  });
  return svg`
    <path class="chevrons both-ways" d=${parts.flatMap(({ arrows }) => arrows).join("")} />
    ${parts.map(({ figure }) => figure)}`;
}

/** @param {import("./track.js").Point} point @param {number} size @param {number} way 1 along the sites, −1 against. */
function chevron({ x, y, nx, ny }, size, way) {
  const ahead = way * size * 0.45;
  const corner = (/** @type {number} */ side) => ({
    x: x + ny * ahead + side * nx * size,
    y: y - nx * ahead + side * ny * size,
  });
  return `M${xy(corner(1))}L${xy({ x: x - ny * ahead, y: y + nx * ahead })}L${xy(corner(-1))}`;
}

/** At the top of a ring. @param {Geometry} geometry */
function storeView(geometry) {
  const { track, belt, font, tiles, floor, shares, markers } = geometry;
  const last = shares.length - 1;
  const beside = last ? [between(geometry, 0, 1), between(geometry, last, 0)] : [];
  const room = Math.min(...beside.map(({ free }) => free + markers[0].radius - 1));
  const side = Math.min(belt / 2 + 3, Math.max(room, 5));
  const size = tiles[1] ? Math.max(13, font * 0.7) : Math.max(11, font);
  const head = (/** @type {number} */ way) =>
    `M${way * side * 0.2} ${-side * 0.36}L${way * side * 0.56} 0L${way * side * 0.2} ${side * 0.36}`;
  const house = svg`
    <path d="M${-side} ${belt / 2 + 2}V${-belt / 2}L0 ${-belt / 2 - side * 0.6}L${side} ${-belt / 2}V${belt / 2 + 2}Z" />
    <path class="store-arrow" d="M${-side * 0.5} 0H${side * 0.5}${head(1)}${floor.track === "loop" ? "" : head(-1)}" />`;
  return svg`
    <g class="store" transform="translate(${xy(track.at(0))})">
      ${floor.hasStore || floor.store ? house : svg`<path d="M0 ${-belt / 2}V${-belt / 2 - side * 0.6}" />`}
      <text y=${-belt / 2 - side * 0.6 - 6} font-size=${size} text-anchor="middle">${t(floor.hasStore ? "ring.store" : "ring.start")}</text>
    </g>`;
}

/** Where one stretch of a straight track ends and the next begins. @param {Geometry} geometry */
function ticksView({ track, shares, tiles, belt }) {
  const tick = (/** @type {number} */ share, /** @type {number} */ stop) =>
    (tiles[stop]?.width ?? 0) > 8 ? `M${xy(track.at(share, belt / 2))}v${belt}` : "";
  return svg`<path class="ticks" d=${shares.map(tick).join("")} />`;
}

/** At one end of a row, and at both ends of a line. @param {Geometry} geometry */
function endStoresView({ floor, tiles, labels, font }) {
  return [0, floor.order.length + 1].map((stop) =>
    tiles[stop]
      ? svg`<g class="end-store">${tileView(tiles[stop])}${labelView(labels[stop], font)}</g>`
      : nothing,
  );
}

/** One, two or five times a power of ten metres. @param {Geometry} geometry */
function scaleView({ unit, width, height, top }) {
  const longest = Math.min(120, width / 4) / unit;
  const power = 10 ** Math.floor(Math.log10(longest));
  const step = [5, 2].find((times) => times * power <= longest) ?? 1;
  const metres = Number((step * power).toPrecision(1));
  return svg`
    <g class="scale-bar" transform="translate(${4 - width / 2} ${top + height - 5})" data-metres=${metres}>
      <path d="M0-5V0H${(metres * unit).toFixed(1)}V-5" />
      <text x=${metres * unit + 6} y="1" font-size="12">${t("ring.metres", { count: metres })}</text>
    </g>`;
}
