/** Starts the worker, tells the user if it dies, and starts it again. */
import { startCore } from "../core/core.js";
import { say } from "../i18n.js";
import { dismiss, notify, state, update } from "../state/store.js";
import { keepSolving } from "../work/solving.js";

// A scenario that exhausts the worker's memory would do so for ever.
const MOST_RESTARTS = 2;

export function startWorker() {
  let deaths = 0;
  let revision = -1;
  const retry = () => {
    deaths = 0;
    dismiss("worker");
    update({ worker: "starting" });
    if (state.work) keepSolving();
    else location.reload();
  };
  startCore({
    onReady: () => update({ worker: "ready" }),
    onDeath(cause) {
      deaths = revision === state.revision ? deaths + 1 : 1;
      revision = state.revision;
      if (deaths > MOST_RESTARTS || !state.work) {
        update({ worker: "failed" });
        const actions = [{ label: say("notice.retry"), run: retry }];
        notify({ id: "worker", kind: "error", message: say("worker.failed", { cause }), actions });
      } else {
        update({ worker: "starting" });
        notify({ id: "worker", kind: "warning", message: say("worker.restarted") });
        keepSolving();
      }
    },
  });
}
