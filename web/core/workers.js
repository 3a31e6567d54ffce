/**
 * The page's worker, and a second one for large files. Reading is one long call, which only the end
 * of its worker can halt; apart, it leaves the page's own jobs running, and gives its memory back.
 */
import { Connection, WorkerNotStarted } from "./connection.js";
import { launch, launchPlain } from "./launch.js";

/** @import { WorkerDied } from "./connection.js" */
/** @typedef {{onReady(): void, onDeath(death: WorkerDied): void}} Watcher */

// A smaller file is read in less time than another worker takes to start.
const LARGE_FILE_BYTES = 400_000;
const USUAL_ZIP_RATIO = 4;
// The import dialog reads the same file again at each choice.
const IDLE_READER_MS = 60_000;
const LONGEST_WAIT_AFTER_STOP_MS = 1000;

/** @type {Watcher} */
let watcher;
/** @type {Connection | undefined} */
let main;
/** @type {{link: Connection, timer: number} | undefined} */
let idleReader;
/** With the network gone, say, the page's own worker must do. */
let readerCanStart = true;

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
  if (!readerCanStart || content.length * (isZip ? USUAL_ZIP_RATIO : 1) < LARGE_FILE_BYTES) {
    const link = mainWorker();
    return { link, release: (busy) => busy && endIfStuck(link), neverStarted: () => false };
  }
  const idle = takeIdleReader();
  const link = idle?.isAlive ? idle : new Connection(launchPlain, onReaderDeath);
  return {
    link,
    neverStarted: () => !readerCanStart,
    release(busy) {
      if (busy) return link.end();
      takeIdleReader()?.end();
      idleReader = { link, timer: setTimeout(() => takeIdleReader()?.end(), IDLE_READER_MS) };
    },
  };
}

/** @param {WorkerDied} death */
function onReaderDeath(death) {
  if (death instanceof WorkerNotStarted) readerCanStart = false;
}

function takeIdleReader() {
  const { link, timer } = idleReader ?? {};
  clearTimeout(timer);
  idleReader = undefined;
  return link;
}

/** A small workbook can unpack into a very large one. @param {Connection} link */
async function endIfStuck(link) {
  await link.ready.catch(() => {});
  const timer = setTimeout(() => link.end(), LONGEST_WAIT_AFTER_STOP_MS);
  await link.send({ drop: 0 }).catch(() => {});
  clearTimeout(timer);
}
