/** After every change: check the draft, then solve it. A late reply never overwrites a newer one. */
import { ask, reasonOf, run } from "../core/core.js";
import { stopQueries } from "../core/query.js";
import { settle } from "./edits.js";
import { dismiss, notify, state, update } from "./store.js";

/** @import { Checked, Layout, Message } from "./types" */

let solving = new AbortController();
let latestTrial = 0;

/** @param {string[]} [start] A layout to improve on. */
export async function solve(start) {
  solving.abort();
  const control = new AbortController();
  solving = control;
  const { revision, draft } = state;
  const isLatest = () => solving === control;
  dismiss("solving");
  update({ solver: "waiting", seconds: 0 });
  let clock = 0;
  try {
    /** @type {Checked} */
    const checked = await ask("draft.check", { scenario: draft });
    if (!isLatest()) return;
    const { overview } = checked;
    update({ checked: { ...checked, revision }, draft: settle(state.draft, checked) });
    if (!overview) return update({ solver: "failed", best: null, trial: null });
    refreshTrial(checked);

    const began = performance.now();
    const tick = () => update({ seconds: (performance.now() - began) / 1000 });
    clock = setInterval(tick, 250);
    update({ solver: "solving" });
    const { finished } = await run(
      "layout.solve",
      { scenario: draft, start },
      {
        signal: control.signal,
        seconds: state.timeLimit,
        onAnswer: (answer) => update({ best: { ...answer, revision, overview } }),
      },
    );
    if (!isLatest()) return;
    tick();
    // Stopped before its first answer, the solver knows nothing of this scenario.
    if (state.best?.revision !== revision) update({ best: null });
    update({ solver: finished ? "finished" : control.signal.aborted ? "stopped" : "timed_out" });
  } catch (error) {
    if (!isLatest()) return;
    update({ solver: "failed" });
    const actions = [{ label: { key: "notice.retry", parameters: {} }, run: () => solve() }];
    notify({ id: "solving", kind: "error", message: reasonOf(error), actions });
  } finally {
    clearInterval(clock);
  }
}

/** Ends every long job, and keeps what each has found. */
export function stop() {
  solving.abort();
  stopQueries();
}

/** Goes on from the best layout, for another time limit. */
export function keepSolving() {
  return solve(state.best?.revision === state.revision ? state.best.layout?.order : undefined);
}

/**
 * Puts a layout on the ring beside today's and the best: a hand-made one, or one that a tab offers.
 * @param {string[]} order @param {Message | null} [label] What the verdict calls it.
 */
export async function showTrial(order, label = null) {
  const { checked, revision, draft } = state;
  if (!checked?.overview || checked.revision !== revision) return;
  const mine = ++latestTrial;
  /** @type {Layout | null} */
  const layout = await ask("layout.evaluate", { scenario: draft, order }).catch(() => null);
  if (layout && mine === latestTrial && revision === state.revision) {
    update({ view: "trial", trial: { layout, label, revision, overview: checked.overview } });
  }
}

/** A trial is priced again after an edit, if it still has the right machines. */
async function refreshTrial(/** @type {Checked} */ { overview }) {
  const { trial, revision, draft } = state;
  if (!trial || !overview || trial.revision === revision) return;
  const { order } = trial.layout;
  const layout = await ask("layout.evaluate", { scenario: draft, order }).catch(() => null);
  if (state.trial !== trial || state.revision !== revision) return;
  update({ trial: layout && { layout, label: null, revision, overview } });
}
