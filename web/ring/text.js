/** Fitting names into a width, which SVG does not do by itself. */

const FONT = 'system-ui, "Segoe UI", Roboto, "Noto Sans", sans-serif';

export const LINE_HEIGHT = 1.15;
// The least height of a name's line, in pixels.
export const LEAST_LINE = 9;

const context = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
context.font = `500 100px ${FONT}`;

/** @param {string} text @param {number} size */
export const textWidth = (text, size) => (context.measureText(text).width * size) / 100;

/** The pieces between which a line may break. @param {string} name */
export const wordsOf = (name) => name.split(/(?<=[\s_/-])/);

/**
 * At most `most` lines. What still does not fit loses its middle, since names that share a stem
 * usually differ at the end.
 * @param {string} name @param {number} size @param {number} width @param {number} most
 */
export function wrap(name, size, width, most) {
  const lines = [""];
  for (const word of wordsOf(name)) {
    const last = lines.length - 1;
    const fits = textWidth((lines[last] + word).trimEnd(), size) <= width;
    if (fits || !lines[last] || lines.length >= most) lines[last] += word;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line.trim(), size, width));
}

/** @param {string} line @param {number} size @param {number} width */
function shorten(line, size, width) {
  const full = textWidth(line, size);
  if (full <= width) return line;
  const letters = [...line];
  for (let kept = Math.floor((letters.length * width) / full); kept > 2; kept--) {
    const tail = Math.ceil(kept / 3);
    const text = `${letters.slice(0, kept - tail).join("")}…${letters.slice(-tail).join("")}`;
    if (textWidth(text, size) <= width) return text;
  }
  return `${letters[0]}…`;
}
