/** For what belongs to the paper's problem alone: says why it is missing, and offers that problem. */
import { html } from "lit-html";
import { say, t } from "../i18n.js";
import { plainLoop, siteCount, trackOf } from "../state/equipment.js";
import { state } from "../state/store.js";
import { edit } from "../work/history.js";
import { notifyUndoable } from "../work/undoable.js";

function makePlain() {
  edit(plainLoop(state.draft));
  notifyUndoable("plain", say("plain.changed"));
}

/** @param {"method" | "certificate"} subject */
export function plainLoopOffer(subject) {
  const { draft } = state;
  const hasCopies = siteCount(draft) > draft.machines.length;
  const differs = trackOf(draft) === "loop" ? "copies" : hasCopies ? "both" : "track";
  const track = say(`plain.on_${trackOf(draft)}`);
  return html`
    <div class="invitation" data-testid="plain-only">
      <p><b>${t(`plain.${subject}`)}</b> ${t(`plain.has_${differs}`, { track })}</p>
      <p class="no-print"><button data-testid="make-plain" @click=${makePlain}>${t(`plain.without_${differs}`)}</button></p>
    </div>`;
}
