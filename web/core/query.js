/** A question to the core whose answer a view shows. */
import { redraw, state } from "../state/store.js";
import { reasonOf, run } from "./core.js";

/** @import { CallName, Gives, Message, Takes } from "./bridge" */

/**
 * A call's arguments beside the scenario.
 * @template {CallName} Name
 * @typedef {Omit<Takes<Name>, "scenario">} Beside
 */

/**
 * They may be left out if the call needs none.
 * @template {CallName} Name
 * @typedef {{} extends Beside<Name> ? [values?: Beside<Name>] : [values: Beside<Name>]} Asked
 */

/** @type {Set<{timed: boolean, stop(): void}>} */
const running = new Set();

/** The page's one Stop button ends these too. */
export function stopQueries() {
  for (const query of running) query.stop();
}

export const queriesAreRunning = () => [...running].some((query) => query.timed);

const question = (values = {}) => JSON.stringify([state.revision, values]);

/**
 * It asks about the scenario on the page, redraws as answers stream in, and drops late replies.
 * @template {CallName} Name
 */
export class Query {
  /** The latest answer. It outlives an edit; see `stale`. @type {Gives<Name> | undefined} */
  answer;
  /** @type {Message | null} */
  error = null;
  running = false;
  /** The job ran to its end: it was neither stopped nor out of time. */
  finished = false;

  #control = new AbortController();
  #asked = "";
  #answered = "";
  #askedRevision = -1;
  #work = -1;

  /**
   * @param {Name} call
   * @param {{timed?: boolean}} [options] A timed query keeps the time limit and lights Stop.
   */
  constructor(call, { timed = false } = {}) {
    this.call = call;
    this.timed = timed;
  }

  /** The answer belongs to an earlier scenario, or to other arguments than the last asked. */
  get stale() {
    return this.#answered !== this.#asked || this.#askedRevision !== state.revision;
  }

  /**
   * For use inside a view: asks only if the scenario or the arguments have changed.
   * @param {Asked<Name>} values
   */
  about(...values) {
    if (this.#asked !== question(values[0])) this.start(...values);
    return this;
  }

  /** Asks now, as a button would. @param {Asked<Name>} values */
  async start(...values) {
    this.stop();
    const control = new AbortController();
    const asked = question(values[0]);
    if (this.#work !== state.work) this.answer = undefined;
    this.#work = state.work;
    this.#control = control;
    this.#asked = asked;
    this.#askedRevision = state.revision;
    Object.assign(this, { error: null, running: true, finished: false });
    running.add(this);
    redraw();
    /** @type {{finished: boolean, error?: Message}} */
    const outcome = await run(
      this.call,
      /** @type {Takes<Name>} */ ({ ...values[0], scenario: state.draft }),
      {
        signal: control.signal,
        seconds: this.timed ? state.timeLimit : undefined,
        onAnswer: (answer) => {
          this.answer = answer;
          this.#answered = asked;
          redraw();
        },
      },
    ).catch((error) => ({ finished: false, error: reasonOf(error) }));
    if (this.#control !== control) return;
    Object.assign(this, { error: outcome.error ?? null, running: false });
    this.finished = outcome.finished;
    running.delete(this);
    redraw();
  }

  stop() {
    this.#control.abort();
  }
}
