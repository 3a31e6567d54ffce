/** The scenario on the page: opening another, editing this one, undo and redo. */
import { stopQueries } from "../core/query.js";
import { differsOnlyIn } from "../state/edits.js";
import { dismiss, state, update } from "../state/store.js";
import { solve } from "./solving.js";

/** @import { Draft, Typing } from "../state/types" */

// Drafts share all that an edit leaves alone, so a long history costs little.
const MOST_UNDO = 200;

/** @type {Draft[]} */
let past = [];
/** @type {Draft[]} */
let future = [];

export const canUndo = () => past.length > 0;
export const isEdited = () => past.length + future.length > 0;
export const canRedo = () => future.length > 0;

/** Replaces the page's scenario. The one before stays among the recent ones. @param {Draft} draft */
export function openDraft(draft) {
  past = [];
  future = [];
  update({ work: state.work + 1, opening: false, checked: null, best: null, trial: null });
  update({ view: "best", product: null, highlight: null, typing: null, askingToday: null });
  dismiss("reading", "today");
  replace(draft);
}

/** Opens a cell of the grid, as it was before a reload. @param {Typing} typing */
export function resumeTyping(typing) {
  update({ sheet: typing.sheet, typing });
}

/** One step of undo, which is solved by itself. @param {Draft} draft */
export function edit(draft) {
  if (draft === state.draft) return;
  // After a link that could not be opened, the first edit begins the work.
  if (!state.work) update({ work: 1 });
  past = [...past.slice(-MOST_UNDO), state.draft];
  future = [];
  replace(draft);
}

export function undo() {
  travel(past, future);
}

export function redo() {
  travel(future, past);
}

/** @param {Draft[]} from @param {Draft[]} to */
function travel(from, to) {
  const draft = from.pop();
  if (!draft) return;
  to.push(state.draft);
  dismiss("today");
  replace(draft);
}

/** @param {Draft} draft */
function replace(draft) {
  const changesNoAnswer = differsOnlyIn(state.draft, draft, ["title", "options"]);
  dismiss("opening");
  update({ draft });
  if (changesNoAnswer && state.checked) return;
  stopQueries();
  update({ revision: state.revision + 1 });
  solve();
}
