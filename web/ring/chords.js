/** Flows across the ring, wide by load. Those that cost a lap are dashed as well as coloured. */
import { svg } from "lit-html";
import { t } from "../i18n.js";
import { inLoad } from "../work/units.js";
import { xy } from "./track.js";

/** @import { Chord, Highlight, Station } from "../state/types" */

/**
 * @param {import("./geometry.js").Geometry} geometry
 * @param {Map<Station, number>} siteOf
 * @param {Chord[]} chords From the heaviest down.
 * @param {Highlight | null} highlight
 */
export function chordsView(geometry, siteOf, chords, highlight) {
  const heaviest = Number(chords[0]?.load ?? 1);
  const widest = Math.min(geometry.track.radius / 24, 3.5 + 160 / (chords.length + 12));
  const thinnest = chords.length > 150 ? 0.6 : 0.9;
  const key = (/** @type {{from: Station, to: Station}} */ { from, to }) =>
    `${siteOf.get(from)} ${siteOf.get(to)}`;
  const steps = new Map((highlight?.steps ?? []).map((step) => [key(step), step]));
  const machines = /** @type {Set<Station>} */ (new Set(steps.size ? [] : highlight?.machines));
  const drawn = new Set(chords.map(key));
  const tooLight = [...steps.values()]
    .filter((step) => !drawn.has(key(step)) && step.from !== step.to && chords.length >= 300)
    .filter(({ from, to }) => siteOf.has(from) && siteOf.has(to))
    .slice(0, 100);

  const shapes = [...tooLight.map((step) => ({ ...step, load: "" })), ...chords.toReversed()].map(
    (chord) => {
      const [from, to] = [siteOf.get(chord.from) ?? 0, siteOf.get(chord.to) ?? 0];
      const lit = steps.has(key(chord)) || machines.has(chord.from) || machines.has(chord.to);
      const share = Number(chord.load) / heaviest;
      const backward = to !== 0 && to < from;
      const width = (lit && steps.size ? 2 : thinnest) + widest * share;
      const faint = Math.min(1, 45 / chords.length + 0.12 + 0.8 * Math.sqrt(share));
      const dimmed = !lit && (steps.size > 0 || machines.size > 0);
      const { line, head } = arrow(geometry, from, to, width);
      const view = svg`
        <g class="chord ${backward ? "backward" : "forward"} ${lit ? "lit" : ""}"
          opacity=${dimmed ? 0.12 : lit ? 1 : faint.toFixed(2)}>
          <title>${chord.load ? describe(chord, backward) : ""}</title>
          <path class="line" d=${line} stroke-width=${width.toFixed(1)}
            stroke-dasharray=${backward ? `${(4 + width * 1.4).toFixed(1)} ${(2.5 + width * 0.4).toFixed(1)}` : "none"} />
          <path class="head" d=${head} />
        </g>`;
      return { view, layer: 2 * Number(lit) + Number(backward) };
    },
  );
  return shapes.sort((first, second) => first.layer - second.layer).map(({ view }) => view);
}

/** @param {Chord} chord @param {boolean} backward */
function describe({ from, to, load }, backward) {
  const store = t("ring.store");
  const values = { from: from ?? store, to: to ?? store, load: inLoad(load) };
  return t(backward ? "ring.flow_backward" : "ring.flow", values);
}

/**
 * A flow leaves just after its site and arrives just before, so a pair's two directions part.
 * @param {import("./geometry.js").Geometry} geometry
 * @param {number} from @param {number} to @param {number} width
 */
function arrow({ track, belt, stations }, from, to, width) {
  const shift = Math.min(0.2 / stations, 9 / track.length);
  const edge = -belt / 2 - 3;
  const length = 4 + width * 1.3;
  const start = track.at(from / stations + shift, edge);
  const tip = track.at(to / stations - shift, edge);
  const end = track.at(to / stations - shift, edge - length);
  const distance = Math.hypot(start.x - end.x, start.y - end.y);
  const pull = Math.min(distance * (from < to ? 0.24 : 0.46), track.radius * 0.9);
  const inward = (/** @type {import("./track.js").Point} */ { x, y, nx, ny }) =>
    xy({ x: x - nx * pull, y: y - ny * pull });
  const wing = (/** @type {number} */ side) =>
    xy({
      x: end.x + side * end.ny * (2 + width * 0.75),
      y: end.y - side * end.nx * (2 + width * 0.75),
    });
  return {
    line: `M${xy(start)}C${inward(start)} ${inward(end)} ${xy(end)}`,
    head: `M${xy(tip)}L${wing(1)}L${wing(-1)}Z`,
  };
}
