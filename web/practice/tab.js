/** The Practice tab: a seeded exercise to fill in, and variants for a lecturer to print. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { t } from "../i18n.js";
import { goTo } from "../method/position.js";
import { state, update } from "../state/store.js";
import { openDraft } from "../work/history.js";
import { lecturerView } from "./lecturer.js";
import { begin, choose, clearAttempt, session, TASKS } from "./session.js";
import { statementView } from "./statement.js";
import { ownWorking, tasksView } from "./tasks.js";
import "./address.js";
import "./practice.css";
import "./tasks.css";

/** @import { Tab } from "../state/types" */
/** @import { OpenExercise } from "../core/bridge" */

/** @type {Tab} */
export const practiceTab = {
  id: "practice",
  view() {
    if (!session.started) begin();
    const { exercise, problem, loading } = session;
    const caveat = html`<div role="alert">${problem ? html`<p class="caveat" data-testid="settings-problem">${t(problem)}</p>` : nothing}</div>`;
    if (!exercise) {
      return html`
        <div class="method card">
          ${caveat}
          ${loading ? html`<p class="muted" role="status">${t("practice.making")}</p>` : html`<button @click=${begin}>${t("lesson.again")}</button>`}
        </div>`;
    }
    return html`
      <div class="method practice" data-testid="practice" aria-busy=${loading}>
        <div class="card exercise-head">
          <h2>${t("exercise.title", { seed: String(exercise.settings.seed) })}</h2>
          ${settingsView(exercise)} ${caveat}
        </div>
        <div class="card exercise-given ${loading ? "stale" : ""}">
          ${guard([exercise, state.language], () => statementView(exercise))}
        </div>
        <div class="card exercise-work ${loading ? "stale" : ""}">${tasksView(exercise)} ${completion()}</div>
        ${ownWorking(exercise)} ${ending(exercise)} ${lecturerView(exercise)}
      </div>`;
  },
};

/** @param {Event} event */
const fieldOf = ({ target }) => /** @type {HTMLInputElement} */ (target);

/** @param {OpenExercise} exercise */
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
    <div class="toolbar exercise-settings no-print" role="group" aria-label=${t("practice.settings")}>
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

const isComplete = () => session.attempt.done.length === TASKS.length;

const completion = () => html`
  <div role="status">
    ${isComplete() ? html`<p class="finding" data-testid="complete"><b>${t("practice.complete")}</b></p>` : nothing}
  </div>`;

/** @param {OpenExercise} exercise */
function ending({ settings, document, limits }) {
  const { answers } = session.attempt;
  const workThrough = () => {
    openDraft({ ...document, title: t("exercise.title", { seed: String(settings.seed) }) });
    goTo(1);
    update({ tab: "method" });
    scrollTo(0, 0);
  };
  const next = () => {
    choose({ ...settings, seed: (settings.seed + 1) % (limits.seed[1] + 1) });
    scrollTo(0, 0);
  };
  return html`
    <div class="card toolbar ending no-print">
      <button class=${isComplete() ? "primary" : ""} data-testid="next-exercise" @click=${next}>${t("practice.next_exercise")}</button>
      <button data-testid="work-through" @click=${workThrough}>${t("practice.work_through")}</button>
      ${Object.keys(answers).length ? html`<button class="quiet" @click=${clearAttempt}>${t("practice.clear")}</button>` : nothing}
    </div>`;
}
