/** Starts the worker, says why if it cannot start or dies, and starts it again. */
import { WorkerEnded, WorkerNotStarted } from "../core/connection.js";
import { isLackOfMemory, whyNotStarted } from "../core/failure.js";
import { mainWorker, startCore } from "../core/workers.js";
import { say } from "../i18n.js";
import { dismiss, notify, state, subscribe, update } from "../state/store.js";
import { keepSolving } from "../work/solving.js";

/** @import { Message } from "../state/types" */

// A scenario that exhausts the worker's memory would do so for ever.
const MOST_RESTARTS = 2;
const SLOW_START_MS = 12_000;

let deaths = 0;
let revisionAtDeath = -1;
let slowStart = 0;

export function startWorker() {
  startCore({ onReady, onDeath });
  awaitStart();
  // The solver's own notice would only say, less well, what the worker's does.
  subscribe(() => {
    if (state.worker === "failed" && isShown("worker") && isShown("solving")) dismiss("solving");
  });
}

/** @param {string} wanted */
const isShown = (wanted) => state.notices.some(({ id }) => id === wanted);

function awaitStart() {
  update({ worker: "starting" });
  const explain = () => notify({ id: "worker-slow", kind: "info", message: say("worker.slow") });
  slowStart = setTimeout(explain, SLOW_START_MS);
}

function endWaiting() {
  clearTimeout(slowStart);
  dismiss("worker-slow");
}

function onReady() {
  endWaiting();
  // Any request starts a worker, so one can come up without Try again.
  if (state.worker === "failed") dismiss("worker");
  update({ worker: "ready" });
}

/** @param {Error} death */
function onDeath(death) {
  endWaiting();
  if (death instanceof WorkerNotStarted) return giveUp(whyNotStarted(death.message));
  if (death instanceof WorkerEnded) {
    awaitStart();
    if (state.work && ["waiting", "solving"].includes(state.solver)) keepSolving();
    else mainWorker();
    return;
  }
  deaths = revisionAtDeath === state.revision ? deaths + 1 : 1;
  revisionAtDeath = state.revision;
  if (deaths > MOST_RESTARTS || !state.work) {
    const cause = death.message;
    return giveUp(isLackOfMemory(cause) ? say("page.no_memory") : say("worker.failed", { cause }));
  }
  awaitStart();
  notify({ id: "worker", kind: "warning", message: say("worker.restarted") });
  keepSolving();
}

/** @param {Message} message */
function giveUp(message) {
  update({ worker: "failed" });
  const actions = [{ label: say("notice.retry"), run: retry }];
  notify({ id: "worker", kind: "error", message, actions });
}

function retry() {
  deaths = 0;
  dismiss("worker");
  if (!state.work) return location.reload();
  awaitStart();
  keepSolving();
}
