/** Which layout the steps explain, and the choice of another. */
import { html } from "lit-html";
import { t } from "../i18n.js";
import { viewName } from "../ring/layouts.js";
import { sameNames } from "../state/edits.js";
import { shown, state, update } from "../state/store.js";
import { layoutText, orderOf } from "./words.js";

/** @import { State } from "../state/types" */
/** @import { Lesson } from "../core/bridge" */

/** @param {Lesson} lesson @param {boolean} live */
export function layoutLine(lesson, live) {
  const [order, scene] = [orderOf(lesson), shown()];
  const isToday = sameNames(order, scene?.overview.today.order ?? []);
  const view =
    scene && sameNames(order, scene.layout.order) ? scene.view : isToday ? "today" : "trial";
  const nameOf = (/** @type {State["view"]} */ each) => t(`lesson.layout_${viewName(each)}`);
  /** @type {State["view"][]} */
  const choices = ["today"];
  if (state.best?.layout && !state.presenting) choices.push("best");
  if (state.trial) choices.push("trial");
  /** @param {Event} event */
  const choose = ({ target }) =>
    update({ view: choices[/** @type {HTMLSelectElement} */ (target).selectedIndex] });
  return html`
    <p class="layout-line">
      ${
        live && choices.length > 1
          ? html`<select data-testid="explained" aria-label=${t("lesson.explained")} @change=${choose}>
              ${choices.map((each) => html`<option .selected=${each === scene?.view}>${nameOf(each)}</option>`)}
            </select>`
          : html`<span class="muted">${nameOf(view)}</span>`
      }
      <span data-testid="method-layout">P = ${layoutText(lesson, lesson.layout, 13)}</span>
    </p>`;
}
