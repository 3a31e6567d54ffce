/** A ring: short names stand in tiles round it, and others in a column on either side. */
import { LEAST_LINE, LINE_HEIGHT, textWidth, wordsOf, wrap } from "./text.js";
import { Oval } from "./track.js";

/** @import { Floor } from "./floor.js" */
/** @import { Label, Room, Shape } from "./types" */

const MOST_NAMES_A_SIDE = 60;
// In a fixed room, how close the lines of names may stand.
const TIGHT_LINE_HEIGHT = 1.06;

/** @param {Floor} floor @param {Room} room @returns {Shape} */
export function roundGeometry(floor, room) {
  const { labels, centres, span, toScale } = floor;
  const shares = [0, ...centres.map((centre) => centre / span)];
  const short = labels.length <= 18 && labels.every((name) => textWidth(name, 10) <= 16);
  return (short && !toScale ? withTiles : withNames)(floor, shares, room);
}

/**
 * What follows from the belt. No marker is longer than its machine.
 * @param {Floor} floor @param {number[]} shares @param {Oval} track @param {number} largest
 */
function along({ lengths, span, hasStore, store }, shares, track, largest) {
  const unit = track.length / span;
  const own = [hasStore && !store ? span / shares.length : store, ...lengths];
  const markers = shares.map((share, stop) => ({
    ...track.at(share),
    radius: Math.max(0, Math.min(largest, (own[stop] * unit) / 2 - 0.3)),
  }));
  return { track, shares, unit, markers, depth: track.radius, rise: 0 };
}

/** @param {Floor} floor @param {number[]} shares @param {Room} room @returns {Shape} */
function withTiles(floor, shares, { width, height }) {
  const size = Math.min(width, height);
  const tile = Math.min(size / 10.5, (2.1 * size) / shares.length);
  const belt = Math.max(22, size / 17);
  // A tile at the side or the foot of the ring reaches less far out than one at a corner.
  const track = new Oval(Math.min(width - 0.2 * tile, height) / 2 - tile - belt / 2 - 4, 0);
  const tiles = shares.map((share, stop) => {
    const { nx, ny } = track.at(share);
    const clear = (tile / 2) * (Math.abs(nx) + Math.abs(ny)) * 0.94;
    const { x, y } = track.at(share, belt / 2 + clear + 5);
    return stop ? { x, y, width: tile, height: tile } : null;
  });
  /** @type {(Label | null)[]} */
  const labels = tiles.map(
    (box, stop) => box && { x: box.x, y: box.y, anchor: "middle", lines: [floor.labels[stop - 1]] },
  );
  const font = tile * 0.46;
  return {
    ...along(floor, shares, track, belt / 2 - 2),
    width,
    height: size,
    belt,
    font,
    tiles,
    labels,
  };
}

/** @param {Floor} floor @param {number[]} shares @param {Room} room @returns {Shape} */
function withNames(floor, shares, { width, height: offered, scale, fixed }) {
  const [order, stations] = [floor.labels, shares.length];
  const mostASide = fixed ? Math.max(1, Math.floor((offered - 6) / LEAST_LINE)) : MOST_NAMES_A_SIDE;
  const onTheRight = shares.filter((share) => share > 0 && share <= 0.5).length;
  const fuller = Math.max(onTheRight, order.length - onTheRight, 1);
  const stride = Math.ceil(fuller / mostASide);
  const perSide = Math.ceil(fuller / stride);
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
  const gap = belt / 2 + (narrow ? 8 : 12) + (floor.toScale ? 7 : 0);
  const top = belt / 2 + 2.4 * Math.max(font, 11);
  const radius = Math.max(30, Math.min(width / 2 - nameWidth - gap - 2, height / 2 - top));
  const wastesHeight = fixed && stations > 12 && radius + top < 0.4 * height;
  const roomy = !wastesHeight && radius > 110 && (2 * Math.PI * radius) / stations > 34 * scale;
  const track = new Oval(radius, roomy ? 0 : Math.max(0, height - 2 * top - 2 * radius));

  /** @type {(Label | null)[]} */
  const labels = shares.map(() => null);
  const sites = order.map((_, index) => index + 1).filter((site) => site % stride === 0);
  const right = sites.filter((site) => shares[site] <= 0.5);
  const left = sites.filter((site) => shares[site] > 0.5).reverse();
  for (const [side, members] of /** @type {const} */ ([
    [1, right],
    [-1, left],
  ])) {
    const texts = members.map((site) => wrap(order[site - 1], font, nameWidth, mostLines));
    const spare = height - 4 - texts.flat().length * line;
    const padding = Math.min(8, Math.max(0, spare / members.length));
    const heights = texts.map((text) => text.length * line + padding);
    const wanted = members.map((site, index) => {
      const { y, ny } = track.at(shares[site], gap);
      return y + (ny * heights[index]) / 3;
    });
    const rows = spread(wanted, heights, height / 2 - 2);
    const cap = Math.max(radius + gap, ...rows.map((y) => Math.abs(y) - track.straight / 2));
    members.forEach((site, index) => {
      const y = rows[index];
      const rise = Math.max(0, Math.abs(y) - heights[index] / 3 - track.straight / 2) / cap;
      const clear = (radius + gap) * Math.sqrt(Math.max(0, 1 - rise ** 2));
      const alone = shares[site] === 0.5 && stations <= 10;
      const x = alone ? 0 : side * Math.max(clear, y < 0 ? 3.4 * Math.max(font, 11) : 6);
      const anchor = alone ? "middle" : side > 0 ? "start" : "end";
      labels[site] = { x, y, anchor, lines: texts[index] };
    });
  }
  const tiles = shares.map(() => null);
  return {
    ...along(floor, shares, track, belt / 2 - 1.5),
    width,
    height,
    belt,
    font,
    tiles,
    labels,
  };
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
