/** A layout on the ring beside today's and the best. While it is there, it is the chosen plan. */
import { ask } from "../core/core.js";
import { differsOnlyIn } from "../state/edits.js";
import { trackOf, withStockOf } from "../state/equipment.js";
import { state, update } from "../state/store.js";

/** @import { Claim, Message, Track } from "../state/types" */

let latest = 0;

/**
 * @param {string[]} order It may hold more copies than the scenario has.
 * @param {Message | null} [label] What the verdict calls it. With none it is made by hand, from the one on the ring.
 * @param {{track?: Track, claim?: Claim | null}} [about] Its track, if another, and what is proved of it.
 */
export async function showTrial(order, label = null, { track, claim = null } = {}) {
  const { checked, revision, trial, view } = state;
  if (!checked?.overview || checked.revision !== revision) return;
  const mine = ++latest;
  const priced = await price(order, label || view !== "trial" ? track : trial?.track);
  if (priced && mine === latest && revision === state.revision)
    update({ view: "trial", trial: { ...priced, label, claim } });
}

/** A trial is priced again after an edit, if it still has the right machines. */
export async function refreshTrial() {
  const { trial, revision, draft } = state;
  if (!trial || trial.revision === revision) return;
  const priced = await price(trial.layout.order, trial.track);
  if (state.trial !== trial || state.revision !== revision) return;
  // Money and the loop's length change no order of layouts, unless money is the objective.
  const holds =
    draft.objective !== "cost" &&
    differsOnlyIn(trial.draft, draft, ["title", "options", "costs", "loop_length"]);
  const [label, claim] = holds ? [trial.label, trial.claim] : [null, null];
  update({ trial: priced && { ...priced, label, claim } });
}

/** @param {string[]} order @param {Track} [wanted] */
async function price(order, wanted) {
  const { draft, revision, checked } = state;
  const track = wanted === trackOf(draft) ? undefined : wanted;
  const isOtherShop = Boolean(track) || withStockOf(draft, order) !== draft;
  try {
    const scene = isOtherShop
      ? await ask("decision.scene", { scenario: draft, order, track })
      : { layout: await ask("layout.evaluate", { scenario: draft, order }), versus: null };
    const overview = "overview" in scene ? scene.overview : checked?.overview;
    return overview ? { ...scene, overview, revision, draft, track, isOtherShop } : null;
  } catch {
    return null;
  }
}
