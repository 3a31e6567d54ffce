/** For a lecturer: variants to print, and their answer key. */
import { html, nothing } from "lit-html";
import { ask, reasonOf } from "../core/core.js";
import { t } from "../i18n.js";
import { redraw } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { printKey, printVariants } from "./sheets.js";

/** @import { Message, OpenExercise } from "../core/bridge" */

const printing = { count: 10, busy: false, problem: /** @type {Message | null} */ (null) };

/** @param {OpenExercise} exercise */
export function lecturerView({ settings, limits }) {
  /** @param {boolean} solved */
  const printAll = async (solved) => {
    if (printing.busy) return;
    Object.assign(printing, { busy: true, problem: null });
    redraw();
    try {
      const wanted = { settings, count: printing.count };
      if (solved) printKey(await ask("practice.answer_key", wanted));
      else printVariants(await ask("practice.variants", wanted));
    } catch (error) {
      printing.problem = reasonOf(error);
    }
    printing.busy = false;
    redraw();
  };
  /** @param {Event} event */
  const setCount = (event) => {
    printing.count = /** @type {HTMLInputElement} */ (event.target).valueAsNumber;
  };
  return html`
    <section class="card lecturer no-print" aria-labelledby="lecturer-title">
      <div class="about-variants">
        <h3 id="lecturer-title">${t("practice.for_lecturers")}</h3>
        <p class="aside">${t("practice.about_variants", { seed: String(settings.seed) })}</p>
      </div>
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
