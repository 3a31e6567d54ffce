/** What the core says of the chosen plan. It is kept ready, since the browser's Print cannot wait. */
import { Query } from "../core/query.js";
import { redraw, state, subscribe } from "../state/store.js";
import { choice } from "../work/chosen.js";
import { prepareForPrint } from "../work/printing.js";

// A drag passes through many layouts.
const QUIET_MS = 120;

const query = new Query("decision.report");

let quiet = 0;
/** @type {(() => void)[]} */
let waiting = [];

/** Asks, if need be. `answer` may be an earlier plan's, and is then `stale`. */
export function recommendation() {
  const { chosen, ...rest } = choice();
  if (chosen) query.about({ chosen, ...rest });
  const isExpected = chosen || state.solver === "waiting" || state.solver === "solving";
  const answer = isExpected && !query.error ? query.answer : undefined;
  return { answer, stale: !chosen || query.stale, error: chosen && query.error };
}

prepareForPrint(
  () =>
    new Promise((resolve) => {
      waiting.push(() => resolve(null));
      redraw();
    }),
);

subscribe(() => {
  clearTimeout(quiet);
  const isBusy = state.solver === "waiting" || state.solver === "solving";
  if (!isBusy) quiet = setTimeout(recommendation, QUIET_MS);
  if (!waiting.length || (recommendation() && query.running)) return;
  for (const go of waiting) go();
  waiting = [];
});
