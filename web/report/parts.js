/** The parts of a recommendation, as the Plan tab and the paper both show them. */
import { html, nothing } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import "./report.css";

/** @import { Recommendation } from "../core/bridge" */
/** @import { Message } from "../state/types" */

/** @param {Recommendation} answer */
export const sentencesView = ({ sentences: [first, ...rest], isLoss }) => html`
  <p class="recommendation ${isLoss ? "loss" : ""}" data-testid="recommendation">
    <b>${t(first)}</b> ${rest.map((sentence) => t(sentence)).join(" ")}
  </p>`;

/** @param {string} change */
const signed = (change) => (Number(change) > 0 ? "+" : "") + formatNumber(change);

/** @param {Recommendation} answer */
export function figuresTable({ figures }) {
  const columns = figures[0].before === null ? ["after"] : ["before", "after", "change"];
  /** @param {string | null} value */
  const cell = (value, word = formatNumber) =>
    value === null ? nothing : html`<td class="number">${word(value)}</td>`;
  return html`
    <table class="data figures" data-testid="figures">
      <thead>
        <tr><td></td>${columns.map((name) => html`<th scope="col" class="number">${t(`decision.${name}`)}</th>`)}</tr>
      </thead>
      <tbody>
        ${figures.map(
          ({ name, before, after, change }) => html`
            <tr><th scope="row">${t(name)}</th>${cell(before)}${cell(after)}${cell(change, (value) => signed(String(value)))}</tr>`,
        )}
      </tbody>
    </table>`;
}

/** @param {Recommendation["tasks"]} tasks */
export const tasksList = (tasks, briefly = false) => html`
  <ol class="tasks-in-order" data-testid="tasks">
    ${tasks.map(({ kind, text, brief }) => html`<li class=${kind}>${t(briefly ? brief : text)}</li>`)}
  </ol>`;

/** @param {"assumptions" | "proof"} name @param {Message[]} sentences */
export const notesView = (name, sentences) => html`
  <section class="report-notes" data-testid="report-${name}">
    <h3>${t(`decision.${name}`)}</h3>
    <ul>${sentences.map((sentence) => html`<li>${t(sentence)}</li>`)}</ul>
  </section>`;
