/**
 * The user's scenarios in this browser. Nothing is ever dropped to make room.
 *
 * `about:<id>` holds the few facts that a list needs. `work:<id>` holds `{version: 2, patch, typing}`,
 * where the patch is against the rows of its `snapshot`, or against none if it names none. In
 * version 1 it holds `{version: 1, draft, typing}`. Only the page load that made an entry writes to
 * it, so tabs never collide; after a reload, the next edit makes an entry that `replaces` it.
 */
import { patched } from "../core/patch.js";
import { keys, reachableKeys, read, remove, write } from "./database.js";
import { readSnapshot, sweepSnapshots } from "./snapshots.js";

/** @import { Patch } from "../core/bridge" */
/** @import { Draft, Typing } from "../state/types" */
/** @import { Glimpse } from "./glimpse.js" */
/** @import { Snapshot, SnapshotName } from "./snapshots.js" */

/**
 * @typedef {object} About
 * @property {string} id
 * @property {number} saved Milliseconds since 1970. It rises at every change of the entry.
 * @property {number} [created]
 * @property {string} title
 * @property {number} machines
 * @property {number} products
 * @property {Glimpse} [glimpse]
 * @property {string} [link] A digest of the fragment that this entry last had in the address.
 * @property {{id: string, saved: number}} [replaces]
 */

/** @typedef {{draft: Draft, typing: Typing | null, snapshot: Snapshot | null}} Work */

const [WORK, ABOUT] = ["work:", "about:"];

/** @param {string} key */
export async function readValue(key) {
  try {
    return JSON.parse((await read(key)) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} id @returns {Promise<About | null>} */
export async function aboutEntry(id) {
  const about = await readValue(ABOUT + id);
  return Number.isFinite(about?.saved) ? { ...about, id } : null;
}

/** The newest first. */
export async function savedEntries() {
  const ids = (await reachableKeys(ABOUT)).map((key) => key.slice(ABOUT.length));
  const all = (await Promise.all(ids.map(aboutEntry))).filter((about) => about !== null);
  const replaced = new Set(all.map(({ replaces }) => `${replaces?.id} ${replaces?.saved}`));
  const isReplaced = (/** @type {About} */ { id, saved }) => replaced.has(`${id} ${saved}`);
  for (const about of all.filter(isReplaced)) await deleteEntry(about.id);
  return all.filter((about) => !isReplaced(about)).sort((one, other) => other.saved - one.saved);
}

/** Null if it is damaged, or from a later release. @param {string} id @returns {Promise<Work | null>} */
export async function loadEntry(id) {
  try {
    const work = await readValue(WORK + id);
    const snapshot = work.snapshot ? await readSnapshot(work.snapshot) : null;
    const draft = work.version === 2 ? patched(snapshot?.rows ?? [], work.patch) : work.draft;
    const isWhole = Array.isArray(draft.machines) && Array.isArray(draft.products ?? draft.flows);
    return isWhole && work.version <= 2 ? { draft, typing: work.typing, snapshot } : null;
  } catch {
    return null;
  }
}

/**
 * See `write` for what it gives. After a failure, what was saved before is as it was.
 * @param {About} about
 * @param {{snapshot?: SnapshotName, patch: Patch, typing: Typing | null}} work
 */
export const writeEntry = (about, work) =>
  write({
    [WORK + about.id]: JSON.stringify({ version: 2, ...work }),
    [ABOUT + about.id]: JSON.stringify(about),
  });

/** @param {string} id */
export async function deleteEntry(id) {
  const snapshot = (await readValue(WORK + id))?.snapshot;
  // With no IndexedDB the entry was in localStorage alone, and has gone from there.
  await remove([ABOUT + id, WORK + id]).catch(() => {});
  if (snapshot) await dropUnusedSnapshots(snapshot.id);
}

/** @param {string} [released] One that has just been let go of. */
export async function dropUnusedSnapshots(released) {
  const inUse = async () => {
    const ids = new Set();
    for (const key of await keys(WORK)) {
      // Searched for rather than parsed: an entry that cannot be read must keep its rows too.
      const text = await read(key);
      if (text === null) throw new Error(`${key} is out of reach`);
      ids.add(text.match(/"snapshot":\{"id":"(.*?)"/)?.[1]);
    }
    return ids;
  };
  await sweepSnapshots(inUse, released).catch(() => {});
}

/** Short enough to keep beside every entry: the length and a 64-bit FNV-1a hash. @param {string} fragment */
export function digest(fragment) {
  // A long link ends in a checksum of all that it holds, so its two ends are enough.
  const sample =
    fragment.length > 4000 ? fragment.slice(0, 2000) + fragment.slice(-2000) : fragment;
  let hash = 0xcbf29ce484222325n;
  for (const letter of sample)
    hash = BigInt.asUintN(64, (hash ^ BigInt(letter.charCodeAt(0))) * 0x100000001b3n);
  return `${fragment.length}-${hash.toString(36)}`;
}
