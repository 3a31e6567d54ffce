/** The cells of each task. On screen they are fields, and on paper empty boxes. */
import { html } from "lit-html";
import { t } from "../i18n.js";
import { corner } from "../method/matrix.js";

/** @import { ExerciseStatement } from "../core/bridge" */
/** @import { Task } from "./types" */
/** @typedef {(key: string, label: string) => unknown} Field */

/**
 * @param {ExerciseStatement} exercise @param {Task} task @param {Field} field
 * @param {(key: string) => unknown} [mirror] Fills a cell of Δ from the one across the diagonal.
 */
export function taskForm({ layout, products }, task, field, mirror) {
  const stations = [...Array(layout.length + 1).keys()];
  const cell = (/** @type {string} */ key, /** @type {string} */ label) =>
    html`<td>${field(key, label)}</td>`;
  if (task === "turnover")
    return html`<p class="turnover-form">G(P) = ${field(task, "G")} ${t("practice.kg_laps")}</p>`;
  if (task === "laps") {
    const cells = products.map(({ name }, index) =>
      cell(`laps.${index}`, t("practice.laps_of", { product: name })),
    );
    return strip(
      t("lesson.product"),
      products.map(({ name }) => name),
      t("lesson.laps"),
      cells,
    );
  }
  if (task === "layout") {
    const cells = stations
      .slice(1)
      .map((site) => cell(`layout.${site}`, t("practice.machine_on", { site })));
    return strip(t("tree.site_heading"), stations, t("practice.machine"), [
      html`<td>0</td>`,
      cells,
    ]);
  }
  const letter = task === "loads" ? "Q" : "Δ";
  /** @param {number} from @param {number} to */
  const entry = (from, to) => {
    if (from === to) return html`<td class="diagonal"></td>`;
    if (task === "increments" && from > to && mirror)
      return html`<td class="aside">${mirror(`${task}.${to}.${from}`)}</td>`;
    return cell(`${task}.${from}.${to}`, `${letter}[${from}][${to}]`);
  };
  return html`
    <table class="matrix form ${stations.length > 7 ? "crowded" : ""}" style="--cells: ${stations.length}" aria-label=${letter}>
      <thead><tr>${corner()}${stations.map((to) => html`<th scope="col">${to}</th>`)}</tr></thead>
      <tbody>
        ${stations.map((from) => html`<tr><th scope="row">${from}</th>${stations.map((to) => entry(from, to))}</tr>`)}
      </tbody>
    </table>`;
}

/** @param {string} top @param {unknown[]} headings @param {string} side @param {unknown} cells */
const strip = (top, headings, side, cells) => html`
  <table class="matrix form strip" style="--cells: ${headings.length}">
    <caption aria-hidden="true">${top} → ${side}</caption>
    <thead><tr><th scope="row">${top}</th>${headings.map((each) => html`<th scope="col">${each}</th>`)}</tr></thead>
    <tbody><tr><th scope="row">${side}</th>${cells}</tr></tbody>
  </table>`;
