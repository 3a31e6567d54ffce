/** The address's fragment: `#v1.…` opens a scenario, and follows it as it changes. */
import { ask, reasonOf } from "../core/core.js";
import { say } from "../i18n.js";
import {
  dismiss,
  failedToOpen,
  failToOpen,
  redraw,
  state,
  subscribe,
  update,
} from "../state/store.js";
import { openExample } from "../work/examples.js";
import { openDraft } from "../work/history.js";
import { addressChanged, openEntryOfLink, openLatestEntry, resumeTab } from "./autosave.js";
import { addressOfPlace, followPlace } from "./place.js";

/** @import { Draft, Message } from "../state/types" */

// Firefox refuses an address over a mebibyte. Safari refuses more than 100 changes in 10 s.
const LONGEST_ADDRESS = 1_000_000;
const PAUSE_MS = 120;

/** The link to the page's scenario. @type {{draft: Draft | null, fragment: string, problem: Message | null}} */
let link = { draft: null, fragment: "", problem: null };
let asking = false;
let written = "";
let lastOpened = 0;
/** The entries of the browser's history that belong to one scenario share a mark, reloads or not. */
let marked = { work: 0, mark: 0 };
/** The mark of the entry that the next scenario is opened from. @type {number | undefined} */
let inherited;

/** The link to the open tab and the scenario as they are now; `url` is empty while there is none. */
export function currentLink() {
  const fresh = link.draft === state.draft;
  const place = addressOfPlace();
  return {
    url: fresh && place && link.fragment ? place + link.fragment : "",
    problem: fresh ? link.problem : null,
  };
}

/** Opens the link in the address, or failing that the latest work, or failing that the example. */
export async function openFromAddress() {
  inherited = history.state?.mark;
  followPlace();
  addEventListener("popstate", onTravel);
  if (!(await resumeTab())) {
    if (location.hash.length > 1) openLink(location.hash);
    else if (!(await openLatestEntry())) openExample();
  }
  subscribe(follow);
}

/** Back, Forward, or a link pasted over this one. */
function onTravel() {
  const mark = history.state?.mark;
  written = "";
  // An earlier entry of the open scenario has its link as it was then. Back must undo no edits.
  if (location.hash.length < 2 || (mark === marked.mark && marked.work === state.work)) {
    lastOpened++;
    dismiss("opening");
    return update({ opening: false });
  }
  inherited = mark;
  openLink(location.hash);
}

/** @param {string} fragment */
async function openLink(fragment) {
  const mine = ++lastOpened;
  const { work } = state;
  dismiss("opening");
  update({ opening: true });
  if ((await openEntryOfLink(fragment)) || mine !== lastOpened) return;
  try {
    const draft = await ask("links.read", { text: fragment });
    if (mine === lastOpened && work === state.work) openDraft(draft);
  } catch (error) {
    if (mine !== lastOpened || work !== state.work) return;
    failToOpen(
      reasonOf(error),
      work ? [] : [{ label: say("link.show_example"), run: () => openExample() }],
    );
    if (!work) update({ solver: "failed" });
  }
}

async function follow() {
  const { draft, checked, revision } = state;
  // A link that could not be opened stays in the address, to be looked at or mended.
  if (asking || state.opening || !state.work || failedToOpen()) return;
  if (link.draft === draft) return write();
  if (checked?.revision !== revision || state.solver === "waiting") return;
  asking = true;
  await new Promise((resume) => setTimeout(resume)); // The solver goes first.
  try {
    link = { draft, fragment: await ask("links.write", { scenario: draft }), problem: null };
  } catch (error) {
    link = { draft, fragment: "", problem: reasonOf(error) };
  }
  if (link.draft === state.draft && !state.opening) write();
  redraw();
  setTimeout(() => {
    asking = false;
    follow();
  }, PAUSE_MS);
}

function write() {
  const wanted = `${state.work} ${link.fragment}`;
  if (wanted === written) return;
  written = wanted;
  if (marked.work !== state.work) marked = { work: state.work, mark: inherited ?? Math.random() };
  inherited = undefined;
  const fragment = link.fragment.length > LONGEST_ADDRESS ? "" : link.fragment;
  try {
    const address = location.href.split("#", 1)[0] + fragment;
    history.replaceState({ ...history.state, mark: marked.mark }, "", address);
  } catch {
    written = "";
  }
  addressChanged();
}
