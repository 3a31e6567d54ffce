/** A field whose text the core reads. What it refuses stays as typed, with the reason. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { reasonOf } from "../core/core.js";
import { say, t } from "../i18n.js";
import { redraw, state } from "../state/store.js";

/** @import { Message } from "../state/types" */

/** Text that has not reached the scenario, by field. @type {Map<string, {text: string, problem?: Message}>} */
const unsettled = new Map();
let work = -1;

function ofThisWork() {
  if (work !== state.work) unsettled.clear();
  work = state.work;
  return unsettled;
}

export const forgetUnsettled = () => unsettled.clear();

/**
 * @param {{id: string, name: Message, value: string, placeholder?: string, isText?: boolean}} about
 * @param {(text: string) => Promise<unknown>} accept It rejects with the reason.
 */
export function field({ id, name, value, placeholder = "", isText = false }, accept) {
  const input = /** @type {HTMLInputElement | null} */ (document.getElementById(id));
  const held = ofThisWork().get(id);
  const isTyping = input && input === document.activeElement && input.dataset.typing;
  /** @param {Event} event */
  const change = async ({ target }) => {
    const element = /** @type {HTMLInputElement} */ (target);
    const entry = { text: element.value };
    delete element.dataset.typing;
    unsettled.set(id, entry);
    const reason = await accept(entry.text.trim()).then(() => null, reasonOf);
    if (unsettled.get(id) !== entry) return;
    if (reason)
      unsettled.set(id, {
        ...entry,
        problem: say("scenario.at", { where: name, problem: reason }),
      });
    else unsettled.delete(id);
    redraw();
  };
  /** @param {Event} event */
  const type = ({ target }) => {
    /** @type {HTMLElement} */ (target).dataset.typing = "yes";
  };
  return html`
    <input id=${id} data-testid=${id} aria-label=${t(name)} inputmode=${isText ? nothing : "decimal"} autocomplete="off"
      placeholder=${placeholder} aria-invalid=${Boolean(held?.problem)}
      .value=${live(isTyping ? input.value : (held?.text ?? value))} @input=${type} @change=${change}>`;
}

/** @param {string[]} ids Of fields. */
export const problemsOf = (...ids) =>
  ids.flatMap((id) => {
    const problem = ofThisWork().get(id)?.problem;
    return problem
      ? html`<p class="plan-error" role="alert" data-testid="${id}-problem">${t(problem)}</p>`
      : [];
  });
