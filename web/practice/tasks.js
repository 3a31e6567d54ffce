/** The five tasks: fill in, check, read the hint, and only then the answer. */
import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { live } from "lit-html/directives/live.js";
import { t } from "../i18n.js";
import { scrolling } from "../method/words.js";
import { redraw } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { moveAbout } from "./cell-keys.js";
import { taskForm } from "./forms.js";
import { answer, check, faults, markKey, openTask, session, TASKS } from "./session.js";

/** @import { OpenExercise } from "../core/bridge" */
/** @import { Task } from "./types" */

/** @param {OpenExercise} exercise */
export function tasksView(exercise) {
  const { task, done } = session.attempt;
  /** @param {Event} event */
  const submit = async (event) => {
    event.preventDefault();
    const next = nextTask();
    if (!done.includes(task) || !next) return check();
    openTask(next);
    queueMicrotask(() =>
      /** @type {HTMLElement | null} */ (document.querySelector(".task input"))?.focus(),
    );
  };
  return html`
    <div class="segments task-switch no-print" role="group" aria-label=${t("practice.tasks")}>
      ${TASKS.map(
        (each, index) => html`
          <button data-testid="task-${each}" aria-pressed=${each === task} @click=${() => openTask(each)}>
            ${done.includes(each) ? html`<span class="done">${icon("check")}<span class="visually-hidden">${t("practice.done")}</span></span>` : `${index + 1}.`}
            ${t(`practice.short_${each}`)}
          </button>`,
      )}
    </div>
    <form class="task" @submit=${submit} @keydown=${moveAbout}>
      <p class="teaching"><b>${t(`exercise.task_${task}`)}</b> ${t(`practice.how_${task}`)}</p>
      <div class="side-by-side">
        ${keyed(task, scrolling(t(`exercise.task_${task}`), taskForm(exercise, task, field, mirror)))}
        <div class="feedback no-print">
          <button class="primary" data-testid="check">
            ${done.includes(task) && nextTask() ? [t("practice.next_task"), icon("next")] : t("practice.check")}
          </button>
          <div aria-live="polite" data-testid="feedback">${feedback()}</div>
        </div>
      </div>
    </form>`;
}

function nextTask() {
  const { task, done } = session.attempt;
  return [...TASKS.slice(TASKS.indexOf(task)), ...TASKS].find((each) => !done.includes(each));
}

/** @type {import("./forms.js").Field} */
function field(key, label) {
  const { answers, marks } = session.attempt;
  const verdict = marks[markKey(key)]?.verdict;
  const faulty = verdict === "wrong" || verdict === "missing";
  const hinted = faulty && markKey(key) === hintedKey();
  const onFocus = () => {
    if (faulty) session.hinted = markKey(key);
    redraw();
  };
  // A phone's number pad has no minus sign.
  return html`<input data-answer=${key} class="${verdict ?? ""} ${hinted ? "hinted" : ""}" aria-label=${label}
    aria-invalid=${faulty ? "true" : nothing} aria-describedby=${hinted ? "hint" : nothing}
    inputmode=${key.startsWith("increments") ? "text" : "decimal"} placeholder=" " autocomplete="off" maxlength="12" size="3"
    .value=${live(answers[key] ?? "")} @focus=${onFocus}
    @input=${(/** @type {Event} */ { target }) => answer(key, /** @type {HTMLInputElement} */ (target).value)}>`;
}

/** @param {string} key */
const typed = (key) => (session.attempt.answers[key] ?? "").trim().replace(/^[-–]/, "−");

/** What was typed across the diagonal, with the other sign. @param {string} key */
function mirror(key) {
  const text = typed(key);
  return text.startsWith("−") ? text.slice(1) : /[1-9]/.test(text) ? `−${text}` : text;
}

function hintedKey() {
  const keys = faults();
  return keys.includes(session.hinted) ? session.hinted : keys[0];
}

function feedback() {
  const { marks, task, done } = session.attempt;
  if (done.includes(task))
    return html`<p class="verdict-line right">${icon("check")} ${t("practice.right")}</p>`;
  const key = hintedKey();
  if (!key) return nothing;
  const { hint, solution } = marks[key];
  const count = (/** @type {string} */ verdict) =>
    faults().filter((each) => marks[each].verdict === verdict).length;
  const single = task === "layout" || task === "turnover";
  const tally = single
    ? [t(count("wrong") ? "practice.not_yet" : "practice.empty")]
    : ["wrong", "missing"]
        .filter(count)
        .map((verdict) => t(`practice.${verdict}`, { count: count(verdict) }));
  const [, first, second] = key.split(".");
  const place = single
    ? ""
    : task === "laps"
      ? `${t("lesson.product")} ${Number(first) + 1}. `
      : `${task === "loads" ? "Q" : "Δ"}[${first}][${second}]. `;
  const reveal = () => {
    session.revealed = session.revealed === key ? "" : key;
    redraw();
  };
  return html`
    <p class="verdict-line wrong">${tally.join(" ")}</p>
    <p id="hint" data-testid="hint"><b>${place}</b>${hint && t(hint)}</p>
    <button type="button" class="link" data-testid="reveal" aria-expanded=${session.revealed === key} @click=${reveal}>${t("practice.reveal")}</button>
    ${session.revealed === key && solution ? html`<p data-testid="solution">${t(solution)}</p>` : nothing}`;
}

/** The student's own earlier answers, which this task builds on. @param {OpenExercise} exercise */
export function ownWorking(exercise) {
  const { task, answers } = session.attempt;
  const sources = /** @type {Record<string, Task[]>} */ ({
    turnover: ["laps", "loads"],
    increments: ["loads"],
    layout: ["increments"],
  });
  const begun = (sources[task] ?? []).filter((each) =>
    Object.keys(answers).some((key) => key.startsWith(each) && typed(key)),
  );
  if (!begun.length) return nothing;
  return html`
    <div class="card side-by-side own-working">
      ${begun.map(
        (each) => html`
          <figure class="matrix-figure">
            <figcaption>${t(`practice.your_${each}`)}</figcaption>
            ${scrolling(t(`practice.your_${each}`), taskForm(exercise, each, typed, mirror))}
          </figure>`,
      )}
    </div>`;
}
