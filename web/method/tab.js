/** The Method tab: the paper's method in eight steps, for the layout on the ring. */
import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { t } from "../i18n.js";
import { plainLoopOffer } from "../ring/plain-loop.js";
import { sameNames } from "../state/edits.js";
import { isPlainLoop } from "../state/equipment.js";
import { state } from "../state/store.js";
import { answersFor, askAgain } from "./answers.js";
import { fit } from "./fit.js";
import { layoutLine } from "./layout-line.js";
import { LAST_STEP, position, TREE_STEP } from "./position.js";
import { beforePrint, report } from "./report.js";
import { ringBeside } from "./ring-beside.js";
import { onwardButton, stepper } from "./stepper.js";
import { missing, stepText, stepTitle, stepWorking } from "./steps.js";
import { orderOf } from "./words.js";
import "./clicker.js";
import "./staging.js";
import "./screen.css";
import "./presenting.css";

/** @import { Tab } from "../state/types" */
/** @typedef {ReturnType<typeof answersFor>} Answers */

/** @type {Tab} */
export const methodTab = { id: "method", view, report, beforePrint };

function view() {
  if (!isPlainLoop(state.draft)) return html`<div class="card">${plainLoopOffer("method")}</div>`;
  const { step } = position;
  const answers = answersFor(step);
  const { tree, growth, stale } = answers;
  const lesson = givesAwayTheOptimum(answers) ? undefined : answers.lesson;
  queueMicrotask(() => {
    const working = document.getElementById("working");
    const { language, presenting, notices, solver } = state;
    const subject = [lesson?.stations.join(), Boolean(tree), language, presenting, notices.length];
    if (working) fit(working, subject, [lesson, tree, growth, solver]);
  });
  return html`
    <div class="method card" id="method" data-testid="method" data-step=${step} aria-busy=${stale}>
      ${stepper()}
      <div class="step-head">
        <h2 aria-live="polite">${stepTitle(step)}</h2>
        ${lesson && step < TREE_STEP ? layoutLine(lesson, true) : nothing}
      </div>
      ${lesson && missing(lesson, step) ? nothing : stepText(step)}
      <div class="stage">
        ${keyed(
          step,
          html`<div id="working" class="working ${stale ? "stale" : ""}">
            ${working({ ...answers, lesson }, step)}
          </div>`,
        )}
        ${lesson ? ringBeside(lesson, step) : nothing}
      </div>
      ${onwardButton()}
    </div>`;
}

/** The last lesson stays until the next has come, and it may be of the best layout. @param {Answers} answers */
function givesAwayTheOptimum({ lesson, stale }) {
  if (!lesson || !stale || !state.presenting || position.step === LAST_STEP) return false;
  return sameNames(orderOf(lesson), state.best?.layout?.order ?? []);
}

/** @param {Answers} answers @param {number} step */
function working({ lesson, tree, growth, halted }, step) {
  const isEmpty = state.checked && !state.checked.overview;
  const waiting = html`<p class="muted" role="status">${t(isEmpty ? "lesson.nothing" : "lesson.working")}</p>`;
  const hasWorking = lesson && (tree || !halted || step < TREE_STEP);
  return html`
    ${
      halted
        ? html`<p class="caveat">${t(halted.error ?? "lesson.stopped")} <button class="link" @click=${() => askAgain(halted)}>${t("lesson.again")}</button></p>`
        : nothing
    }
    ${hasWorking ? stepWorking({ lesson, tree, growth }, step, true) : halted ? nothing : waiting}`;
}
