/** All eight steps on paper. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { isPlainLoop } from "../state/equipment.js";
import { redraw, shown, state, subscribe } from "../state/store.js";
import { answersFor, askAgain } from "./answers.js";
import { layoutLine } from "./layout-line.js";
import { STEPS } from "./position.js";
import { missing, stepText, stepTitle, stepWorking } from "./steps.js";
import { labelsKey } from "./words.js";

// Up to here the steps cost so little that they are kept ready for the browser's own Print.
const MOST_MACHINES_KEPT_READY = 9;
const QUIET_MS = 600;

let quiet = 0;
/** @type {(() => void)[]} */
let waitingToPrint = [];

export function report() {
  if (!shown() || !isPlainLoop(state.draft)) return nothing;
  const { lesson, tree, growth, usable } = answersFor();
  if (!lesson || !usable || !(tree || lesson.refusal))
    return html`<p class="muted">${t("lesson.not_printed")}</p>`;
  // One statement stands for all the steps that it rules out.
  const steps = STEPS.filter((each) => !missing(lesson, each) || each === 1 || each === 6);
  return html`
    <div class="method printed">
      <div class="step-head"><h2>${t("lesson.report_title")}</h2>${layoutLine(lesson, false)}</div>
      ${labelsKey(lesson)}
      ${steps.map(
        (each) => html`
          <section data-step=${each}>
            <h3>${stepTitle(each)}</h3>
            ${missing(lesson, each) ? nothing : stepText(each)} ${stepWorking({ lesson, tree, growth }, each, false)}
          </section>`,
      )}
    </div>`;
}

export const beforePrint = () =>
  new Promise((resolve) => {
    const { halted } = answersFor();
    if (halted) askAgain(halted);
    waitingToPrint.push(() => resolve(null));
    redraw();
  });

subscribe(() => {
  clearTimeout(quiet);
  if (state.solver === "finished" && state.draft.machines.length <= MOST_MACHINES_KEPT_READY) {
    quiet = setTimeout(() => answersFor(), QUIET_MS);
  }
  if (!waitingToPrint.length || answersFor().busy) return;
  for (const go of waitingToPrint) go();
  waitingToPrint = [];
});
