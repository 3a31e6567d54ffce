/** One worker's life: it takes requests, and its death is noticed. */
import { fromLines } from "../worker/lines.js";
import { difference, pacer, patchText, rowsOf } from "./patch.js";

/** @import { DraftDocument, Reply, Request } from "./bridge" */
/** @import { Door } from "./launch.js" */

/** Its message is the cause, in the runtime's own words. */
export class WorkerDied extends Error {}
export class WorkerNotStarted extends WorkerDied {}
/** The page ended it on purpose. */
export class WorkerEnded extends WorkerDied {}

// Where the browser has no locks, silence is the only sign of death. A job's slice takes a moment;
// a first call may be reading the largest file that is allowed.
const SILENT_SLICE_MS = 30_000;
const SILENT_CALL_MS = 600_000;

export class Connection {
  #life = new AbortController();
  /** @type {Set<(reason: Error) => void>} */
  #waiting = new Set();
  /** @type {Map<string, Promise<void>>} */
  #parts = new Map();
  /** The bridge remembers the last draft, under the same number. */
  #last = { number: 0, draft: /** @type {DraftDocument | null} */ (null) };
  /** Requests leave in the order they came, however long one takes to write. @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * @param {(signal: AbortSignal) => Promise<Door>} launch
   * @param {(death: WorkerDied) => void} onDeath
   */
  constructor(launch, onDeath) {
    this.#life.signal.addEventListener("abort", () => {
      const { reason } = this.#life.signal;
      onDeath(reason);
      for (const reject of this.#waiting) reject(reason);
    });
    const started = launch(this.#life.signal).catch((error) => {
      this.#life.abort(new WorkerNotStarted(String(error)));
      throw this.#life.signal.reason;
    });
    this.ready = this.#whileAlive(started, SILENT_CALL_MS);
    this.ready.then((door) => this.#watch(door)).catch((error) => this.#die(error));
  }

  get isAlive() {
    return !this.#life.signal.aborted;
  }

  /**
   * @param {Request} request
   * @param {{draft?: DraftDocument, content?: Uint8Array}} [beside]
   * @returns {Promise<Reply>}
   */
  async send(request, { draft, content } = {}) {
    const door = await this.ready;
    const written = this.#queue.then(() => this.#write(request, draft));
    this.#queue = written.catch(() => {});
    const text = await written;
    const sent = content ? door.call("serve", text, content) : door.call("serve", text);
    const patience = "resume" in request && !this.#waiting.size ? SILENT_SLICE_MS : SILENT_CALL_MS;
    // The bridge turns Python's errors into replies, so any other failure is the runtime's.
    const received = sent.catch((error) => this.#die(error));
    /** @type {Reply} */
    const reply = await fromLines(await this.#whileAlive(received, patience), pacer());
    if (reply.needs !== "draft") return reply;
    this.#queue = this.#queue.then(() => Object.assign(this.#last, { draft: null }));
    return this.send(request, { draft, content });
  }

  /** @param {string} part */
  load(part) {
    let loading = this.#parts.get(part);
    if (!loading) {
      loading = this.ready.then((door) =>
        this.#whileAlive(door.call("load", part), SILENT_CALL_MS),
      );
      loading.catch(() => this.#parts.delete(part));
      this.#parts.set(part, loading);
    }
    return loading;
  }

  /** The only way to halt a call that is not a job. */
  end() {
    this.#life.abort(new WorkerEnded());
  }

  /** @param {Request} request @param {DraftDocument} [draft] */
  async #write(request, draft) {
    if (!draft) return JSON.stringify(request);
    const last = this.#last;
    const base = last.draft ? last.number : undefined;
    if (draft === last.draft) return JSON.stringify({ ...request, scenario: { base } });
    const patch = await patchText(difference(rowsOf(last.draft), draft));
    this.#last = { number: last.number + 1, draft };
    const rest = JSON.stringify({ ...request, scenario: { base, number: this.#last.number } });
    return `${rest.slice(0, -2)},"patch":${patch}}}`;
  }

  /** A worker that is ended from outside fires no event, but it lets go of its lock. */
  async #watch(/** @type {Door} */ door) {
    door.worker.addEventListener("error", (event) => this.#die(event.message));
    const lock = `loop-layout worker ${Math.random()}`;
    if (await door.call("hold", lock)) navigator.locks.request(lock, () => this.#die("terminated"));
  }

  /** @param {unknown} cause */
  #die(cause) {
    this.#life.abort(new WorkerDied(String(cause)));
  }

  /** @template T @param {Promise<T>} work @param {number} patience @returns {Promise<T>} */
  #whileAlive(work, patience) {
    return new Promise((resolve, reject) => {
      this.#life.signal.throwIfAborted();
      const timer = setTimeout(() => this.#die("no reply"), patience);
      this.#waiting.add(reject);
      work.then(resolve, reject).finally(() => {
        clearTimeout(timer);
        this.#waiting.delete(reject);
      });
    });
  }
}
