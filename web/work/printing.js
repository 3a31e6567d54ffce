/** The page's own Print, which waits for the report's parts. The browser's does not. */
import { redraw } from "../state/store.js";

/** @type {(() => Promise<unknown> | undefined)[]} */
const preparations = [];

/** @param {(typeof preparations)[number]} prepare */
export const prepareForPrint = (prepare) => preparations.push(prepare);

export async function printReport() {
  await Promise.all(preparations.map((prepare) => prepare()));
  redraw();
  setTimeout(print);
}
