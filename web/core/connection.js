/** One worker's life: it takes requests, and its death is noticed. */
import { launch } from "./launch.js";

/** @import { Reply, Request } from "./bridge" */

export class WorkerDied extends Error {}

// Where the browser has no locks, silence is the only sign of death. A job's slice takes a moment;
// a first call may be reading the largest file that is allowed.
const SILENT_SLICE_MS = 30_000;
const SILENT_CALL_MS = 300_000;

export class Connection {
  #life = new AbortController();
  /** @type {Set<(reason: Error) => void>} */
  #waiting = new Set();
  /** @type {Map<string, Promise<void>>} */
  #parts = new Map();
  /** @type {object | undefined} */
  #lastDraft;

  /** @param {(cause: string) => void} onDeath */
  constructor(onDeath) {
    this.#life.signal.addEventListener("abort", () => {
      const { reason } = this.#life.signal;
      onDeath(reason.message);
      for (const reject of this.#waiting) reject(reason);
    });
    this.ready = this.#whileAlive(launch(this.#life.signal), SILENT_CALL_MS);
    this.ready.then(
      (door) => this.#watch(door),
      (error) => this.#die(error),
    );
  }

  /**
   * @param {Request} request
   * @param {{draft?: object, content?: Uint8Array}} [beside]
   * @returns {Promise<Reply>}
   */
  async send(request, { draft, content } = {}) {
    const door = await this.ready;
    let scenario;
    if (draft) {
      // The bridge remembers the last draft. Building the request here keeps the two in step.
      scenario = draft === this.#lastDraft ? {} : { draft };
      this.#lastDraft = draft;
    }
    const text = JSON.stringify({ ...request, scenario });
    const sent = content ? door.call("serve", text, content) : door.call("serve", text);
    const patience = "resume" in request && !this.#waiting.size ? SILENT_SLICE_MS : SILENT_CALL_MS;
    // The bridge turns Python's errors into replies, so any other failure is the runtime's.
    const reply = sent.catch((error) => this.#die(error));
    return JSON.parse(await this.#whileAlive(reply, patience));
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

  /** A worker that is ended from outside fires no event, but it lets go of its lock. */
  async #watch(/** @type {import("./launch.js").Door} */ door) {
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
