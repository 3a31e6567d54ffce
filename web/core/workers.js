/**
 * The page's worker, and a spare one for large files and for a second search. Reading is one long
 * call, which only the end of its worker can halt; apart, it leaves the page's own jobs running, and
 * gives its memory back.
 */
import { Connection, WorkerNotStarted } from "./connection.js";
import { launch, launchPlain } from "./launch.js";

/** @import { WorkerDied } from "./connection.js" */
/** @typedef {{onReady(): void, onDeath(death: WorkerDied): void}} Watcher */

// A smaller file is read in less time than another worker takes to start.
const LARGE_FILE_BYTES = 400_000;
const USUAL_ZIP_RATIO = 4;
// The import dialog reads the same file again at each choice, and each edit solves again.
const IDLE_SPARE_MS = 60_000;
const LONGEST_WAIT_AFTER_STOP_MS = 1000;

/** @type {Watcher} */
let watcher;
/** @type {Connection | undefined} */
let main;
/** @type {{link: Connection, timer: number} | undefined} */
let idleSpare;
/** With the network gone, say, the page's own worker must do. */
let spareCanStart = true;

/** Starts the worker. After a death, the next request starts another. @param {Watcher} events */
export function startCore(events) {
  watcher = events;
  mainWorker();
}

export function mainWorker() {
  if (!main?.isAlive) {
    main = new Connection(launch, watcher.onDeath);
    main.ready.then(watcher.onReady, () => {});
  }
  return main;
}

/**
 * A worker to read these bytes, and how to give it back: `release(true)` if it is still at work.
 * @param {Uint8Array} content
 * @returns {{link: Connection, release(busy: boolean): void, neverStarted(): boolean}}
 */
export function borrowReader(content) {
  const isZip = content[0] === 0x50 && content[1] === 0x4b;
  const isLarge = content.length * (isZip ? USUAL_ZIP_RATIO : 1) >= LARGE_FILE_BYTES;
  const spare = isLarge && borrowSpare();
  if (spare) return { ...spare, neverStarted: () => !spareCanStart };
  const link = mainWorker();
  return { link, release: (busy) => busy && endIfStuck(link), neverStarted: () => false };
}

/** Another worker than the page's own. @returns {{link: Connection, release(busy: boolean): void} | null} */
export function borrowSpare() {
  if (!spareCanStart) return null;
  const idle = takeIdleSpare();
  const link = idle?.isAlive ? idle : new Connection(launchPlain, onSpareDeath);
  return {
    link,
    release(busy) {
      if (busy) return link.end();
      takeIdleSpare()?.end();
      idleSpare = { link, timer: setTimeout(() => takeIdleSpare()?.end(), IDLE_SPARE_MS) };
    },
  };
}

/** @param {WorkerDied} death */
function onSpareDeath(death) {
  if (death instanceof WorkerNotStarted) spareCanStart = false;
}

function takeIdleSpare() {
  const { link, timer } = idleSpare ?? {};
  clearTimeout(timer);
  idleSpare = undefined;
  return link;
}

/** A small workbook can unpack into a very large one. @param {Connection} link */
async function endIfStuck(link) {
  await link.ready.catch(() => {});
  const timer = setTimeout(() => link.end(), LONGEST_WAIT_AFTER_STOP_MS);
  await link.send({ drop: 0 }).catch(() => {});
  clearTimeout(timer);
}
