/** How stations, layouts and sums are written. */
import { html, nothing } from "lit-html";
import { formatNumber, t } from "../i18n.js";

/** @import { LargeCount, Lesson } from "../core/bridge" */

/** @param {Lesson} lesson @param {number} station */
export const nameOf = (lesson, station) => lesson.stations[station] ?? t("lesson.store");

/** @param {Lesson} lesson */
export const orderOf = ({ layout, stations }) =>
  layout.slice(1).map((station) => stations[station] ?? "");

/** Whether some names were too long to serve as labels. @param {Lesson} lesson */
export const isAbridged = ({ stations, labels }) =>
  stations.some((name, station) => name !== null && name !== labels[station]);

/** The paper's (0, 1, 5, …), or the start of a long one. @param {Lesson} lesson @param {number[]} layout */
export function layoutText({ labels, first }, layout, most = 16) {
  const shown = layout.slice(first, first + most).map((station) => labels[station]);
  return `(${shown.join(", ")}${layout.length > first + most ? ", …" : ""})`;
}

/** What each label stands for, since paper has no tooltips. @param {Lesson} lesson */
export function labelsKey(lesson) {
  if (!isAbridged(lesson) || lesson.block > 1) return nothing;
  const entries = lesson.sheets.q.order.map(
    (station) => html`<b>${lesson.labels[station]}</b> ${nameOf(lesson, station)}; `,
  );
  return html`<p class="aside">${entries}</p>`;
}

/** "25 − 50 + 5". @param {string[]} terms Decimals, with their signs. */
export function sumText(terms) {
  const signed = (/** @type {string} */ term) =>
    term.startsWith("-") ? ` − ${formatNumber(term.slice(1))}` : ` + ${formatNumber(term)}`;
  return formatNumber(terms[0]) + terms.slice(1).map(signed).join("");
}

/** @param {LargeCount} count */
export function countText({ digits, power }) {
  const raised = [...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("");
  return formatNumber(digits) + (power ? `·10${raised}` : "");
}

/** A step's outcome, in a line of its own. @param {string} testId @param {unknown} content */
export const finding = (testId, content) =>
  html`<p class="finding" data-testid=${testId}>${content}</p>`;

/** Says that a list goes on. @param {number} shown @param {number} all */
export const moreNote = (shown, all) =>
  all > shown ? html`<p class="aside">${t("method.more", { count: all - shown })}</p>` : nothing;

/** Wide content scrolls by itself, by keyboard too. @param {string} label @param {unknown} content */
export const scrolling = (label, content) =>
  html`<div class="scroll" tabindex="0" role="group" aria-label=${label}>${content}</div>`;
