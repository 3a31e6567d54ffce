/** News of the edit just made, with a way back. It goes at the next edit, which it must not undo. */
import { say } from "../i18n.js";
import { dismiss, notify, state, subscribe } from "../state/store.js";
import { undo } from "./history.js";

let changedAt = { revision: -1, id: "" };

subscribe(() => {
  const { revision, id } = changedAt;
  if (revision < 0 || revision === state.revision) return;
  changedAt = { revision: -1, id: "" };
  dismiss(id);
});

/** @param {string} id @param {import("../state/types").Message} message */
export function notifyUndoable(id, message) {
  dismiss(changedAt.id);
  changedAt = { revision: state.revision, id };
  notify({ id, kind: "info", message, actions: [{ label: say("grid.undo"), run: undo }] });
}
