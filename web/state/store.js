/** The page's one state. Changes go through `update`, and the page is drawn from it. */

/** @import { Layout, Message, Notice, Overview, State } from "./types" */

/** The values of `?tab=`. "products" is the tab of the routes and the ring. */
export const TABS = ["products", "method", "plan", "practice"];

/** @type {State} */
export const state = {
  draft: { version: 1, machines: [], products: [] },
  typing: null,
  sheet: "routes",
  revision: 0,
  work: 0,
  opening: false,
  checked: null,
  best: null,
  trial: null,
  view: "best",
  worker: "starting",
  solver: "waiting",
  seconds: 0,
  timeLimit: 60,
  product: null,
  highlight: null,
  notices: [],
  askingToday: null,
  tab: "products",
  language: "en",
  theme: "auto",
  presenting: false,
  printing: false,
};

/** @type {(() => void)[]} */
const listeners = [];
let scheduled = false;

/** @param {() => void} listener Runs after any change. */
export function subscribe(listener) {
  listeners.push(listener);
}

/** @param {Partial<State>} changes */
export function update(changes) {
  Object.assign(state, changes);
  redraw();
}

/** For a view that keeps state of its own. Changes made together are drawn once. */
export function redraw() {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => {
    scheduled = false;
    for (const listener of listeners) listener();
  });
}

/**
 * The layout on the ring, if there is one yet.
 * @returns {{view: State["view"], layout: Layout, overview: Overview, stale: boolean} | null}
 */
export function shown() {
  const { view, trial, best, checked, revision } = state;
  if (view === "trial" && trial) return { ...trial, view, stale: trial.revision !== revision };
  if (view !== "today" && best?.layout) {
    const { layout, overview } = best;
    return { view: "best", layout, overview, stale: best.revision !== revision };
  }
  if (!checked?.overview) return null;
  const { overview } = checked;
  return { view: "today", layout: overview.today, overview, stale: checked.revision !== revision };
}

/** Whether the user has said how the machines stand. If not, "today" is only the listed order. */
export const hasToday = () => Boolean(state.draft.layout?.length);

/** Shows a notice, in place of any with the same id. @param {Notice} notice */
export function notify(notice) {
  update({ notices: [...state.notices.filter(({ id }) => id !== notice.id), notice] });
}

/** @param {string[]} ids */
export function dismiss(...ids) {
  update({ notices: state.notices.filter(({ id }) => !ids.includes(id)) });
}

/**
 * Says that a file or a link could not be opened. The work on the page stays as it was.
 * @param {Message} message @param {Notice["actions"]} [actions]
 */
export function failToOpen(message, actions) {
  update({ opening: false });
  notify({ id: "opening", kind: "error", message, actions });
}

export const failedToOpen = () => state.notices.some(({ id }) => id === "opening");
