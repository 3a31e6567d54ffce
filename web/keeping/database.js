/**
 * Texts by key, kept in IndexedDB.
 *
 * A closing tab may abort a write to IndexedDB, but not one to localStorage. So a text goes there
 * first, under the same key, and leaves only once it has been read back from IndexedDB. Whatever
 * is found in localStorage is therefore the newer, and is moved over in the same way: a closed
 * tab's last edit, and all the work of release 1.0, which kept nothing anywhere else.
 */
import { openDB } from "idb";

/** @import { IDBPDatabase } from "idb" */

const PREFIX = "loop-layout:";
const KINDS = ["work:", "about:", "practice:"];
const STORE = "texts";
// Some browsers never answer. The page then opens with what localStorage has.
const LONGEST_OPENING_MS = 5000;

/** @type {Promise<IDBPDatabase> | undefined} */
let opening;
/** Rejects once that opening has taken too long. @type {Promise<never>} */
let overdue;

function database() {
  const forget = () => {
    opening = undefined;
  };
  const open = async () =>
    openDB("loop-layout", 1, {
      upgrade: (created) => created.createObjectStore(STORE),
      blocking: () => opening?.then((open) => open.close()).then(forget),
      terminated: forget,
    });
  if (!opening) {
    opening = open();
    opening.catch(forget);
    overdue = new Promise((_, reject) =>
      setTimeout(reject, LONGEST_OPENING_MS, new Error("No IndexedDB")),
    );
  }
  return Promise.race([opening, overdue]);
}

/** @template Result @param {() => Result} attempt */
function ignoringErrors(attempt) {
  try {
    return attempt();
  } catch {
    return null;
  }
}

/** Null if localStorage is blocked or full. @template Result @param {(storage: Storage) => Result} use */
const ahead = (use) => ignoringErrors(() => use(localStorage));

/** @param {string} key */
const readAhead = (key) => ahead((storage) => storage.getItem(PREFIX + key));

/** @param {string} start */
const keysAhead = (start) =>
  (ahead(Object.keys) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));

/** @param {string} start */
const startingWith = (start) => IDBKeyRange.bound(start, `${start}\uffff`);

/** @param {string} key @returns {Promise<string | null>} */
export async function read(key) {
  const kept = async () => (await database()).get(STORE, key);
  return readAhead(key) ?? (await kept().catch(() => null)) ?? null;
}

/** Every key with this start. It rejects if some cannot be listed. @param {string} start */
export async function keys(start) {
  const newer = keysAhead(start);
  const kept = await (await database()).getAllKeys(STORE, startingWith(start));
  return [...new Set([...newer, ...kept.map(String)])];
}

/** As many of them as can be listed. @param {string} start */
export const reachableKeys = (start) => keys(start).catch(() => keysAhead(start));

/**
 * Writes all of the texts or none. `isSafe` says that closing the tab can no longer lose them.
 * `done` rejects only if they are kept nowhere.
 * @param {Record<string, string>} texts
 */
export function write(texts) {
  const earlier = Object.keys(texts).map((key) => /** @type {const} */ ([key, readAhead(key)]));
  const isSafe = Object.entries(texts).every(([key, text]) => putAhead(key, text));
  if (!isSafe) for (const [key, text] of earlier.toReversed()) putAhead(key, text);
  const superseded = isSafe ? Object.entries(texts) : earlier;
  const done = commit(() => texts).then(
    () => clearAhead(superseded),
    (error) => (isSafe ? undefined : Promise.reject(error)),
  );
  return { isSafe, done };
}

/** For a text too large for localStorage. @param {string} key @param {string} text */
export const writeLarge = (key, text) => commit(() => ({ [key]: text }));

/** @param {string[]} unwanted */
export async function remove(unwanted) {
  for (const key of unwanted) putAhead(key, null);
  const { store, done } = (await database()).transaction(STORE, "readwrite");
  await Promise.all([...unwanted.map((key) => store.delete(key)), done]);
}

/** Moves over whatever localStorage holds. What cannot be moved stays, and is read from there. */
export async function takeInLocalStorage() {
  for (const key of KINDS.flatMap(keysAhead)) {
    const moved = await commit(() => {
      const text = readAhead(key);
      return text === null ? {} : { [key]: text };
    }).catch(() => ({}));
    clearAhead(Object.entries(moved));
  }
}

/** @param {string} key @param {string | null} text */
const putAhead = (key, text) =>
  ahead((storage) => {
    if (text === null) storage.removeItem(PREFIX + key);
    else storage.setItem(PREFIX + key, text);
    return true;
  });

/** Leaves any that has changed since. @param {(readonly [string, string | null])[]} texts */
function clearAhead(texts) {
  for (const [key, text] of texts) if (readAhead(key) === text) putAhead(key, null);
}

/**
 * Resolves once the texts have been read back, and the transaction is on the disk.
 * @param {() => Record<string, string>} current Called while no other tab can write.
 */
async function commit(current) {
  const writing = (await database()).transaction(STORE, "readwrite", { durability: "strict" });
  const { store } = writing;
  const copy = async () => {
    await store.getKey(""); // The first reply shows that the transaction has its turn.
    const texts = current();
    for (const [key, text] of Object.entries(texts)) {
      await store.put(text, key);
      if ((await store.get(key)) !== text) throw new Error(`${key} was not read back`);
    }
    return texts;
  };
  const copied = copy().catch((error) => {
    ignoringErrors(() => writing.abort());
    throw error;
  });
  return (await Promise.all([copied, writing.done]))[0];
}
