/** The machines on their numbered sites. */
import { nothing, svg } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { t } from "../i18n.js";
import { LINE_HEIGHT } from "./geometry.js";
import { wrap } from "./text.js";
import { xy } from "./track.js";

const LEAST_EASY_FONT = 11;
const CALLOUT_FONT = 15;

/**
 * @typedef {object} Marks
 * @property {Set<string>} lit
 * @property {Set<string>} pinned
 * @property {string | null} active The one that takes the keyboard; null in a picture.
 * @property {string | null} held
 */

/** @param {import("./geometry.js").Geometry} geometry @param {string[]} order @param {Marks} marks */
export function machinesView(geometry, order, marks) {
  // The elements keep one order whatever the layout, so a machine that moves keeps the focus.
  const stable = order.map((name, index) => ({ name, site: index + 1 }));
  stable.sort((first, second) => (first.name < second.name ? -1 : 1));
  return repeat(
    stable,
    ({ name }) => name,
    ({ name, site }) => machineView(geometry, name, site, marks),
  );
}

/**
 * @param {import("./geometry.js").Geometry} geometry
 * @param {string} name @param {number} site @param {Marks} marks
 */
function machineView({ track, stations, marker, labels, font, tile, belt }, name, site, marks) {
  const point = track.at(site / stations);
  const label = labels[site - 1];
  const pinned = marks.pinned.has(name);
  const spoken = t(pinned ? "ring.machine_pinned" : "ring.machine", { machine: name, site });
  const numberSize = Math.min(marker * 1.2, (marker * 3) / String(site).length);
  const live = marks.active !== null;
  const states = [marks.lit.has(name) && "lit", marks.held === name && "held", pinned && "pinned"];
  const pin =
    tile && label
      ? { x: label.x + tile / 2 - 2, y: label.y - tile / 2 + 2 }
      : track.at(site / stations, -belt / 2 - 3);
  return svg`
    <g class="machine ${states.filter(Boolean).join(" ")}" data-machine=${name} data-site=${site}
      role=${live ? "slider" : nothing} aria-label=${live ? name : nothing}
      aria-valuemin=${live ? 1 : nothing} aria-valuemax=${live ? stations - 1 : nothing}
      aria-valuenow=${live ? site : nothing} aria-valuetext=${live ? spoken : nothing}
      aria-describedby=${name === marks.active ? "ring-keys" : nothing}
      tabindex=${live ? (name === marks.active ? 0 : -1) : nothing}>
      <title>${spoken}</title>
      ${label ? svg`<path class="leader" d="M${xy(point)}L${xy(leaderEnd(label, font, tile))}" />` : nothing}
      <circle class="site" cx=${point.x} cy=${point.y} r=${Math.max(marker, 0.8)} />
      ${
        numberSize >= 6
          ? svg`<text class="site-number" x=${point.x} y=${point.y} dy="0.35em" font-size=${numberSize} text-anchor="middle">${site}</text>`
          : nothing
      }
      ${
        tile && label
          ? svg`<rect class="tile" x=${label.x - tile / 2} y=${label.y - tile / 2} width=${tile} height=${tile} rx=${tile / 5} />`
          : nothing
      }
      ${label?.lines.map(
        (line, index) => svg`
          <text class="name" x=${label.x} dy="0.35em" font-size=${font} text-anchor=${label.anchor}
            y=${label.y + (index - (label.lines.length - 1) / 2) * font * LINE_HEIGHT}>${line}</text>`,
      )}
      ${
        pinned
          ? svg`<g class="pin" transform="translate(${xy(pin)})"><circle r="8" /><path d="M-2.5-4.5h5M-1.6-4.5v3l-2 2.5h7.2l-2-2.5v-3M0 1v4" /></g>`
          : nothing
      }
    </g>`;
}

/** @param {import("./geometry.js").Label} label @param {number} font @param {number} tile */
function leaderEnd({ x, y, anchor, lines }, font, tile) {
  if (tile) return { x, y };
  if (anchor === "middle") return { x, y: y - (lines.length * font * LINE_HEIGHT) / 2 };
  return { x: x + (anchor === "start" ? -3 : 3), y };
}

/**
 * Where names are tiny, cut or left out, the one or two machines that are lit are named inside the belt.
 * @param {import("./geometry.js").Geometry} geometry @param {string[]} order @param {Marks} marks
 */
export function calloutsView({ track, stations, labels, font, belt }, order, { lit, held }) {
  const names = held === null ? order.filter((name) => lit.has(name)) : [held];
  const isEasyToRead = (/** @type {string} */ name) =>
    font >= LEAST_EASY_FONT &&
    labels[order.indexOf(name)]?.lines.every((line) => !line.includes("…"));
  if (names.length > 2 || names.every(isEasyToRead)) return nothing;
  let lastY = Infinity;
  return names.map((name) => {
    const site = order.indexOf(name) + 1;
    const { x, y, nx } = track.at(site / stations, -belt / 2 - CALLOUT_FONT);
    const anchor = Math.abs(nx) < 0.4 ? "middle" : nx > 0 ? "end" : "start";
    const [text] = wrap(`${site} · ${name}`, CALLOUT_FONT, 1.8 * track.radius, 1);
    lastY = Math.abs(y - lastY) < CALLOUT_FONT ? lastY - Math.sign(y) * 1.3 * CALLOUT_FONT : y;
    return svg`<text class="callout" aria-hidden="true" x=${x} y=${lastY} dy="0.35em" font-size=${CALLOUT_FONT} text-anchor=${anchor}>${text}</text>`;
  });
}
