/** The way to `placement_core`. Nothing outside this folder knows that there is a worker. */
import { say, t } from "../i18n.js";
import { Connection, WorkerDied } from "./connection.js";

/** @import { Draft, Message } from "../state/types" */

/** Why the core gave no answer, as a message for the user. */
export class CoreError extends Error {
  /** @param {Message} reason */
  constructor(reason) {
    super(t(reason));
    this.reason = reason;
  }
}

/** @param {unknown} error @returns {Message} */
export function reasonOf(error) {
  if (error instanceof CoreError) return error.reason;
  console.error(error);
  return say("page.fault", { detail: String(error) });
}

/**
 * @typedef {{scenario?: Draft, content?: Uint8Array, [name: string]: unknown}} Arguments
 * @typedef {{onReady(): void, onDeath(cause: string): void}} Watcher
 */

/** @type {Connection | null} */
let connection = null;
/** @type {Watcher} */
let watcher;
let lastId = 0;

/** Starts the worker. After a death, the next request starts another. @param {Watcher} events */
export function startCore(events) {
  watcher = events;
  connect();
}

function connect() {
  if (!connection) {
    connection = new Connection((cause) => {
      connection = null;
      watcher.onDeath(cause);
    });
    connection.ready.then(watcher.onReady, () => {});
  }
  return connection;
}

/**
 * Calls `placement_core.page.<area>.<name>` and gives its last answer. Rejects with `CoreError`.
 * @param {string} call "area.name"
 * @param {Arguments} [values]
 * @returns {Promise<any>}
 */
export async function ask(call, values = {}) {
  return (await run(call, values)).answer;
}

/**
 * Runs a job until it ends, the time is up, or the signal fires. The signal is obeyed at once.
 * @param {string} call
 * @param {Arguments} values
 * @param {{signal?: AbortSignal, seconds?: number, onAnswer?: (answer: any) => void}} [options]
 * @returns {Promise<{answer: any, finished: boolean}>}
 */
export function run(call, values, { signal, seconds = Infinity, onAnswer } = {}) {
  return new Promise((resolve, reject) => {
    /** @type {unknown} */
    let answer;
    let over = false;
    let timer = 0;
    let overdue = false;
    const end = (finished = false) => {
      over = true;
      clearTimeout(timer);
      resolve({ answer, finished });
    };
    const startClock = () => {
      if (timer || seconds === Infinity) return;
      timer = setTimeout(() => {
        overdue = true;
        if (answer !== undefined) end();
      }, seconds * 1000);
    };
    signal?.addEventListener("abort", () => end());
    if (signal?.aborted) return end();

    const follow = async () => {
      for await (const reply of replies(call, values, startClock, () => over)) {
        if ("answer" in reply) {
          answer = reply.answer;
          onAnswer?.(answer);
        }
        if (reply.done || (overdue && answer !== undefined)) end(reply.done);
      }
    };
    follow().catch((error) => {
      // A request that kills the worker would kill the next one too, so it is never repeated here.
      reject(error instanceof WorkerDied ? new CoreError(say("worker.interrupted")) : error);
    });
  });
}

/**
 * @param {string} call
 * @param {Arguments} values
 * @param {() => void} onStart
 * @param {() => boolean} isOver
 */
async function* replies(call, { scenario, content, ...rest }, onStart, isOver) {
  const link = connect();
  const id = ++lastId;
  const begin = () => link.send({ call, id, arguments: rest }, { draft: scenario, content });
  await link.ready;
  if (isOver()) return;
  onStart();
  let hasLibrary = false;
  let reply = await begin();
  while (!isOver()) {
    if (reply.error) throw new CoreError(reply.error);
    if (reply.needs === "library") {
      if (hasLibrary) throw new CoreError(say("page.fault", { detail: reply.module }));
      await load(link, "library");
      hasLibrary = true;
      reply = await begin();
      continue;
    }
    yield reply;
    if (reply.done) return;
    if (reply.needs) await load(link, reply.needs);
    if (!isOver()) reply = await link.send({ resume: id });
  }
  await link.send({ drop: id });
}

/** @param {Connection} link @param {string} part */
async function load(link, part) {
  try {
    await link.load(part);
  } catch (error) {
    throw error instanceof WorkerDied ? error : new CoreError(say("worker.part_missing"));
  }
}
