/**
 * The address's query: the language, the open tab, and the place within it, such as `step=5`.
 * Going to another tab or place makes an entry in the browser's history, so that Back returns.
 */
import { state, subscribe, update } from "../state/store.js";

/**
 * @typedef {object} Place
 * @property {string[]} names Its parameters.
 * @property {(values: Record<string, string>) => void} read Takes those that the address has, unchecked.
 * @property {() => Record<string, string> | null} write Null while the tab is on its way somewhere.
 */

/** @type {Map<string, Place>} */
const places = new Map();

/** What the current entry of the history holds. `place` is null until the tab has arrived. */
let entry = { tab: "", place: /** @type {string | null} */ (null), language: "" };
/** The field whose typing made the current entry: a number's digits share one. @type {Element | null} */
let typedIn = null;
let pending = 0;

/** @param {string} tab @param {Place} place */
export function keepInAddress(tab, place) {
  places.set(tab, place);
}

const placeNow = () => (places.has(state.tab) ? (places.get(state.tab)?.write() ?? null) : {});

/** The page's address up to its fragment; empty while the open tab does not know its place. */
export function addressOfPlace() {
  const values = placeNow();
  return values ? addressWith(values) : "";
}

/** @param {Record<string, string>} values */
function addressWith(values) {
  const query = new URLSearchParams(location.search);
  const ours = ["lang", "tab", ...[...places.values()].flatMap(({ names }) => names)];
  for (const name of ours) query.delete(name);
  for (const pair of Object.entries({ lang: state.language, tab: state.tab, ...values })) {
    query.set(...pair);
  }
  return new URL(`?${query}`, location.href).href;
}

export function followPlace() {
  arrive(state.tab);
  addEventListener("popstate", () => arrive(history.state?.tab ?? state.tab));
  addEventListener("change", () => {
    typedIn = null;
  });
  // With a long link the history is slow to write, so it does not hold up the drawing.
  subscribe(() => {
    if (!pending) pending = setTimeout(record);
  });
}

/** @param {string} tab */
function arrive(tab) {
  const query = new URLSearchParams(location.search);
  update({ tab, highlight: null });
  for (const [owner, { names, read }] of places) {
    const values = Object.fromEntries([...query].filter(([name]) => names.includes(name)));
    if (!Object.keys(values).length) continue;
    if (!query.has("tab")) update({ tab: owner });
    read(values);
  }
  entry = { tab: state.tab, place: null, language: "" };
  typedIn = null;
}

function record() {
  pending = 0;
  const { tab, language } = state;
  const values = placeNow();
  const place = values && JSON.stringify(values);
  const sameTab = tab === entry.tab;
  if (sameTab && (!values || (place === entry.place && language === entry.language))) return;
  const field = document.activeElement instanceof HTMLInputElement ? document.activeElement : null;
  const movedWithin = entry.place !== null && place !== entry.place;
  const isNew = !sameTab || (movedWithin && !(field && field === typedIn));
  entry = { tab, place, language };
  if (isNew) typedIn = field;
  try {
    const address = addressWith(values ?? {}) + location.hash;
    history[isNew ? "pushState" : "replaceState"]({ ...history.state, tab }, "", address);
  } catch {
    // Safari refuses more than 100 changes in 10 s. The next redraw tries again.
    entry.language = "";
  }
}
