/**
 * One product's ride, from the store until it leaves. It sinks a level for each lap and each turning
 * back: so it is a spiral inside the one-way loop, and a zigzag below a straight track.
 */
import { nothing, svg } from "lit-html";
import { exact, t } from "../i18n.js";
import { isBackward } from "./chords.js";
import { Straight, xy } from "./track.js";

/** @import { Geometry } from "./types" */

/** @typedef {{sites: number[], trip: string}} Ride Its steps' sites, and its laps or its way in all. */
/** @typedef {{share: number, level: number, ridden: number}} Waypoint Shares and `ridden` are of the track. */

const MOST_NUMBERED_STOPS = 24;
const MOST_STOPS = 1000;
const MOST_POINTS = 12_000;

/**
 * @param {Geometry} geometry @param {Ride} ride
 * @param {number | null} played The share of the ride played so far, or null for all of it.
 */
export function rideView(geometry, { sites, trip }, played) {
  const { track, belt, shares, depth, floor } = geometry;
  const isStraight = track instanceof Straight;
  const points = waypoints(geometry, sites);
  const { level: levels, ridden: whole } = points[points.length - 1];
  const outer = belt / 2 + Math.min(16, depth / (isStraight ? 5 : 8));
  const room = isStraight ? depth - outer : depth * 0.66 - outer;
  const pitch = Math.min(room / (levels || 1), isStraight ? 30 : Math.min(26, depth / 8));
  const inner = outer + pitch * levels;
  const at = (/** @type {Waypoint} */ { share, level }) => track.at(share, -outer - pitch * level);
  const fineness = isStraight ? 0 : Math.max(12, Math.min(120, MOST_POINTS / whole));
  const path = (/** @type {Waypoint[]} */ list) => `M${list.map(at).map(xy).join("L")}`;
  const ridden = (played ?? 1) * whole;
  const behind = traced(points, ridden, fineness);

  const stops = points.slice(1, -1);
  const width = Math.max(0.5, Math.min(3.5, pitch / 3));
  const innermost = isStraight ? track.length : track.length - 2 * Math.PI * inner;
  const radius = Math.min(10, pitch / 1.7, innermost / shares.length / 2);
  const numbered = stops.length <= MOST_NUMBERED_STOPS && radius >= 7;
  const size = numbered ? radius : Math.max(1.2, Math.min(4, radius));
  const [first, token] = [at(points[0]), at(behind[behind.length - 1])];
  const spoke = (/** @type {number} */ stop, beyond = 0) =>
    `M${xy(track.at(shares[stop], -belt / 2))}L${xy(track.at(shares[stop], -inner - beyond))}`;
  const isReached = (/** @type {Waypoint} */ stop) => stop.ridden <= ridden;
  const progress =
    floor.track === "loop"
      ? t("ring.lap_of", { lap: Math.min(Number(trip), Math.floor(ridden) + 1), laps: exact(trip) })
      : t("ring.step_of", { step: stops.filter(isReached).length, steps: stops.length });
  const measure = floor.track === "loop" ? "laps" : floor.toScale ? "metres" : "places";
  const above = geometry.tiles[1];
  return svg`
    <g class="spiral" data-trip=${trip} data-sites=${sites.slice(0, MOST_STOPS).join(" ")}>
      <path class="spokes" d=${[...new Set(sites)].map((site) => spoke(site)).join("")} />
      <path class="finish" d=${spoke(exitOf(geometry), 8)} />
      ${played === null ? nothing : svg`<path class="ahead" d=${path(traced(points, whole, fineness))} stroke-width=${width} />`}
      <path class="ride" d=${path(behind)} stroke-width=${width} />
      <circle class="end" cx=${first.x} cy=${first.y} r=${width + 1} />
      ${stops.slice(0, MOST_STOPS).map(
        (stop, index) => svg`
          <g class="stop ${isReached(stop) ? "reached" : ""}" transform="translate(${xy(at(stop))})">
            <circle r=${size} />
            ${numbered ? svg`<text dy="0.35em" font-size=${size * 1.2} text-anchor="middle">${index + 1}</text>` : nothing}
          </g>`,
      )}
      <rect class="token" x=${token.x - 6} y=${token.y - 6} width="12" height="12" rx="2" />
      <text class="lap-count" dy="0.35em" text-anchor="middle" font-size=${isStraight ? 20 : Math.max(10, Math.min(20, depth / 9))}
        y=${isStraight && above ? above.y - above.height / 2 - Math.min(30, geometry.rise / 2) : 0}>
        ${played === null ? t(`ring.${measure}`, { count: exact(trip) }) : progress}
      </text>
    </g>`;
}

/** @param {Geometry} geometry */
const exitOf = ({ floor }) => (floor.track === "line" ? floor.order.length + 1 : 0);

/** The store, each step, and the store again. @param {Geometry} geometry @param {number[]} sites */
function waypoints(geometry, sites) {
  const { track, shares, floor } = geometry;
  /** @type {Waypoint[]} */
  const points = [{ share: shares[0], level: 0, ridden: 0 }];
  let [from, heading] = [0, 0];
  for (const to of [...sites, exitOf(geometry)]) {
    if (to === from) continue;
    const way = floor.track !== "loop" && isBackward(geometry, from, to) ? -1 : 1;
    const length = (way * (shares[to] - shares[from]) + 1) % 1;
    const { share, level, ridden } = points[points.length - 1];
    const sinks = Number(way === -heading) + (track instanceof Straight ? 0 : length);
    points.push({ share: share + way * length, level: level + sinks, ridden: ridden + length });
    [from, heading] = [to, way];
  }
  return points;
}

/**
 * The ride as far as `end`, with so many points to a lap between its waypoints.
 * @param {Waypoint[]} points @param {number} end @param {number} fineness
 */
function traced(points, end, fineness) {
  const line = [points[0]];
  for (let index = 1; index < points.length && points[index - 1].ridden < end; index++) {
    const [from, to] = [points[index - 1], points[index]];
    const length = Math.min(end, to.ridden) - from.ridden;
    const count = Math.max(1, Math.ceil(length * fineness));
    for (let step = 1; step <= count; step++) {
      const part = (length * step) / count / (to.ridden - from.ridden || 1);
      const mix = (/** @type {keyof Waypoint} */ key) => from[key] + part * (to[key] - from[key]);
      line.push({ share: mix("share"), level: mix("level"), ridden: mix("ridden") });
    }
  }
  return line;
}
