/** The Practice tab: a seeded exercise to fill in, and variants for a lecturer to print. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { ask, reasonOf } from "../core/core.js";
import { t } from "../i18n.js";
import { goTo } from "../method/tab.js";
import { redraw, state, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { openDraft } from "../work/history.js";
import { begin, choose, clearAttempt, session, TASKS } from "./session.js";
import { printKey, printVariants } from "./sheets.js";
import { statementView } from "./statement.js";
import { tasksView } from "./tasks.js";
import "./practice.css";

/** @import { Message, Tab } from "../state/types" */
/** @import { Exercise } from "./types" */

const printing = { count: 10, busy: false, problem: /** @type {Message | null} */ (null) };

/** @type {Tab} */
export const practiceTab = {
  id: "practice",
  view() {
    if (!session.started) begin();
    const { exercise, problem, loading } = session;
    const caveat = html`<div role="alert">${problem ? html`<p class="caveat" data-testid="settings-problem">${t(problem)}</p>` : nothing}</div>`;
    if (!exercise) {
      return html`
        <div class="method">
          ${caveat}
          ${loading ? html`<p class="muted" role="status">${t("practice.making")}</p>` : html`<button @click=${begin}>${t("lesson.again")}</button>`}
        </div>`;
    }
    return html`
      <div class="method practice" data-testid="practice" aria-busy=${loading}>
        ${settingsView(exercise)} ${caveat}
        <div class=${loading ? "stale" : ""}>
          <h2>${t("exercise.title", { seed: String(exercise.settings.seed) })}</h2>
          ${guard([exercise, state.language], () => statementView(exercise))}
          ${tasksView(exercise)} ${ending(exercise)}
        </div>
        ${lecturerView(exercise)}
      </div>`;
  },
};

/** @param {Event} event */
const fieldOf = ({ target }) => /** @type {HTMLInputElement} */ (target);

/** @param {Exercise} exercise */
function settingsView({ limits }) {
  const { settings } = session;
  /** @param {keyof typeof settings} name @param {[string | number | boolean, string][]} options */
  const select = (name, options) => html`
    <label>
      <span>${t(`practice.${name}`)}</span>
      <select data-testid="exercise-${name}"
        @change=${(/** @type {Event} */ event) => choose({ [name]: options[Number(fieldOf(event).value)][0] })}>
        ${options.map(([value, text], index) => html`<option value=${index} .selected=${value === settings[name]}>${text}</option>`)}
      </select>
    </label>`;
  /** @param {[number, number]} range @returns {[number, string][]} */
  const counts = ([least, most]) =>
    Array.from({ length: most - least + 1 }, (_, index) => [least + index, String(least + index)]);
  return html`
    <div class="toolbar exercise-settings" role="group" aria-label=${t("practice.settings")}>
      <label>
        <span>${t("practice.seed")}</span>
        <input type="number" data-testid="exercise-seed" min=${limits.seed[0]} max=${limits.seed[1]}
          .value=${String(settings.seed)}
          @input=${(/** @type {Event} */ event) => fieldOf(event).value && choose({ seed: fieldOf(event).valueAsNumber })}>
      </label>
      ${select("machines", counts(limits.machines))} ${select("products", counts(limits.products))}
      ${select("revisits", [
        [true, t("practice.with_revisits")],
        [false, t("practice.without_revisits")],
      ])}
      ${select("difficulty", [
        ["single", t("practice.single")],
        ["false-candidate", t("practice.false_candidate")],
      ])}
    </div>`;
}

/** @param {Exercise} exercise */
function ending({ settings, document, limits }) {
  const { done, answers } = session.attempt;
  const complete = done.length === TASKS.length;
  const workThrough = () => {
    openDraft({ ...document, title: t("exercise.title", { seed: String(settings.seed) }) });
    goTo(1);
    update({ tab: "method" });
  };
  const next = () => choose({ ...settings, seed: (settings.seed + 1) % (limits.seed[1] + 1) });
  return html`
    <div role="status">${complete ? html`<p class="finding" data-testid="complete"><b>${t("practice.complete")}</b></p>` : nothing}</div>
    <div class="toolbar ending">
      <button class=${complete ? "primary" : ""} data-testid="next-exercise" @click=${next}>${t("practice.next_exercise")}</button>
      <button data-testid="work-through" @click=${workThrough}>${t("practice.work_through")}</button>
      ${Object.keys(answers).length ? html`<button class="quiet" @click=${clearAttempt}>${t("practice.clear")}</button>` : nothing}
    </div>`;
}

/** @param {Exercise} exercise */
function lecturerView({ settings, limits }) {
  /** @param {boolean} solved */
  const printAll = async (solved) => {
    if (printing.busy) return;
    Object.assign(printing, { busy: true, problem: null });
    redraw();
    try {
      const variants = await ask("practice.variants", { settings, count: printing.count, solved });
      (solved ? printKey : printVariants)(variants);
    } catch (error) {
      printing.problem = reasonOf(error);
    }
    printing.busy = false;
    redraw();
  };
  /** @param {Event} event */
  const setCount = (event) => {
    printing.count = fieldOf(event).valueAsNumber;
  };
  return html`
    <section class="lecturer" aria-labelledby="lecturer-title">
      <h3 id="lecturer-title">${t("practice.for_lecturers")}</h3>
      <p class="aside">${t("practice.about_variants", { seed: String(settings.seed) })}</p>
      <div class="toolbar">
        <label>
          ${t("practice.variants")}
          <input type="number" data-testid="variant-count" min=${limits.variants[0]} max=${limits.variants[1]} value=${printing.count} @input=${setCount}>
        </label>
        <button data-testid="print-variants" aria-disabled=${printing.busy} @click=${() => printAll(false)}>${icon("print")}${t("practice.print_variants")}</button>
        <button data-testid="print-key" aria-disabled=${printing.busy} @click=${() => printAll(true)}>${icon("print")}${t("practice.print_key")}</button>
      </div>
      <div role="status">
        ${printing.busy ? html`<p class="aside">${t("practice.preparing")}</p>` : nothing}
        ${printing.problem ? html`<p class="caveat">${t(printing.problem)}</p>` : nothing}
      </div>
    </section>`;
}
