/** A row or a line: the machines stand on the belt as tiles, with room for flows above and below. */
import { stopName } from "./floor.js";
import { LEAST_LINE, LINE_HEIGHT, textWidth, wrap } from "./text.js";
import { Straight } from "./track.js";

/** @import { Floor } from "./floor.js" */
/** @import { Label, Room, Shape } from "./types" */
/** @typedef {{lines: string[], font: number, turned: boolean}} Text */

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
  if (floor.track === "line" && !floor.order.length) shares[1] = 1 - shares[0];
  const names = widths.map((each, stop) => (each ? stopName(floor.labels, stop) : ""));
  if (!floor.hasStore) names[0] = "";
  const isStore = (/** @type {number} */ stop) => stop === 0 || stop > floor.order.length;
  const flat = flatTexts(names, widths, scale, isStore);
  const texts = names.map(
    (name, stop) => flat?.[stop] ?? turnedText(name, widths[stop], scale, 0.3 * height),
  );
  const extent = Math.max(...texts.map(extentOf));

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
  const labels = texts.map(({ lines, font, turned }, stop) => {
    const half = turned ? (lines.length * font) / 2 : 0;
    if (!names[stop] || (!isStore(stop) && xs[stop] - half < taken)) return null;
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
  if (!machines) return { unit: 1, widths: Array(stores).fill(length / 8) };
  const trueUnit = length / (machines + stores * store);
  const each = hasStore ? Math.max(LEAST_STORE, store * trueUnit) : 0;
  const unit = (length - stores * each) / machines;
  const widths = [each, ...lengths.map((own) => own * unit)];
  return { unit, widths: stores === 2 ? [...widths, each] : widths };
}

/** How tall it stands. @param {Text} text */
const extentOf = ({ lines, font, turned }) =>
  turned
    ? Math.max(...lines.map((line) => textWidth(line, font)))
    : lines.length * font * LINE_HEIGHT;

/**
 * Names lie flat if every machine's fits its tile whole. A store's that does not is left out.
 * @param {string[]} names @param {number[]} widths @param {number} scale @param {(stop: number) => boolean} isStore
 * @returns {(Text | null)[] | null}
 */
function flatTexts(names, widths, scale, isStore) {
  for (const font of [18, 15, 13, 12].map((size) => size * scale)) {
    const texts = names.map((name, stop) => {
      const room = widths[stop] - 9;
      const lines = wrap(name, font, room, MOST_LINES);
      const isWhole = lines.every((line) => !line.includes("…") && textWidth(line, font) <= room);
      return isWhole ? { lines, font, turned: false } : null;
    });
    if (texts.every((text, stop) => text || isStore(stop))) return texts;
  }
  return null;
}

/** Smaller type is better than a name with its middle cut out. @param {string} name @param {number} width @param {number} scale @param {number} most */
function turnedText(name, width, scale, most) {
  const largest = Math.max(LEAST_LINE, Math.min(LARGEST_TURNED * scale, width - 5));
  const sized = (/** @type {number} */ font) => {
    const room = Math.floor((width - 4) / (font * LINE_HEIGHT));
    return {
      font,
      turned: true,
      lines: wrap(name, font, most, Math.max(1, Math.min(MOST_LINES, room))),
    };
  };
  const text = sized(largest);
  if (text.lines.every((line) => !line.includes("…"))) return text;
  return sized(Math.min(largest, Math.max(LEAST_UNCUT, (most - 1) / textWidth(name, 1))));
}
