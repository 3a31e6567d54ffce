/** Saves the work as it changes, and knows what this tab had before a reload. */

import { save as saveFile } from "../files/export.js";
import { say } from "../i18n.js";
import { dismiss, notify, state, subscribe } from "../state/store.js";
import { exampleNumber, openExample } from "../work/examples.js";
import { isEdited, openDraft, resumeTyping } from "../work/history.js";
import {
  aboutEntry,
  digest,
  loadEntry,
  noteLink,
  readJson,
  savedEntries,
  saveEntry,
  writeIfPossible,
} from "./storage.js";

/** @import { Draft, Typing } from "../state/types" */
/** @import { About } from "./storage.js" */

const SESSION = "loop-layout:tab";

// A small scenario is saved at every key. A large one takes long enough to be felt, so it waits.
const QUICK_SAVE_MS = 8;
const SLOW_SAVE_DELAY_MS = 600;

/** @type {{work: number, draft: Draft | null, typing: Typing | null}} */
let seen = { work: 0, draft: null, typing: null };
/** The entry that holds the page's scenario, and whether this tab wrote it. @type {{about: About, mine: boolean} | null} */
let entry = null;
let timer = 0;
let lastSaveMs = 0;
let reported = false;

export function startAutosave() {
  subscribe(() => {
    const { work, draft, typing } = state;
    if (!work || (draft === seen.draft && typing === seen.typing && work === seen.work)) return;
    if (work !== seen.work) {
      flush();
      [entry, reported] = [null, false];
    }
    const untouched = entry && !isEdited() && !typing && !seen.typing;
    seen = { work, draft, typing };
    // An example as it comes is not the user's work.
    if (untouched || (!entry && !typing && exampleNumber(draft) >= 0)) return remember();
    if (lastSaveMs < QUICK_SAVE_MS) save();
    else timer ||= setTimeout(save, SLOW_SAVE_DELAY_MS);
  });
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
}

function flush() {
  if (timer) save();
}

function save() {
  clearTimeout(timer);
  timer = 0;
  if (!seen.draft) return;
  const began = performance.now();
  try {
    entry = {
      about: saveEntry(seen.draft, seen.typing, entry?.mine ? entry.about : null),
      mine: true,
    };
    if (reported) dismiss("storage");
    reported = false;
  } catch (error) {
    const full = error instanceof DOMException && error.name === "QuotaExceededError";
    const actions = [{ label: say("share.save_file"), run: () => saveFile("json") }];
    const message = say(full ? "storage.full" : "storage.blocked");
    if (!reported) notify({ id: "storage", kind: "warning", message, actions });
    reported = true;
  }
  lastSaveMs = performance.now() - began;
  remember();
}

function remember() {
  // After a failed save the entry is out of date, so a reload must turn to the address.
  const held = entry ?? { example: exampleNumber(state.draft) };
  const tab = reported ? null : { ...held, address: digest(location.hash) };
  writeIfPossible(() => sessionStorage, SESSION, tab);
}

/** The address now holds the page's scenario. */
export function addressChanged() {
  flush();
  if (entry && !reported) noteLink(entry.about, location.hash);
  remember();
}

/** @param {About} about @param {boolean} [mine] @returns {boolean} Whether it could be read. */
export function openEntry(about, mine = entry?.mine && entry.about.stamp === about.stamp) {
  const work = loadEntry(about.id);
  if (!work) return false;
  flush();
  openDraft(work.draft);
  seen = { work: state.work, draft: work.draft, typing: null };
  [entry, reported] = [{ about, mine: Boolean(mine) }, false];
  remember();
  if (work.typing) resumeTyping(work.typing);
  return true;
}

export async function openLatestEntry() {
  const [latest] = savedEntries();
  return Boolean(latest) && openEntry(latest);
}

/** Opens the entry that last had this fragment in the address. @param {string} fragment */
export async function openEntryOfLink(fragment) {
  const wanted = digest(fragment);
  const known = savedEntries().find((about) => about.link === wanted);
  return known !== undefined && openEntry(known);
}

/** After a reload, opens what this tab had, which may be newer than its address. */
export async function resumeTab() {
  const tab = readJson(() => sessionStorage, SESSION);
  if (tab?.address !== digest(location.hash)) return false;
  if (!tab.about) {
    if (tab.example >= 0) openExample(tab.example);
    return tab.example >= 0;
  }
  const about = aboutEntry(tab.about.id);
  return about !== null && about.stamp === tab.about.stamp && openEntry(about, tab.mine);
}

export const currentEntryId = () => entry?.about.id;
