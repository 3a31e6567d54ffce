/** A layout at a glance: its track, as thick as the load on it, and a dot for each machine. */
import { html, nothing, svg } from "lit-html";

/** @import { Sketch } from "../core/bridge" */

const ARROWS = {
  loop: "M-6 0h12m-3.5-3.5L6 0l-3.5 3.5",
  two_way: "M-7 0h14M3.5-3.5L7 0l-3.5 3.5M-3.5-3.5L-7 0l3.5 3.5",
};
const [THINNEST, THICKEST] = [1, 10];

/** @param {Sketch} sketch @param {number} heaviest The load that is drawn thickest, in every picture. */
export function sketchView({ track, hasStore, sites, stretches }, heaviest) {
  const isRing = track === "loop" || track === "two_way";
  /** @param {number} share */
  const at = (share) =>
    isRing
      ? [36 * Math.sin(2 * Math.PI * share), -19 * Math.cos(2 * Math.PI * share)]
      : [80 * share - 40, 0];
  /** @param {Sketch["stretches"][0]} stretch */
  const belt = ({ start, end, load }) => {
    const pieces = Math.ceil((end - start) * 48) || 1;
    const points = Array.from({ length: pieces + 1 }, (_, piece) =>
      at(start + ((end - start) * piece) / pieces),
    );
    const width = THINNEST + ((THICKEST - THINNEST) * load) / (heaviest || 1);
    return svg`<polyline points=${points.join(" ")} stroke-width=${width} />`;
  };
  const radius = Math.min(2.6, Math.max(0.8, (isRing ? 62 : 34) / sites.length));
  const stores = hasStore ? (track === "line" ? [0, 1] : [0]) : [];
  return html`
    <svg class="sketch" viewBox="-46 -26 92 52" aria-hidden="true">
      ${stretches.map(belt)}
      ${isRing ? svg`<path d=${ARROWS[track]} transform="translate(0 -5)" />` : nothing}
      ${sites.map(({ at: share, change }) => svg`<circle class=${change ?? ""} cx=${at(share)[0]} cy=${at(share)[1]} r=${change === "new" ? 3.6 : radius} />`)}
      ${stores.map((share) => svg`<rect x=${at(share)[0] - 3} y=${at(share)[1] - 3} width="6" height="6" rx="1" />`)}
    </svg>`;
}
