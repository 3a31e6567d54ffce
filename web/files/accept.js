/** Puts what was read on the page, with a line that says what was understood. */
import { say } from "../i18n.js";
import { withEquipment } from "../state/equipment.js";
import { dismiss, notify, state, update } from "../state/store.js";
import { edit, openDraft, undo } from "../work/history.js";

/** @import { MachineList } from "../core/bridge" */
/** @import { Draft } from "../state/types" */
/** @import { Source } from "./reading" */

/** @param {Source} source @param {(source: Source) => void} change Opens the import dialog. */
export function accept(source, change) {
  const { name, reading } = source;
  const { draft, listing, summary, notes = [], table } = reading;
  if (listing) acceptList(listing);
  if (!draft) return;
  const before = state.draft;
  const actions = table ? [{ label: say("import.change"), run: () => change(source) }] : [];
  if (name === null) {
    update({ opening: false });
    edit({ title: before.title, ...draft });
    if (before.products?.length && draft.products) {
      actions.unshift({ label: say("import.append"), run: () => append(before, draft) });
    }
  } else {
    openDraft(summary ? { title: name.replace(/\.\w{1,5}$/, "").slice(0, 200), ...draft } : draft);
  }
  // The grid asks about near twins itself, with a button that merges them.
  const details = notes.filter(({ key }) => key !== "table.near_twins");
  if (summary) notify({ id: "reading", kind: "info", message: summary, details, actions });
}

/** @param {MachineList} listing */
function acceptList(listing) {
  const { machines = state.draft.machines, layout, lengths, copies, notes } = listing;
  const equipped = withEquipment({ ...state.draft, machines }, listing);
  edit(layout ? { ...equipped, layout } : equipped);
  update({ opening: false, ...(layout && { view: "best", trial: null, askingToday: null }) });
  const given = [layout && "list.site", lengths && "list.length", copies && "list.copies"];
  const parts = given.flatMap((key) => (key ? [say(key)] : []));
  notify({ id: "today", kind: "info", message: say("import.list", { parts }), details: notes });
}

/** The pasted products go after the earlier ones. @param {Draft} before @param {Draft} pasted */
function append(before, pasted) {
  if (state.draft.products === pasted.products) undo();
  const machines = [...new Set([...before.machines, ...pasted.machines])];
  edit({ ...before, machines, products: [...(before.products ?? []), ...(pasted.products ?? [])] });
  dismiss("reading");
}
