/** A row or a line: the machines stand on the belt as tiles, with room for flows above and below. */
import { stopName } from "./floor.js";
import { LEAST_LINE, LINE_HEIGHT, textWidth, wrap } from "./text.js";
import { Straight } from "./track.js";

/** @import { Floor } from "./floor.js" */
/** @import { Label, Room, Shape } from "./types" */

const MARGIN = 4;
// A store has no length unless it is given one, but must still be seen.
const LEAST_STORE = 20;
const MOST_LINES = 3;
const LARGEST_TURNED = 14;
const LEAST_UNCUT = 10.5;

/** @param {Floor} floor @param {Room} room @returns {Shape} */
export function straightGeometry(floor, { width, height, scale }) {
  const length = width - 2 * MARGIN;
  const { unit, widths } = stopWidths(floor, length);
  let edge = 0;
  const shares = widths.map((each) => {
    edge += each;
    return (edge - each / 2) / length;
  });
  const names = widths.map((each, stop) => (each ? stopName(floor.labels, stop) : ""));
  if (!floor.hasStore) names[0] = "";
  const { turned, extent, texts } = lettering(names, widths, scale, 0.3 * height);

  const belt = 22 * scale;
  const median = widths.toSorted((one, other) => one - other)[widths.length >> 1];
  const marker = Math.min(10 * scale, median / 2 - 1);
  const numbers = marker >= 5 ? 2 * marker + 6 : 6;
  const tall = extent + numbers + 10;
  const free = Math.min(height - tall - belt - 2 * MARGIN, 0.8 * length);
  const [rise, depth] = [free / 2, free / 2];
  const foot = (tall - belt) / 2;
  const track = new Straight(length, foot + belt / 2 + 1.5);

  const xs = shares.map((share) => track.at(share).x);
  let taken = -Infinity;
  /** @type {(Label | null)[]} */
  const labels = texts.map(({ lines, font }, stop) => {
    const half = turned ? (lines.length * font) / 2 : 0;
    const isStore = stop === 0 || stop > floor.order.length;
    if (!names[stop] || (!isStore && xs[stop] - half < taken)) return null;
    taken = xs[stop] + half;
    const y = foot - numbers - (turned ? 2 : extent / 2 + 4);
    return { x: xs[stop], y, anchor: turned ? "start" : "middle", lines, font, turned };
  });
  return {
    width,
    height,
    track,
    belt,
    shares,
    unit,
    labels,
    depth,
    rise,
    font: LARGEST_TURNED * scale,
    markers: xs.map((x, stop) => ({
      x,
      y: foot - numbers / 2,
      radius: Math.min(marker, widths[stop] / 2 - 1),
    })),
    tiles: xs.map((x, stop) =>
      widths[stop]
        ? {
            x,
            y: foot - tall / 2,
            width: widths[stop] - Math.min(3, widths[stop] / 6),
            height: tall,
          }
        : null,
    ),
  };
}

/** In pixels, by stop. @param {Floor} floor @param {number} length */
function stopWidths({ track, hasStore, lengths, store, span }, length) {
  const stores = hasStore ? (track === "line" ? 2 : 1) : 0;
  const machines = span - store;
  const trueUnit = length / (machines + stores * store);
  const each = hasStore ? Math.max(LEAST_STORE, store * trueUnit) : 0;
  const unit = (length - stores * each) / machines;
  const widths = [each, ...lengths.map((own) => own * unit)];
  return { unit, widths: stores === 2 ? [...widths, each] : widths };
}

/**
 * Names lie flat if every one fits its tile whole, and otherwise all read upwards.
 * @param {string[]} names @param {number[]} widths @param {number} scale @param {number} most A turned name's length.
 */
function lettering(names, widths, scale, most) {
  for (const font of [18, 15, 13, 12].map((size) => size * scale)) {
    const texts = names.map((name, stop) => wrap(name, font, widths[stop] - 9, MOST_LINES));
    const isWhole = (/** @type {string[]} */ lines, /** @type {number} */ stop) =>
      !names[stop] ||
      lines.every((line) => !line.includes("…") && textWidth(line, font) <= widths[stop] - 9);
    if (!texts.every(isWhole)) continue;
    const lines = Math.max(...texts.map((text) => text.length));
    const extent = lines * font * LINE_HEIGHT;
    return { turned: false, extent, texts: texts.map((each) => ({ lines: each, font })) };
  }
  const texts = names.map((name, stop) => turnedText(name, widths[stop], scale, most));
  const extents = texts.flatMap(({ lines, font }) => lines.map((line) => textWidth(line, font)));
  return { turned: true, texts, extent: Math.max(...extents) };
}

/** Smaller type is better than a name with its middle cut out. @param {string} name @param {number} width @param {number} scale @param {number} most */
function turnedText(name, width, scale, most) {
  const largest = Math.max(LEAST_LINE, Math.min(LARGEST_TURNED * scale, width - 5));
  const sized = (/** @type {number} */ font) => {
    const room = Math.floor((width - 4) / (font * LINE_HEIGHT));
    return { font, lines: wrap(name, font, most, Math.max(1, Math.min(MOST_LINES, room))) };
  };
  const text = sized(largest);
  if (text.lines.every((line) => !line.includes("…"))) return text;
  return sized(Math.min(largest, Math.max(LEAST_UNCUT, (most - 1) / textWidth(name, 1))));
}
