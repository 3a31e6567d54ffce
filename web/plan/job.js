/** A long question about the best layout: when to ask it, and how to show its progress. */
import { html, nothing } from "lit-html";
import { Query } from "../core/query.js";
import { t } from "../i18n.js";
import { entryOf } from "../state/equipment.js";
import { state } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { stop } from "../work/solving.js";

/** @import { CallName, Gives } from "../core/bridge" */

const PATIENCE_S = 1;

/** The best layout of the scenario on the page, once the solver has done with it. */
export function settledOrder() {
  const { best, revision, solver } = state;
  const busy = solver === "waiting" || solver === "solving";
  return !busy && best?.revision === revision ? (best.layout?.order ?? null) : null;
}

/** @template {Extract<CallName, `${"plan" | "copies" | "proof"}.${string}` | "compare.usual">} Name */
export class PlanJob {
  #values = "";
  #work = -1;
  /** The revision whose solver was stopped for this job's sake. */
  #hurried = -1;

  /** @param {Name} call @param {() => Record<string, unknown>} [extra] Arguments beside the layout. */
  constructor(call, extra = () => ({})) {
    this.query = new Query(call, { timed: true });
    this.extra = extra;
  }

  /** It outlives an edit, but not the opening of another scenario. */
  get answer() {
    return this.#work === state.work ? this.query.answer : undefined;
  }

  get stale() {
    return !this.#isAsked || this.query.stale;
  }

  get #question() {
    return JSON.stringify([state.revision, settledOrder(), this.extra()]);
  }

  get #isAsked() {
    return this.#values === this.#question;
  }

  /** Asks by itself after each solve, unless the user has just pressed Stop. */
  follow() {
    if (!this.#isAsked && (state.solver !== "stopped" || this.#hurried === state.revision))
      this.start();
    return this;
  }

  /** A large shop's proof may take the whole time limit, and these questions need only a layout. */
  #hurry = () => {
    this.#hurried = state.revision;
    stop();
  };

  start = () => {
    const order = settledOrder();
    if (!order) return;
    this.#values = this.#question;
    this.#work = state.work;
    this.#hurried = -1;
    /** @type {Query<"plan.curve">} */ (this.query).start({ order, ...this.extra() });
  };

  /** The answer's view, dimmed and out of reach while it is stale. @param {(answer: Gives<Name>) => unknown} view */
  show(view) {
    const { answer, stale } = this;
    if (!answer) return nothing;
    return html`<div class=${stale ? "stale" : ""} ?inert=${stale} data-testid="plan-answer">${view(answer)}</div>`;
  }

  /**
   * One line on how the job stands, with the button that fits.
   * @param {{done?: number, total?: number}} [progress]
   * @param {string} [fallback] Words the button, and plays it down, where running is second best.
   */
  line({ done, total } = {}, fallback) {
    if (this.#hurried === state.revision) this.follow();
    const { phase, text } = this.#standing();
    const { query } = this;
    const running = phase === "running";
    const counted = total && !this.stale;
    const labels = {
      running: "status.stop",
      waiting: "plan.hurry",
      idle: fallback ?? "plan.start",
    };
    const label = entryOf(labels, phase) ?? "plan.again";
    const canHurry = state.solver === "solving" && state.seconds > PATIENCE_S && state.best?.layout;
    const act = running ? () => query.stop() : phase === "waiting" ? this.#hurry : this.start;
    // One button throughout, so that it keeps the focus as it turns from Stop to Run.
    return html`
      <p class="plan-job" data-testid="plan-job" data-phase=${phase}>
        ${running ? html`<progress aria-label=${text} max=${total || 1} value=${counted ? done : nothing}></progress>` : nothing}
        <span role="status" class=${phase === "failed" ? "plan-error" : ""}>${text}</span>
        <button class="small ${phase === "idle" && !fallback ? "primary" : ""}" data-testid="plan-run"
          ?hidden=${phase === "waiting" ? !canHurry : phase === "finished"} @click=${act}>
          ${running ? icon("stop") : nothing}${t(label)}
        </button>
      </p>`;
  }

  /** @returns {{phase: string, text: string}} */
  #standing() {
    const { query } = this;
    if (!settledOrder()) {
      const busy = state.solver === "waiting" || state.solver === "solving";
      return { phase: "waiting", text: t(busy ? "plan.waiting" : "plan.needs_layout") };
    }
    if (!this.#isAsked) return { phase: "idle", text: this.answer ? t("plan.outdated") : "" };
    if (query.running)
      return { phase: "running", text: t("plan.working", { seconds: state.timeLimit }) };
    if (query.error) return { phase: "failed", text: t(query.error) };
    return query.finished
      ? { phase: "finished", text: "" }
      : { phase: "cut", text: t("plan.cut_short") };
  }
}
