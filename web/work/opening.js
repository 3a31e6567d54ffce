/** The reading of a file, which Stop can end. The scenario on the page stays as it was. */
import { redraw, update } from "../state/store.js";

/** @type {{name: string | null, bytes: number, seconds: number, control: AbortController} | null} */
let current = null;

export const beingRead = () => current;

/**
 * Runs `read`, in place of any that is under way. Its signal fires on Stop, or on the next one.
 * @param {string | null} name @param {number} bytes @param {(signal: AbortSignal) => Promise<void>} read
 */
export async function whileOpening(name, bytes, read) {
  current?.control.abort();
  const mine = { name, bytes, seconds: 0, control: new AbortController() };
  const began = performance.now();
  const clock = setInterval(() => {
    mine.seconds = (performance.now() - began) / 1000;
    redraw();
  }, 500);
  current = mine;
  update({ opening: true });
  try {
    await read(mine.control.signal);
  } finally {
    clearInterval(clock);
    if (current === mine) current = null;
    redraw();
  }
}

export function stopOpening() {
  if (!current) return;
  current.control.abort();
  current = null;
  update({ opening: false });
}
