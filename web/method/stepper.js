/** The buttons that go from step to step. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { icon } from "../widgets/icons.js";
import { goTo, position, STEPS } from "./position.js";
import "./stepper.css";

/** Goes to a step as a reader does: to its top, with the focus kept. @param {number} step */
export function turnTo(step, /** @type {number | undefined} */ grown = undefined) {
  if (!STEPS.includes(step) || step === position.step) return;
  const panel = document.getElementById("method");
  const focus = document.activeElement;
  goTo(step, grown);
  // A focused button of the old step is about to go away.
  if (panel?.contains(focus) && !focus?.closest(".stepper .icon-only")) {
    const button = panel.querySelector(`[data-testid="step-${step}"]`);
    /** @type {HTMLElement} */ (button).focus({ preventScroll: true });
  }
  if (panel && panel.getBoundingClientRect().top < 0) panel.scrollIntoView();
}

export function stepper() {
  const { step } = position;
  /** @param {"previous" | "next"} way @param {number} to */
  const arrow = (way, to) => html`
    <button class="icon-only" data-testid="${way}-step" aria-label=${t(`lesson.${way}`)} title=${t(`lesson.${way}`)}
      aria-disabled=${!STEPS.includes(to)} @click=${() => turnTo(to)}>${icon(way)}</button>`;
  return html`
    <nav class="stepper" aria-label=${t("lesson.steps_title")}>
      ${arrow("previous", step - 1)}
      <ol>
        ${STEPS.map(
          (each) => html`
            <li class=${each < step ? "passed" : ""}>
              <button class="quiet" data-testid="step-${each}" aria-current=${each === step ? "step" : nothing}
                title=${t(`method.title_${each}`)} @click=${() => turnTo(each)}>
                <b>${each}</b><span>${t(`lesson.short_${each}`)}</span>
              </button>
            </li>`,
        )}
      </ol>
      ${arrow("next", step + 1)}
    </nav>`;
}

/** On a narrow screen a step is long, and its end leads on. */
export function onwardButton() {
  const next = position.step + 1;
  if (!STEPS.includes(next)) return nothing;
  return html`
    <button class="onward" data-testid="onward" @click=${() => turnTo(next)}>
      ${next}. ${t(`method.title_${next}`)}${icon("next")}
    </button>`;
}
