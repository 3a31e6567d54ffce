/**
 * Flows, wide by load: across a ring, or above and below a straight track.
 * Those that go backwards are dashed as well as coloured.
 */
import { svg } from "lit-html";
import { t } from "../i18n.js";
import { inLoad } from "../work/units.js";
import { stopFinder, stopName } from "./floor.js";
import { Straight, xy } from "./track.js";

/** @import { Chord, Highlight, Layout } from "../state/types" */
/** @import { Point } from "./track.js" */
/** @import { Geometry } from "./types" */

const MOST_ADDED = 100;

const keyOf = (/** @type {{from: number, to: number}} */ { from, to }) => `${from} ${to}`;

/** @param {Geometry} geometry @param {Layout} layout @param {Highlight | null} highlight */
export function chordsView(geometry, { chords, flowCount }, highlight) {
  const heaviest = Number(chords[0]?.load ?? 1);
  const widest = Math.min(Math.max(geometry.depth / 24, 4), 3.5 + 160 / (chords.length + 12));
  const thinnest = chords.length > 150 ? 0.6 : 0.9;
  const stopsOf = stopFinder(geometry.floor);
  const pairs = (highlight?.steps ?? []).flatMap((step) =>
    stopsOf(step.from).flatMap((from) => stopsOf(step.to).map((to) => ({ from, to }))),
  );
  const steps = new Map(pairs.map((pair) => [keyOf(pair), pair]));
  const sites = new Set(steps.size ? [] : highlight?.machines?.flatMap(stopsOf));
  const drawn = new Set(chords.map(keyOf));
  const tooLight = (chords.length < flowCount ? [...steps.values()] : [])
    .filter((step) => !drawn.has(keyOf(step)) && step.from !== step.to)
    .slice(0, MOST_ADDED)
    .map((step) => ({ ...step, load: "", backward: isBackward(geometry, step.from, step.to) }));

  const all = [...tooLight, ...chords.toReversed()];
  const wayOf = (/** @type {Chord} */ { from, to }) =>
    Math.abs(geometry.shares[to] - geometry.shares[from]);
  const longest = Math.max(0.6, ...all.map(wayOf));

  const shapes = all.map((chord) => {
    const { from, to, backward } = chord;
    const lit = steps.has(keyOf(chord)) || sites.has(from) || sites.has(to);
    const share = Number(chord.load) / heaviest;
    const width = (lit && steps.size ? 2 : thinnest) + widest * share;
    const faint = Math.min(1, 45 / chords.length + 0.12 + 0.8 * Math.sqrt(share));
    const dimmed = !lit && (steps.size > 0 || sites.size > 0);
    const { line, head } =
      geometry.track instanceof Straight
        ? arc(geometry, chord, width, wayOf(chord) / longest)
        : across(geometry, chord, width);
    const view = svg`
      <g class="chord ${backward ? "backward" : "forward"} ${lit ? "lit" : ""}"
        opacity=${dimmed ? 0.12 : lit ? 1 : faint.toFixed(2)}>
        <title>${chord.load ? describe(geometry, chord) : ""}</title>
        <path class="line" d=${line} stroke-width=${width.toFixed(1)}
          stroke-dasharray=${backward ? `${(4 + width * 1.4).toFixed(1)} ${(2.5 + width * 0.4).toFixed(1)}` : "none"} />
        <path class="head" d=${head} />
      </g>`;
    return { view, layer: 2 * Number(lit) + Number(backward) };
  });
  return shapes.sort((first, second) => first.layer - second.layer).map(({ view }) => view);
}

/** For a step that the core has sent no chord for. @param {Geometry} geometry @param {number} from @param {number} to */
export function isBackward({ floor, shares }, from, to) {
  if (floor.track === "two_way") return (shares[to] - shares[from] + 1) % 1 > 0.5 + 1e-9;
  return to < from && (to > 0 || floor.track !== "loop");
}

/** @param {Geometry} geometry @param {Chord} chord */
function describe({ floor: { track, labels } }, { from, to, load, backward }) {
  const values = { from: stopName(labels, from), to: stopName(labels, to), load: inLoad(load) };
  return t(backward && track === "loop" ? "ring.flow_backward" : "ring.flow", values);
}

/**
 * A flow leaves just after its site and arrives just before, so a pair's two directions part.
 * @param {Geometry} geometry @param {Chord} chord @param {number} width
 */
function across({ track, belt, shares, depth, floor }, { from, to, backward }, width) {
  const shift = Math.min(0.2 / shares.length, 9 / track.length);
  const edge = -belt / 2 - 3;
  const start = track.at(shares[from] + shift, edge);
  const tip = track.at(shares[to] - shift, edge);
  const end = track.at(shares[to] - shift, edge - headLength(width));
  const distance = Math.hypot(start.x - end.x, start.y - end.y);
  const isDeep = floor.track === "loop" ? to < from : backward;
  return arrow(start, end, tip, Math.min(distance * (isDeep ? 0.46 : 0.24), depth * 0.9), width);
}

/**
 * The longer the way, the higher the arc.
 * @param {Geometry} geometry @param {Chord} chord @param {number} width @param {number} length Up to 1.
 */
function arc({ track, belt, shares, tiles, depth, rise }, { from, to, backward }, width, length) {
  const way = backward ? -1 : 1;
  /** @param {number} stop @param {number} side @param {number} away @returns {Point} */
  const foot = (stop, side, away) => {
    const tile = tiles[stop];
    const shift = Math.min((tile?.width ?? 0) / 5, 12);
    const { x, y } = track.at(shares[stop], way * (belt / 2 + 3 + away));
    return { x: x + side * way * shift, y: backward ? y : y - (tile?.height ?? 0), nx: 0, ny: way };
  };
  const room = (backward ? depth : rise) - headLength(width);
  const height = room * length ** 0.7;
  const end = foot(to, -1, headLength(width));
  return arrow(foot(from, 1, 0), end, foot(to, -1, 0), (height * 4) / 3, width);
}

const headLength = (/** @type {number} */ width) => 4 + width * 1.3;

/**
 * It leaves and arrives square to the track, and bends away from it, against the points' normals.
 * @param {Point} start @param {Point} end @param {Point} tip @param {number} pull @param {number} width
 */
function arrow(start, end, tip, pull, width) {
  const away = (/** @type {Point} */ { x, y, nx, ny }) =>
    xy({ x: x - nx * pull, y: y - ny * pull });
  const wing = (/** @type {number} */ side) =>
    xy({
      x: end.x + side * end.ny * (2 + width * 0.75),
      y: end.y - side * end.nx * (2 + width * 0.75),
    });
  return {
    line: `M${xy(start)}C${away(start)} ${away(end)} ${xy(end)}`,
    head: `M${xy(tip)}L${wing(1)}L${wing(-1)}Z`,
  };
}
