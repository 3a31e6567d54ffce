/** A solve that, once it has run for a second, also searches on another core. */
import { Job } from "./core.js";
import { joined } from "./joined.js";
import { borrowSpare } from "./workers.js";

/** @import { Best, Takes } from "./bridge" */
/** @import { Stretch } from "./core.js" */

const ALONE_MS = 1000;

/** It is used as a `Job` is. The second search only ever adds to what the first has found. */
export class TwoCoreSolve {
  #values;
  #first;
  /** @type {{job: Job<"layout.solve">, release(busy: boolean): void} | null} */
  #second = null;
  /** The latest answers of the first and of the second. @type {(Best | undefined)[]} */
  #answers = [];

  /** @param {Takes<"layout.solve">} values */
  constructor(values) {
    this.#values = values;
    this.#first = new Job("layout.solve", values);
  }

  get isAlive() {
    return this.#first.isAlive;
  }

  /** @param {Stretch<Best>} [stretch] */
  async advance({ signal, seconds, onAnswer } = {}) {
    const both = new AbortController();
    signal?.addEventListener("abort", () => both.abort());
    if (signal?.aborted) both.abort();
    let [isProved, timer] = [false, 0];
    const finish = () => {
      isProved = true;
      both.abort();
    };
    /** @param {number} which @returns {(answer: Best) => void} */
    const hear = (which) => (answer) => {
      this.#answers[which] = answer;
      const best = this.#best();
      if (best) onAnswer?.(best);
      // A search that has its own proof goes on, for a tie with fewer moves.
      if (best?.status === "optimal" && !this.#answers.includes(best)) finish();
      timer ||= setTimeout(help, ALONE_MS);
    };
    const help = () =>
      this.#secondJob()
        ?.advance({ signal: both.signal, onAnswer: hear(1) })
        .then(({ answer, finished }) => finished && answer?.status === "optimal" && finish())
        .catch(() => {}); // Without it, the first is only slower.
    if (this.#answers.length) timer = setTimeout(help, this.#second ? 0 : ALONE_MS);
    try {
      const stretch = { signal: both.signal, seconds, onAnswer: hear(0) };
      const { finished } = await this.#first.advance(stretch);
      return { answer: this.#best(), finished: finished || isProved };
    } catch (error) {
      this.drop();
      throw error;
    } finally {
      clearTimeout(timer);
      both.abort();
    }
  }

  drop() {
    this.#first.drop();
    this.#second?.job.drop();
    this.#second?.release(false);
    this.#second = null;
  }

  /** A total cost may be rounded, so two that look alike may differ. */
  #best() {
    return joined(this.#answers, this.#values.scenario.objective !== "cost");
  }

  #secondJob() {
    const values = this.#values;
    // By the worst product's laps, layouts are not ranked by their value alone.
    const isRanked = values.scenario.objective !== "max_laps";
    const isWanted = isRanked && this.#answers[0]?.status === "feasible";
    const spare = isWanted && !this.#second && navigator.hardwareConcurrency > 1 && borrowSpare();
    if (spare) {
      const other = { ...values, seed: (values.seed ?? 0) + 1, local: true };
      this.#second = { ...spare, job: new Job("layout.solve", other, spare.link) };
    }
    return this.#second?.job;
  }
}
