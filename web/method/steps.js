/** One step of the method: its title, its sentences, its formula and its working. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { formulaView } from "./formulas.js";
import { incrementsStep, loadsStep, turnoverStep } from "./loads.js";
import { growthView, membersStep, solversAnswer } from "./members.js";
import { conditionStep } from "./moves.js";
import { LAST_STEP, TREE_STEP } from "./position.js";
import { lapsStep, routesStep } from "./routes.js";
import { treeStep } from "./tree.js";
import "./method.css";
import "./working.css";

/** @import { GrowthRow, Lesson, LessonTree, Message } from "../core/bridge" */
/** @typedef {{lesson: Lesson, tree?: LessonTree, growth?: GrowthRow[]}} Working */

/** Why the scenario has no such step, if so. @param {Lesson} lesson @param {number} step */
export function missing({ productCount, caveats, refusal }, step) {
  return step <= 2 && !productCount ? caveats[0] : step >= 6 ? refusal : null;
}

/** @param {number} step */
export const stepTitle = (step) => `${step}. ${t(`method.title_${step}`)}`;

/** @param {number} step */
export const stepText = (step) => html`
  <div class="step-text">
    ${step === 1 ? html`<p class="teaching">${t("method.problem")}</p>` : nothing}
    <p class="teaching">${t(`method.text_${step}`)}</p>
    ${formulaView(step)}
  </div>`;

/** @param {Message} message */
const caveat = (message) => html`<p class="caveat" data-testid="caveat">${t(message)}</p>`;

/** @param {Working} working @param {number} step @param {boolean} live False on paper. */
export function stepWorking({ lesson, tree, growth }, step, live) {
  const reason = missing(lesson, step);
  if (reason) return [caveat(reason), live && step === LAST_STEP ? solversAnswer() : nothing];
  if (step < TREE_STEP) {
    const view = [routesStep, lapsStep, loadsStep, turnoverStep, incrementsStep, conditionStep][
      step - 1
    ];
    const caveats =
      step === 3
        ? lesson.caveats.slice(1)
        : step >= 5 && !lesson.balanced
          ? lesson.caveats.slice(-1)
          : [];
    return [caveats.map(caveat), view(lesson, live)];
  }
  if (!tree) return html`<p class="muted" role="status">${t("tree.growing")}</p>`;
  return step === TREE_STEP
    ? treeStep(lesson, tree, live)
    : [membersStep(lesson, tree, live), growth ? growthView(growth) : nothing];
}
