/** The chosen plan as the report will give it, and the ways to hand it on. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { save } from "../files/export.js";
import { t } from "../i18n.js";
import { isWanted, setWanted } from "../report/appendices.js";
import { figuresTable, notesView, sentencesView, tasksList } from "../report/parts.js";
import { recommendation } from "../report/recommendation.js";
import { isPlainLoop } from "../state/equipment.js";
import { hasToday, state } from "../state/store.js";
import { invitation } from "../today/today.js";
import { icon } from "../widgets/icons.js";
import { chosenTrial } from "../work/chosen.js";
import { printReport } from "../work/printing.js";
import { hasOptions } from "./compare.js";
import { Unfolding } from "./parts.js";

const rows = new Unfolding(40);

export function reportView() {
  const { answer, stale, error } = recommendation();
  const hasMethod = isPlainLoop(state.draft) && !chosenTrial()?.isOtherShop;
  return html`
    <h2>${t("brief.title")}</h2>
    <p class="plan-lead">${t(answer || !stale ? "brief.lead" : "plan.needs_layout")}</p>
    ${hasToday() || !state.checked?.overview ? nothing : invitation()}
    <p class="toolbar plan-handover">
      <button class="primary" data-testid="report-print" @click=${printReport}>${icon("print")}${t("brief.print")}</button>
      <button data-testid="report-workbook" @click=${() => save("xlsx")}>${icon("download")}${t("brief.workbook")}</button>
    </p>
    <fieldset class="plan-ticks">
      <legend>${t("brief.appendices")}:</legend>
      ${hasOptions() ? tick("options") : nothing} ${tick("products")} ${hasMethod ? tick("method") : nothing}
    </fieldset>
    ${error ? html`<p class="plan-error" role="alert">${t(error)}</p>` : nothing}
    ${
      answer
        ? html`
          <div class="plan-preview ${stale ? "stale" : ""}" ?inert=${stale} data-testid="plan-answer">
            ${sentencesView(answer)} ${figuresTable(answer)}
            ${answer.tasks.length ? [html`<h3>${t("decision.tasks")}</h3>`, tasksList(rows.first(answer.tasks)), rows.footer(answer.tasks.length)] : nothing}
            ${notesView("proof", answer.proof)} ${notesView("assumptions", answer.assumptions)}
          </div>`
        : nothing
    }`;
}

/** @param {import("../report/appendices.js").Appendix} name */
const tick = (name) => html`
  <label>
    <input type="checkbox" data-testid="appendix-${name}" .checked=${live(isWanted(name))} @change=${() => setWanted(name, !isWanted(name))}>
    ${t(`brief.with_${name}`)}
  </label>`;
