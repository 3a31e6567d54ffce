/**
 * The user's scenarios in this browser. Nothing is ever dropped to make room.
 *
 * Format 1, in localStorage: `loop-layout:work:<id>` holds `{version, draft, typing}`, and
 * `loop-layout:about:<id>` the few facts that a list needs. A tab writes over an entry only if it
 * made that entry's last `stamp` itself; otherwise it starts a new one, so tabs never collide.
 */

/** @import { Draft, Typing } from "../state/types" */

/**
 * @typedef {object} About
 * @property {string} id
 * @property {string} stamp
 * @property {number} saved Milliseconds since 1970.
 * @property {string} title
 * @property {number} machines
 * @property {number} products
 * @property {string} [link] A digest of the fragment that this entry last had in the address.
 */

const VERSION = 1;
const [WORK, ABOUT] = ["loop-layout:work:", "loop-layout:about:"];

const newId = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** @param {() => Storage} storage Reaching for it can throw. @param {string} key */
export function readJson(storage, key) {
  try {
    return JSON.parse(storage().getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** For what is only a convenience. @param {() => Storage} storage @param {string} key @param {unknown} value */
export function writeIfPossible(storage, key, value) {
  try {
    storage().setItem(key, JSON.stringify(value));
  } catch {
    // Saving the work itself fails too, and that is reported.
  }
}

/** The newest first. @returns {About[]} */
export function savedEntries() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(ABOUT))
      .map((key) => aboutEntry(key.slice(ABOUT.length)))
      .filter((about) => about !== null)
      .sort((first, second) => second.saved - first.saved);
  } catch {
    return [];
  }
}

/** @param {string} id @returns {About | null} */
export function aboutEntry(id) {
  const about = readJson(() => localStorage, ABOUT + id);
  return Number.isFinite(about?.saved) ? { ...about, id } : null;
}

/** Null if it is damaged, or from a later release. @param {string} id @returns {{draft: Draft, typing: Typing | null} | null} */
export function loadEntry(id) {
  const work = readJson(() => localStorage, WORK + id);
  const { machines, products, flows } = work?.draft ?? {};
  const whole = Array.isArray(machines) && Array.isArray(products ?? flows);
  return work?.version === VERSION && whole ? work : null;
}

/**
 * Throws if storage is full or blocked, and then leaves what was saved before.
 * @param {Draft} draft @param {Typing | null} typing
 * @param {About | null} mine What this tab last wrote for this scenario.
 * @returns {About}
 */
export function saveEntry(draft, typing, mine) {
  const id = mine && aboutEntry(mine.id)?.stamp === mine.stamp ? mine.id : newId();
  const about = {
    id,
    stamp: newId(),
    saved: Date.now(),
    title: draft.title ?? "",
    machines: draft.machines.length,
    products: draft.products?.length ?? 0,
  };
  localStorage.setItem(WORK + id, JSON.stringify({ version: VERSION, draft, typing }));
  try {
    localStorage.setItem(ABOUT + id, JSON.stringify(about));
  } catch (error) {
    if (id !== mine?.id) localStorage.removeItem(WORK + id);
    throw error;
  }
  return about;
}

/** @param {About} about @param {string} fragment */
export function noteLink(about, fragment) {
  if (aboutEntry(about.id)?.stamp !== about.stamp) return;
  writeIfPossible(() => localStorage, ABOUT + about.id, { ...about, link: digest(fragment) });
}

/** @param {string} id */
export function deleteEntry(id) {
  localStorage.removeItem(ABOUT + id);
  localStorage.removeItem(WORK + id);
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
