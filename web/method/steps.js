/** One step of the method: its title, its sentences, its formula and its working. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { formulaView } from "./formulas.js";
import { incrementsStep, loadsStep, turnoverStep } from "./loads.js";
import { growthView, membersStep } from "./members.js";
import { conditionStep } from "./moves.js";
import { lapsStep, routesStep } from "./routes.js";
import { treeStep } from "./tree.js";
import "./method.css";
import "./working.css";

/** @import { Growth, Lesson, Tree } from "./types" */
/** @typedef {{lesson: Lesson, tree?: Tree, growth?: Growth[]}} Working */

export const STEPS = [1, 2, 3, 4, 5, 6, 7, 8];

/** Why the scenario has no such step, if so. @param {Lesson} lesson @param {number} step */
export function missing({ productCount, caveats, refusal }, step) {
  return step <= 2 && !productCount ? caveats[0] : step >= 6 ? refusal : null;
}

/** @param {number} step */
export const stepTitle = (step) => `${step}. ${t(`method.title_${step}`)}`;

/** @param {number} step */
export const stepText = (step) => html`
  ${step === 1 ? html`<p class="teaching">${t("method.problem")}</p>` : nothing}
  <p class="teaching">${t(`method.text_${step}`)}</p>
  ${formulaView(step)}`;

/** @param {Working} working @param {number} step @param {boolean} live False on paper. */
export function stepWorking({ lesson, tree, growth }, step, live) {
  const reason = missing(lesson, step);
  if (reason) return html`<p class="caveat" data-testid="caveat">${t(reason)}</p>`;
  if (step < 7) {
    const view = [routesStep, lapsStep, loadsStep, turnoverStep, incrementsStep, conditionStep][
      step - 1
    ];
    const caveats =
      step === 3
        ? lesson.caveats.slice(1)
        : step >= 5 && !lesson.balanced
          ? lesson.caveats.slice(-1)
          : [];
    return [
      caveats.map((caveat) => html`<p class="caveat" data-testid="caveat">${t(caveat)}</p>`),
      view(lesson, live),
    ];
  }
  if (!tree) return html`<p class="muted" role="status">${t("tree.growing")}</p>`;
  return step === 7
    ? treeStep(lesson, tree, live)
    : [membersStep(lesson, tree, live), growth ? growthView(growth) : nothing];
}
