/** Saves the work as it changes, and knows what this tab had before a reload. */
import { dismiss, state, subscribe, update } from "../state/store.js";
import { exampleNumber, openExample } from "../work/examples.js";
import { isEdited, openDraft, resumeTyping } from "../work/history.js";
import { takeInLocalStorage } from "./database.js";
import { aboutEntry, digest, dropUnusedSnapshots, loadEntry, savedEntries } from "./entries.js";
import { Keeper } from "./keeper.js";
import { askToPersist } from "./safety.js";
import { readJson, writeIfPossible } from "./storage.js";

/** @import { Draft, Typing } from "../state/types" */
/** @import { About } from "./entries.js" */

const SESSION = "loop-layout:tab";
// Tidying waits until the page has started.
const TIDY_AFTER_MS = 1000;

/** @type {{work: number, draft: Draft | null, typing: Typing | null}} */
let seen = { work: 0, draft: null, typing: null };
/** Null while the page shows an example as it comes, which is not the user's work. @type {Keeper | null} */
let keeper = null;
let latestOpening = 0;

export function startAutosave() {
  subscribe(saveChanges);
  addEventListener("pagehide", () => {
    // The title is an edit only once its field is left.
    const field = document.activeElement;
    if (
      field instanceof HTMLInputElement &&
      field.id === "title" &&
      field.value.trim() !== (state.draft.title ?? "")
    ) {
      field.dispatchEvent(new Event("change"));
      saveChanges();
    }
  });
  setTimeout(async () => {
    await takeInLocalStorage();
    await savedEntries();
    await dropUnusedSnapshots();
  }, TIDY_AFTER_MS);
}

function saveChanges() {
  const { work, draft, typing } = state;
  if (!work || (draft === seen.draft && typing === seen.typing && work === seen.work)) return;
  const before = work === seen.work ? seen.draft : null;
  if (!before) leave();
  // The core's settling of typed cells changes the draft, but is no edit.
  const isUntouched = !isEdited() && typing?.text === seen.typing?.text;
  seen = { work, draft, typing };
  if (keeper ? isUntouched : !typing && exampleNumber(draft) >= 0) return remember();
  keeper ??= new Keeper(remember);
  keeper.save(draft, typing, before);
  if (isEdited()) askToPersist();
}

function leave() {
  keeper = null;
  dismiss("storage");
}

function remember() {
  const address = digest(location.hash);
  const about = keeper?.entry && { id: keeper.entry.id, saved: keeper.entry.saved };
  // With no entry that is up to date, a reload must turn to the address.
  const tab = keeper
    ? about && { about, mine: keeper.isMine }
    : { example: exampleNumber(state.draft) };
  writeIfPossible(() => sessionStorage, SESSION, tab && { ...tab, address });
}

/** The address now holds the page's scenario. */
export function addressChanged() {
  saveChanges();
  keeper?.noteLink(digest(location.hash));
  remember();
}

/**
 * False only if it cannot be read. It gives way to whatever is opened or typed in the meantime.
 * @param {About} about @param {boolean} [isMine]
 */
export async function openEntry(about, isMine = keeper?.isMine && currentEntryId() === about.id) {
  const [opening, before] = [++latestOpening, state.work];
  const work = await loadEntry(about.id);
  if (opening !== latestOpening || before !== state.work) return true;
  if (!work) return false;
  saveChanges();
  leave();
  openDraft(work.draft);
  seen = { work: state.work, draft: work.draft, typing: work.typing };
  keeper = new Keeper(remember, { about, work, isMine: Boolean(isMine) });
  remember();
  if (work.typing) resumeTyping(work.typing);
  return true;
}

/** @param {() => Promise<About | null | undefined>} find @param {boolean} [isMine] */
async function openFound(find, isMine) {
  const before = state.work;
  if (!before) update({ opening: true }); // Or the page would pass for an empty scenario.
  const about = await find();
  return before !== state.work || (about ? openEntry(about, isMine) : false);
}

export const openLatestEntry = () => openFound(async () => (await savedEntries())[0]);

/** Opens the entry that last had this fragment in the address. @param {string} fragment */
export function openEntryOfLink(fragment) {
  const wanted = digest(fragment);
  return openFound(async () => (await savedEntries()).find(({ link }) => link === wanted));
}

/** After a reload, opens what this tab had, which may be newer than its address. */
export async function resumeTab() {
  const tab = readJson(() => sessionStorage, SESSION);
  if (tab?.address !== digest(location.hash)) return false;
  if (!tab.about) {
    if (tab.example >= 0) openExample(tab.example);
    return tab.example >= 0;
  }
  const unchanged = (/** @type {About | null} */ about) =>
    about?.saved === tab.about.saved ? about : null;
  return openFound(() => aboutEntry(tab.about.id).then(unchanged), tab.mine);
}

export const currentEntryId = () => keeper?.entry?.id;
