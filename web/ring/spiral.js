/** One product's ride from the store back to it: a spiral that turns once for each lap. */
import { nothing, svg } from "lit-html";
import { t } from "../i18n.js";
import { xy } from "./track.js";

const MOST_NUMBERED_STOPS = 24;
const MOST_POINTS = 12_000;

/**
 * @param {import("./geometry.js").Geometry} geometry
 * @param {number[]} sites The sites of the route's machines.
 * @param {number} laps
 * @param {number | null} played The share of the ride played so far, or null for all of it.
 */
export function spiralView({ track, belt, stations }, sites, laps, played) {
  const outer = belt / 2 + Math.min(16, track.radius / 8);
  const depth = Math.min(track.radius * 0.66 - outer, laps * Math.min(26, track.radius / 8));
  const at = (/** @type {number} */ ridden) => track.at(ridden, -outer - (depth * ridden) / laps);
  const perLap = Math.max(12, Math.min(120, MOST_POINTS / laps));
  const path = (/** @type {number} */ end) => {
    const count = Math.max(1, Math.ceil(end * perLap));
    return `M${Array.from({ length: count + 1 }, (_, step) => xy(at((end * step) / count))).join("L")}`;
  };

  const stops = [];
  let [lap, last] = [0, 0];
  for (const site of sites) {
    if (site < last) lap++;
    if (site !== last) stops.push(lap + site / stations);
    last = site;
  }
  const ridden = (played ?? 1) * laps;
  const pitch = depth / laps;
  const width = Math.max(0.5, Math.min(3.5, pitch / 3));
  const innermostSpacing =
    (2 * Math.PI * (track.radius - outer - depth) + 2 * track.straight) / stations;
  const room = Math.min(10, pitch / 1.7, innermostSpacing / 2);
  const numbered = stops.length <= MOST_NUMBERED_STOPS && room >= 7;
  const size = numbered ? room : Math.max(1.2, Math.min(4, room));
  const [first, token] = [at(0), at(ridden)];
  const shownLaps = Math.min(laps, Math.floor(ridden) + 1);
  return svg`
    <g class="spiral" data-laps=${laps}>
      <path class="spokes" d=${[...new Set(sites)].map((site) => `M${xy(track.at(site / stations, -belt / 2))}L${xy(track.at(site / stations, -outer - depth))}`).join("")} />
      <path class="finish" d="M${xy(track.at(0, -belt / 2))}L${xy(track.at(0, -outer - depth - 8))}" />
      ${played === null ? nothing : svg`<path class="ahead" d=${path(laps)} stroke-width=${width} />`}
      <path class="ride" d=${path(ridden)} stroke-width=${width} />
      <circle class="end" cx=${first.x} cy=${first.y} r=${width + 1} />
      ${stops.slice(0, 1000).map((stop, index) => {
        const { x, y } = at(stop);
        return svg`
          <g class="stop ${stop <= ridden ? "reached" : ""}" transform="translate(${x} ${y})">
            <circle r=${size} />
            ${numbered ? svg`<text dy="0.35em" font-size=${size * 1.2} text-anchor="middle">${index + 1}</text>` : nothing}
          </g>`;
      })}
      <rect class="token" x=${token.x - 6} y=${token.y - 6} width="12" height="12" rx="2" />
      <text class="lap-count" dy="0.35em" text-anchor="middle" font-size=${Math.max(10, Math.min(20, track.radius / 9))}>
        ${played === null ? t("ring.laps", { count: laps }) : t("ring.lap_of", { lap: shownLaps, laps })}
      </text>
    </g>`;
}
