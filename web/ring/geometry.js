/** Where everything on the ring goes, in pixels, so that text keeps its size on any screen. */
import { textWidth, wordsOf, wrap } from "./text.js";
import { Track } from "./track.js";

/**
 * @typedef {object} Label
 * @property {number} x
 * @property {number} y
 * @property {"start" | "middle" | "end"} anchor
 * @property {string[]} lines
 *
 * @typedef {object} Geometry
 * @property {number} width
 * @property {number} height
 * @property {Track} track
 * @property {number} belt Its width.
 * @property {number} marker A site's radius.
 * @property {number} font
 * @property {number} tile The side of a machine's tile, or 0 where names stand beside the belt.
 * @property {number} stations The machines and the store.
 * @property {(Label | null)[]} labels By site, from site 1. A crowded ring names only some.
 *
 * @typedef {object} Room
 * @property {number} width
 * @property {number} height
 * @property {number} scale
 * @property {boolean} [fixed] Names shrink, then thin out, where the ring would otherwise grow taller.
 */

export const LINE_HEIGHT = 1.15;
const MOST_NAMES = 120;
// In a fixed room, the least height of a name's line in pixels, and how close such lines may stand.
export const LEAST_LINE = 9;
const TIGHT_LINE_HEIGHT = 1.06;

/** @param {string[]} order @param {Room} room @returns {Geometry} */
export function ringGeometry(order, room) {
  const short = order.length <= 18 && order.every((name) => textWidth(name, 10) <= 16);
  return short ? withTiles(order, room) : withNames(order, room);
}

/** @param {string[]} order @param {Room} room @returns {Geometry} */
function withTiles(order, { width, height }) {
  const size = Math.min(width, height);
  const stations = order.length + 1;
  const tile = Math.min(size / 10.5, (2.1 * size) / stations);
  const belt = Math.max(22, size / 17);
  // A tile at the side or the foot of the ring reaches less far out than one at a corner.
  const track = new Track(Math.min(width - 0.2 * tile, height) / 2 - tile - belt / 2 - 4, 0);
  const labels = order.map((name, index) => {
    const { nx, ny } = track.at((index + 1) / stations);
    const clear = (tile / 2) * (Math.abs(nx) + Math.abs(ny)) * 0.94;
    const { x, y } = track.at((index + 1) / stations, belt / 2 + clear + 5);
    return /** @type {Label} */ ({ x, y, anchor: "middle", lines: [name] });
  });
  const marker = belt / 2 - 2;
  return { width, height: size, track, belt, marker, font: tile * 0.46, tile, stations, labels };
}

