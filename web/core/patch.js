/**
 * A draft as its difference from an earlier one. An edit shares every row that it leaves alone, so
 * sending or saving it costs as little for 50,000 products as for five.
 */

/** @import { DraftDocument as Draft, Patch } from "./bridge" */

// A slice of work on the main thread, well under what a key press would feel.
const SLICE_MS = 12;
const PIECE_LENGTH = 200_000;

/** The products, or the rows of a matrix. @param {Draft | null} draft @returns {unknown[]} */
export const rowsOf = (draft) => draft?.flows ?? draft?.products ?? [];

/** @param {unknown[]} base Earlier rows. @param {Draft} draft @returns {Patch} */
export function difference(base, draft) {
  const part = draft.flows ? "flows" : "products";
  /** @type {Map<unknown, number> | undefined} */
  let places;
  /** @type {Patch["runs"]} */
  const runs = [];
  let expected = 0;
  for (const row of rowsOf(draft)) {
    if (base[expected] !== row) places ??= new Map(base.map((each, index) => [each, index]));
    const place = base[expected] === row ? expected : places?.get(row);
    const last = runs.at(-1);
    if (place === undefined) {
      if (last && "rows" in last) last.rows.push(row);
      else runs.push({ rows: [row] });
      expected++;
    } else {
      if (last && "stop" in last && last.stop === place) last.stop++;
      else runs.push({ start: place, stop: place + 1 });
      expected = place + 1;
    }
  }
  return { head: { ...draft, [part]: undefined }, part, runs };
}

/** @param {unknown[]} base @param {Patch} patch */
export function patched(base, { head, part, runs }) {
  const rows = runs.flatMap((run) => ("rows" in run ? run.rows : base.slice(run.start, run.stop)));
  return /** @type {Draft} */ ({ ...head, [part]: rows });
}

/** Whether the patch's own rows fit in so many characters. @param {Patch} patch @param {number} most */
export function fits({ runs }, most) {
  let length = 0;
  const add = (/** @type {unknown} */ part) => {
    length += JSON.stringify(part).length;
    return length <= most;
  };
  return runs.every((run) => ("rows" in run ? run.rows.every(add) : add(run)));
}

/** The patch as JSON, made without holding the main thread. @param {Patch} patch */
export async function patchText({ runs, ...rest }) {
  const breathe = pacer();
  let text = "";
  for (const run of runs) {
    if (text) text += ",";
    if ("rows" in run) {
      let comma = "";
      text += '{"rows":[';
      for (const piece of pieces(run.rows)) {
        text += comma + piece;
        comma = ",";
        await breathe();
      }
      text += "]}";
    } else text += JSON.stringify(run);
  }
  return `${JSON.stringify(rest).slice(0, -1)},"runs":[${text}]}`;
}

/** The rows as JSON, with commas between but no brackets round, a few at a time. @param {unknown[]} rows */
export function* pieces(rows) {
  let piece = "";
  for (const row of rows) {
    piece += (piece && ",") + JSON.stringify(row);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece) yield piece;
}

/** Gives a function to await inside a long loop, which lets the page run now and then. */
export function pacer() {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    // Not a timer, which a hidden tab would put off for a second or more.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resume) => {
      port1.onmessage = resume;
      port2.postMessage(null);
    });
    port1.close();
    since = performance.now();
  };
}
