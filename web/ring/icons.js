/** A small picture of each track, on a 44 by 28 grid. */
import { html } from "lit-html";
import "./icons.css";

const RING = "M22 4a11 11 0 100 22 11 11 0 100-22";
const store = (/** @type {number} */ x, /** @type {number} */ y) => `M${x - 3} ${y - 3}h6v6h-6z`;

const PICTURES = {
  loop: { belt: RING, stores: store(22, 4), arrows: "M30 13l3 4 3-4M8 17l3-4 3 4" },
  two_way: {
    belt: RING,
    stores: store(22, 4),
    arrows: "M15.5 15h13m-3-3l3 3-3 3m-7-6l-3 3 3 3",
  },
  row: {
    belt: "M5 14h36",
    stores: store(5, 14),
    arrows: "M14 7h22m-3-3l3 3-3 3M36 21H14m3-3l-3 3 3 3",
  },
  line: {
    belt: "M5 14h34",
    stores: store(5, 14) + store(39, 14),
    arrows: "M11 7h22m-3-3l3 3-3 3M27 21H17m3-3l-3 3 3 3",
  },
};

/** @param {import("../state/types").Track} track */
export function trackIcon(track) {
  const { belt, stores, arrows } = PICTURES[track];
  return html`<svg class="track-icon" viewBox="0 0 44 28" aria-hidden="true">
    <path class="way" d=${belt} /><path class="arrows" d=${arrows} /><path class="stores" d=${stores} />
  </svg>`;
}
