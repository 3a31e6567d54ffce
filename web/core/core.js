/** The way to `placement_core`. Nothing outside this folder knows that there is a worker. */
import { say } from "../i18n.js";
import { WorkerDied } from "./connection.js";
import { CoreError, isLackOfMemory } from "./failure.js";
import { borrowReader, mainWorker } from "./workers.js";

export { CoreError, reasonOf } from "./failure.js";

/** @import { CallName, DraftDocument, Gives, Reply, Takes } from "./bridge" */
/** @import { Connection } from "./connection.js" */

/**
 * @template Answer
 * @typedef {{signal?: AbortSignal, seconds?: number, onAnswer?: (answer: Answer) => void}} Stretch
 */

let lastId = 0;

/**
 * The last answer of a call in `placement_core/page/`. Rejects with `CoreError`, or with the
 * signal's reason as soon as it fires. That also halts the reading of a file's `content`.
 * @template {CallName} Name
 * @param {Name} call @param {Takes<Name>} values @param {{signal?: AbortSignal}} [options]
 * @returns {Promise<Gives<Name>>}
 */
export async function ask(call, values, { signal } = {}) {
  signal?.throwIfAborted();
  const reader = "content" in values && values.content ? borrowReader(values.content) : null;
  const job = new Job(call, values, reader?.link);
  try {
    const { answer } = await job.advance({ signal });
    signal?.throwIfAborted();
    return /** @type {Gives<Name>} */ (answer);
  } catch (error) {
    if (reader?.neverStarted()) return ask(call, values, { signal });
    throw error;
  } finally {
    job.drop();
    reader?.release(Boolean(signal?.aborted));
  }
}

/**
 * Runs a job until it ends, the time is up, or the signal fires.
 * @template {CallName} Name
 * @param {Name} call @param {Takes<Name>} values @param {Stretch<Gives<Name>>} [stretch]
 */
export function run(call, values, stretch) {
  const job = new Job(call, values);
  return job.advance(stretch).finally(() => job.drop());
}

/**
 * Work in the core that can be halted and taken up again where it was.
 * @template {CallName} Name
 */
export class Job {
  #link;
  #replies;
  /** On its way when the job was halted. @type {Promise<IteratorResult<Reply, Reply>> | null} */
  #next = null;
  /** @type {Gives<Name> | undefined} */
  #answer;

  /** @param {Name} call @param {Takes<Name>} values */
  constructor(call, values, link = mainWorker()) {
    this.#link = link;
    this.#replies = replies(link, call, values);
  }

  get isAlive() {
    return this.#link.isAlive;
  }

  /**
   * The signal is obeyed at once. The time limit counts from when the worker is ready, and waits
   * for a first answer.
   * @param {Stretch<Gives<Name>>} [stretch]
   * @returns {Promise<{answer: Gives<Name> | undefined, finished: boolean}>}
   */
  advance({ signal, seconds = Infinity, onAnswer } = {}) {
    return new Promise((resolve, reject) => {
      let [over, overdue, timer] = [false, false, 0];
      const end = (finished = false) => {
        over = true;
        clearTimeout(timer);
        resolve({ answer: this.#answer, finished });
      };
      const timeIsUp = () => {
        overdue = true;
        if (this.#answer !== undefined) end();
      };
      const follow = async () => {
        await this.#link.ready;
        if (!over && seconds < Infinity) timer = setTimeout(timeIsUp, seconds * 1000);
        while (!over) {
          this.#next ??= this.#replies.next();
          const { value: reply } = await this.#next;
          if (over) return;
          this.#next = null;
          if ("answer" in reply) {
            this.#answer = /** @type {Gives<Name>} */ (reply.answer);
            onAnswer?.(this.#answer);
          }
          if (reply.done) end(true);
          else if (overdue) timeIsUp();
        }
      };
      signal?.addEventListener("abort", () => end());
      if (signal?.aborted) end();
      // A request that killed the worker would kill the next one too, so it is not repeated here.
      follow().catch((error) => reject(this.isAlive ? error : lost(error, "worker.interrupted")));
    });
  }

  /** Frees what the job holds in the worker. */
  drop() {
    this.#replies.return({}).catch(() => {});
  }
}

/**
 * @param {Connection} link @param {CallName} call
 * @param {{scenario?: DraftDocument, content?: Uint8Array, [name: string]: unknown}} values
 * @returns {AsyncGenerator<Reply, Reply>}
 */
async function* replies(link, call, { scenario, content, ...rest }) {
  const id = ++lastId;
  const begin = () => link.send({ call, id, arguments: rest }, { draft: scenario, content });
  let hasLibrary = false;
  let reply = await begin();
  try {
    for (;;) {
      if (reply.error) throw new CoreError(reply.error);
      if (reply.needs === "library") {
        if (hasLibrary) throw new CoreError(say("page.fault", { detail: `${reply.module}` }));
        await load(link, "library");
        hasLibrary = true;
        reply = await begin();
        continue;
      }
      yield reply;
      if (reply.needs) await load(link, reply.needs);
      reply = await link.send({ resume: id });
    }
  } finally {
    if (reply.done === false) await link.send({ drop: id });
  }
}

/** @param {Connection} link @param {string} part */
async function load(link, part) {
  try {
    await link.load(part);
  } catch (error) {
    throw error instanceof WorkerDied ? error : lost(error, "worker.part_missing");
  }
}

/** @param {unknown} cause @param {string} key What to say, unless memory ran out. */
const lost = (cause, key) => new CoreError(say(isLackOfMemory(cause) ? "page.no_memory" : key));