/** @param {string[]} order @param {Room} room @returns {Geometry} */
function withNames(order, { width, height: offered, scale, fixed }) {
  const stations = order.length + 1;
  const mostNames = fixed ? 2 * Math.max(1, Math.floor((offered - 6) / LEAST_LINE)) : MOST_NAMES;
  const stride = Math.ceil(order.length / mostNames);
  const perSide = Math.ceil(order.length / stride / 2);
  const narrow = width < 480;
  // In a low, wide room the belt cannot use the width, so the names may.
  const beside = fixed ? (width - offered) / 2 + 16 : 0;
  const widestName = Math.max(beside, width * (perSide > 20 ? 0.29 : narrow ? 0.27 : 0.23));
  // Smaller type is better than a word with its middle cut out, down to a point.
  const widestWord = Math.max(1, ...order.flatMap(wordsOf).map((word) => textWidth(word, 1)));
  const usual = scale * ((narrow ? 13 : 15.5) - perSide / 5);
  const wished = Math.max(scale * 11, Math.min(usual, (widestName - 1) / widestWord));
  const line = Math.min(wished * LINE_HEIGHT, fixed ? (offered - 6) / perSide : Infinity);
  const font = Math.min(wished, line / TIGHT_LINE_HEIGHT);
  const longest = Math.max(...order.map((name) => textWidth(name, font)));
  const nameWidth = Math.min(longest + 1, widestName);

  // A narrow ring that may grow does so, rather than cut names short.
  const lines = longest > nameWidth && narrow && perSide <= 30 ? 2 : 1;
  const height = fixed
    ? offered
    : Math.max(offered, perSide * (line * lines + (lines > 1 ? 4 : 0)) + 12);
  const mostLines = Math.max(1, Math.min(3, Math.floor((height - 12) / perSide / line + 0.01)));
  const belt = scale * (stations > 64 ? 15 : stations > 24 || narrow ? 20 : 26);
  const gap = belt / 2 + (narrow ? 8 : 12);
  const top = belt / 2 + 2.4 * Math.max(font, 11);
  const radius = Math.max(30, Math.min(width / 2 - nameWidth - gap - 2, height / 2 - top));
  const wastesHeight = fixed && stations > 12 && radius + top < 0.4 * height;
  const roomy = !wastesHeight && radius > 110 && (2 * Math.PI * radius) / stations > 34 * scale;
  const track = new Track(radius, roomy ? 0 : Math.max(0, height - 2 * top - 2 * radius));
  const marker = Math.min(belt / 2 - 1.5, track.length / stations / 2 - 0.3);

  /** @type {(Label | null)[]} */
  const labels = order.map(() => null);
  const sites = order.map((_, index) => index + 1).filter((site) => site % stride === 0);
  const right = sites.filter((site) => site <= stations / 2);
  const left = sites.filter((site) => site > stations / 2).reverse();
  for (const [side, members] of /** @type {const} */ ([
    [1, right],
    [-1, left],
  ])) {
    const texts = members.map((site) => wrap(order[site - 1], font, nameWidth, mostLines));
    const spare = height - 4 - texts.flat().length * line;
    const padding = Math.min(8, Math.max(0, spare / members.length));
    const heights = texts.map((text) => text.length * line + padding);
    const wanted = members.map((site, index) => {
      const { y, ny } = track.at(site / stations, gap);
      return y + (ny * heights[index]) / 3;
    });
    const rows = spread(wanted, heights, height / 2 - 2);
    const cap = Math.max(radius + gap, ...rows.map((y) => Math.abs(y) - track.straight / 2));
    members.forEach((site, index) => {
      const y = rows[index];
      const rise = Math.max(0, Math.abs(y) - heights[index] / 3 - track.straight / 2) / cap;
      const clear = (radius + gap) * Math.sqrt(Math.max(0, 1 - rise ** 2));
      const alone = site === stations / 2 && stations <= 10;
      const x = alone ? 0 : side * Math.max(clear, y < 0 ? 3.4 * Math.max(font, 11) : 6);
      const anchor = alone ? "middle" : side > 0 ? "start" : "end";
      labels[site - 1] = { x, y, anchor, lines: texts[index] };
    });
  }
  return { width, height, track, belt, marker, font, tile: 0, stations, labels };
}

/**
 * Middles as near to `wanted` as they can be without overlap, within ±`limit`: neighbours that
 * collide are pooled, and the pool is centred on its members' wishes.
 * @param {number[]} wanted @param {number[]} heights @param {number} limit
 */
function spread(wanted, heights, limit) {
  let total = 0;
  const packed = heights.map((height) => {
    total += height;
    return total - height / 2;
  });
  /** @type {{sum: number, count: number}[]} */
  const pools = [];
  wanted.forEach((y, index) => {
    const pool = { sum: y - packed[index], count: 1 };
    for (let last = pools.at(-1); last && last.sum / last.count > pool.sum / pool.count; ) {
      pool.sum += last.sum;
      pool.count += last.count;
      pools.pop();
      last = pools.at(-1);
    }
    pools.push(pool);
  });
  return pools
    .flatMap(({ sum, count }) => Array(count).fill(sum / count))
    .map((shift, index) => packed[index] + Math.max(-limit, Math.min(shift, limit - total)));
}
