/** The one plan that the verdict, the report and the workbook are about. */
import { assumedLengths, trackOf } from "../state/equipment.js";
import { state } from "../state/store.js";

/** @import { Chosen } from "../core/bridge" */

/** The trial while that is on the ring, and otherwise the best. A look at today's changes nothing. */
export const chosenTrial = () => (state.view === "trial" ? state.trial : null);

/** For the core: the chosen plan, and the best layout beside it. Neither is of an earlier scenario. */
export function choice() {
  const { best: found, revision, draft } = state;
  const track = trackOf(draft);
  /** @type {Chosen | null} */
  let best = null;
  if (found?.layout && found.revision === revision) {
    const { status, bound, layout, overview } = found;
    const { objective } = overview;
    best = {
      order: layout.order,
      track,
      claim: { status, bound, objective, among: "orders", limit: 0 },
    };
  }
  const shop = state.checked?.overview;
  const gaps = {
    lengths: assumedLengths(draft, shop),
    products: (draft.products?.length ?? 0) - (shop?.products.length ?? 0),
  };
  const trial = chosenTrial();
  if (!trial) return { chosen: best, best, gaps };
  const chosen = { order: trial.layout.order, track: trial.track ?? track, claim: trial.claim };
  return { chosen: trial.revision === revision ? chosen : null, best, gaps };
}
