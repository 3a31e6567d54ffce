/** The address: `?lang=ru&tab=method#v1.…` opens a scenario, and follows it as it changes. */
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

/** @import { Draft, Message } from "../state/types" */

// Firefox refuses an address over a mebibyte. Safari refuses more than 100 changes in 10 s.
const LONGEST_ADDRESS = 1_000_000;
const PAUSE_MS = 120;

/** The link to the page's scenario. @type {{draft: Draft | null, fragment: string, problem: Message | null}} */
let link = { draft: null, fragment: "", problem: null };
let asking = false;
let written = "";
let lastOpened = 0;

/** The link for the scenario as it is now; `url` is empty while there is none. */
export function currentLink() {
  const fresh = link.draft === state.draft;
  return {
    url: fresh && link.fragment ? addressWith(link.fragment) : "",
    problem: fresh ? link.problem : null,
  };
}

/** @param {string} fragment */
function addressWith(fragment) {
  const url = new URL(location.href);
  url.hash = "";
  url.searchParams.set("lang", state.language);
  url.searchParams.set("tab", state.tab);
  return url.href + fragment;
}

/** Opens the link in the address, or failing that the latest work, or failing that the example. */
export async function openFromAddress() {
  if (!(await resumeTab())) {
    if (location.hash.length > 1) openLink(location.hash);
    else if (!(await openLatestEntry())) openExample();
  }
  addEventListener("hashchange", () => location.hash.length > 1 && openLink(location.hash));
  subscribe(follow);
}

/** @param {string} fragment */
async function openLink(fragment) {
  const mine = ++lastOpened;
  const { work } = state;
  written = "";
  dismiss("opening");
  if ((await openEntryOfLink(fragment)) || mine !== lastOpened) return;
  update({ opening: true });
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
  const wanted = `${state.work} ${state.language} ${state.tab} ${link.fragment}`;
  if (wanted === written) return;
  written = wanted;
  try {
    history.replaceState(
      null,
      "",
      addressWith(link.fragment.length > LONGEST_ADDRESS ? "" : link.fragment),
    );
  } catch {
    written = "";
  }
  addressChanged();
}
