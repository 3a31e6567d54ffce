/** For what belongs to the paper's problem alone: says why it is missing, and offers that problem. */
import { html } from "lit-html";
import { say, t } from "../i18n.js";
import { plainLoop, siteCount, trackOf } from "../state/equipment.js";
import { dismiss, notify, state, subscribe } from "../state/store.js";
import { edit, undo } from "../work/history.js";

/** The revision that the change made. Its notice must not offer to undo a later edit. */
let changedAt = -1;

subscribe(() => {
  if (changedAt < 0 || changedAt === state.revision) return;
  changedAt = -1;
  dismiss("plain");
});

function makePlain() {
  edit(plainLoop(state.draft));
  changedAt = state.revision;
  const actions = [{ label: say("grid.undo"), run: undo }];
  notify({ id: "plain", kind: "info", message: say("plain.changed"), actions });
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
