/**
 * A large scenario's rows, written once and in pieces, as `rows:<id>:<number>`. They never change,
 * so entries can share them. An id begins with the time of its making.
 */
import { pieces } from "../core/patch.js";
import { keys, read, remove, writeLarge } from "./database.js";

/** @typedef {{id: string, pieces: number}} SnapshotName */
/** @typedef {{name: SnapshotName, rows: unknown[]}} Snapshot */

const ROWS = "rows:";
// Until then, rows that no entry names may be ones that another tab is still writing.
const ABANDONED_AFTER_MS = 3_600_000;

export const newId = () =>
  `${Date.now()}-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;

/** @param {unknown[]} rows @returns {Promise<Snapshot>} */
export async function writeSnapshot(rows) {
  const name = { id: newId(), pieces: 0 };
  try {
    for (const piece of pieces(rows)) {
      await writeLarge(`${ROWS}${name.id}:${name.pieces++}`, `[${piece}]`);
    }
  } catch (error) {
    await keys(ROWS + name.id)
      .then(remove)
      .catch(() => {});
    throw error;
  }
  return { name, rows };
}

/** Rejects unless it is whole. @param {SnapshotName} name @returns {Promise<Snapshot>} */
export async function readSnapshot(name) {
  const rows = [];
  for (let number = 0; number < name.pieces; number++) {
    for (const row of JSON.parse((await read(`${ROWS}${name.id}:${number}`)) ?? "")) rows.push(row);
  }
  return { name, rows };
}

/** Another tab may have deleted it. @param {SnapshotName} name */
export const isKept = async (name) => (await keys(ROWS + name.id)).length === name.pieces;

/**
 * @param {() => Promise<Set<string>>} inUse
 * @param {string} [released] This one need not be old to go.
 */
export async function sweepSnapshots(inUse, released) {
  const idOf = (/** @type {string} */ key) => key.split(":")[1];
  const candidates = (await keys(ROWS)).filter(
    (key) =>
      idOf(key) === released || Date.now() - Number.parseInt(idOf(key), 10) > ABANDONED_AFTER_MS,
  );
  if (!candidates.length) return;
  const used = await inUse();
  await remove(candidates.filter((key) => !used.has(idOf(key))));
}
