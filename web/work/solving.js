/** After every change: check the draft, then solve it. A late reply never overwrites a newer one. */
import { ask, reasonOf } from "../core/core.js";
import { stopQueries } from "../core/query.js";
import { TwoCoreSolve } from "../core/two-cores.js";
import { say } from "../i18n.js";
import { settle } from "../state/edits.js";
import { dismiss, notify, state, update } from "../state/store.js";
import { refreshTrial } from "./trial.js";

/** @import { Dated } from "../state/types" */
/** @typedef {Dated & {job: TwoCoreSolve}} Proof */

// Answers can come faster than they can be read, and drawing each would slow the next.
const PROGRESS_MS = 250;
// A job that ends this soon after its proof is drawn once, with its last answer.
const PROOF_GRACE_MS = 60;

let solving = new AbortController();
/** The proof for the scenario on the page, while there is more of it to do. @type {Proof | null} */
let proof = null;

/** @param {string[]} [start] A layout to improve on. */
export function solve(start) {
  proof?.job.drop();
  proof = null;
  update({ solver: "waiting", seconds: 0 });
  return inPlaceOfTheLast(async (control) => {
    const { revision, draft } = state;
    const checked = await ask("draft.check", { scenario: draft });
    if (solving !== control) return;
    const { overview } = checked;
    const newcomers = (checked.layout ?? []).filter(notAmong(draft.layout));
    if (newcomers.length) sayWhereNewMachinesStand(newcomers.length);
    update({ checked: { ...checked, revision }, draft: settle(state.draft, checked) });
    if (!overview) return update({ solver: "failed", best: null, trial: null });
    refreshTrial();
    proof = { job: new TwoCoreSolve({ scenario: draft, start }), revision, overview };
    await advance(proof, control);
  });
}

/** @param {string[] | null} [names] */
function notAmong(names) {
  const known = new Set(names);
  return (/** @type {string} */ name) => !known.has(name);
}

/** Their sites are our assumption, and today's turnover rests on it. @param {number} count */
function sayWhereNewMachinesStand(count) {
  const actions = [{ label: say("today.change"), run: () => update({ askingToday: "" }) }];
  notify({ id: "today", kind: "info", message: say("today.newcomers", { count }), actions });
}

/** Takes the proof up where it halted, for another time limit; or afresh, if its worker has died. */
export function keepSolving() {
  const halted = proof;
  if (halted?.job.isAlive) return inPlaceOfTheLast((control) => advance(halted, control));
  return solve(state.best?.revision === state.revision ? state.best.layout?.order : undefined);
}

/** Halts every long job, and keeps what each has found. */
export function stop() {
  solving.abort();
  stopQueries();
}

/** @param {(control: AbortController) => Promise<void>} work */
async function inPlaceOfTheLast(work) {
  solving.abort();
  const control = new AbortController();
  solving = control;
  dismiss("solving");
  try {
    await work(control);
  } catch (error) {
    if (solving !== control) return;
    proof = null;
    update({ solver: "failed" });
    const actions = [{ label: say("notice.retry"), run: keepSolving }];
    notify({ id: "solving", kind: "error", message: reasonOf(error), actions });
  }
}

/** @param {Proof} current @param {AbortController} control */
async function advance({ job, revision, overview }, control) {
  const { signal } = control;
  const began = performance.now() - state.seconds * 1000;
  let { best } = state;
  /** The time that the proof took. The job then goes on, for a tie with fewer moves. */
  let provedIn = 0;
  const elapsed = () => provedIn || (performance.now() - began) / 1000;
  const tick = () => solving === control && update({ best, seconds: elapsed() });
  let clock = setInterval(tick, PROGRESS_MS);
  /** @param {import("../core/bridge").Best} answer */
  const onAnswer = (answer) => {
    best = { ...answer, revision, overview };
    if (provedIn || answer.status !== "optimal") return;
    provedIn = elapsed();
    // The proof shows at once. The ring then stands still, and takes only the last of the ties.
    clearInterval(clock);
    clock = setTimeout(tick, PROOF_GRACE_MS);
  };
  update({ solver: "solving" });
  const { finished } = await job
    .advance({ signal, seconds: state.timeLimit, onAnswer })
    .finally(() => clearInterval(clock));
  if (solving !== control) return;
  tick();
  if (finished || provedIn) {
    job.drop();
    proof = null;
    return update({ solver: "finished" });
  }
  // Stopped before its first answer, the solver knows nothing of this scenario.
  if (state.best?.revision !== revision) update({ best: null });
  update({ solver: signal.aborted ? "stopped" : "timed_out" });
}
