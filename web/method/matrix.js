/** A matrix of the method: a table of figures for a small line, and a heat map for a large one. */
import { html, nothing } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { keepFocus, placeAfterKey, placeAt, point, pointedIn } from "./cursor.js";
import { heatMap } from "./heat-map.js";
import { isAbridged, nameOf, scrolling } from "./words.js";
import "./matrix.css";
import "./outline.css";

/** @import { Lesson, RunningSum } from "../core/bridge" */
/** @import { Matrix, Place } from "./types" */

const MOST_OUTLINES = 6;

/** @param {Matrix} matrix */
export function matrixView(matrix) {
  const { lesson, name, live, caption } = matrix;
  const pointed = live ? pointedIn(lesson, name) : null;
  return html`
    <figure class="matrix-figure" data-testid="matrix-${name}">
      <figcaption>${caption}</figcaption>
      ${lesson.figures ? scrolling(caption, table(matrix, pointed)) : heatMap(matrix, pointed)}
      ${live ? html`<p class="readout" data-testid="readout" aria-live="polite">${readout(matrix, pointed)}</p>` : nothing}
    </figure>`;
}

/** @param {Matrix} matrix @param {Place | null} place */
function readout({ lesson, name, describe }, place) {
  if (!place) return html`<span class="muted hint">${t("lesson.point")}</span>`;
  if (lesson.block === 1) return place.side === "on" ? t("lesson.diagonal") : describe?.(place);
  const { order } = lesson.sheets[name];
  const [from, to] = [place.row, place.column].map((index) => {
    const stations = order.slice(index * lesson.block, (index + 1) * lesson.block);
    return `${nameOf(lesson, stations[0])} … ${nameOf(lesson, stations[stations.length - 1])}`;
  });
  return t("lesson.block", { from, to, value: formatNumber(place.value) });
}

/** @param {Matrix} matrix @param {Place | null} pointed */
function table(matrix, pointed) {
  const { lesson, name, live, sums, caption } = matrix;
  const { order } = lesson.sheets[name];
  const total = (/** @type {string} */ value) =>
    html`<td class="total">${formatNumber(value)}</td>`;
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (pointed && (event.key === "Enter" || event.key === " ")) {
      event.preventDefault();
      matrix.onChoose?.(pointed);
    }
    const next = placeAfterKey(matrix, event);
    const cell = next && `[data-cell="${next.from} ${next.to}"]`;
    if (cell)
      /** @type {HTMLElement} */ (
        /** @type {Element} */ (event.currentTarget).querySelector(cell)
      ).focus();
  };
  const leave = () => live && point(matrix, null);
  return html`
    <table class="matrix ${name} ${order.length > 8 ? "dense" : ""} ${order.length > 10 ? "wide" : ""}" role=${live ? "grid" : nothing} aria-label=${caption}
      @keydown=${onKey} @focusout=${leave}
      @pointerleave=${(/** @type {PointerEvent} */ event) => event.pointerType === "touch" || leave()}>
      <thead>
        <tr>
          ${corner()}
          ${order.map((station) => heading(lesson, station, "col", pointed?.to === station))}
          ${sums ? html`<th scope="col" class="total">Σ</th>` : nothing}
        </tr>
      </thead>
      <tbody>
        ${order.map(
          (station, row) => html`
            <tr>
              ${heading(lesson, station, "row", pointed?.from === station)}
              ${order.map((_, column) => cellView(matrix, placeAt(lesson, name, row, column), pointed))}
              ${sums ? total(sums.rows[station]) : nothing}
            </tr>`,
        )}
      </tbody>
      ${
        sums
          ? html`<tfoot><tr><th scope="row" class="total">Σ</th>${order.map((station) => total(sums.columns[station]))}<td class="total"></td></tr></tfoot>`
          : nothing
      }
    </table>`;
}

export const corner = () =>
  html`<th class="corner" scope="col"><span>${t("lesson.to")} →</span><span>${t("lesson.from")} ↓</span></th>`;

/** A row's heading also spells out its label. @param {Lesson} lesson @param {number} station @param {"row" | "col"} scope */
export function heading(lesson, station, scope, lit = false) {
  const [label, name] = [lesson.labels[station], nameOf(lesson, station)];
  const spelled = scope === "row" && isAbridged(lesson);
  return html`
    <th scope=${scope} class=${lit ? "lit" : ""} title=${name === label ? nothing : name}>
      ${name === label ? nothing : html`<span class=${spelled ? "name" : "visually-hidden"}>${name}</span>`}
      <span>${label}</span>
    </th>`;
}

/** @param {Matrix} matrix @param {Place} place @param {Place | null} pointed */
function cellView(matrix, place, pointed) {
  const { lesson, live, triangle, alone, outlines = [], active, onChoose } = matrix;
  const [rowSite, columnSite] = [place.row + lesson.first, place.column + lesson.first];
  const aside = triangle && place.side !== triangle && place.side !== "on";
  const skipped =
    matrix.rectangle && lesson.cut !== null && rowSite <= lesson.cut && columnSite > lesson.cut;
  const here = pointed?.row === place.row && pointed.column === place.column;
  const endsASum = onChoose && outlines.some((sum) => endsAt(sum, rowSite, columnSite));
  const classes = Object.entries({
    diagonal: place.side === "on",
    [place.side]: triangle === place.side,
    aside,
    absent: aside && alone,
    skipped,
    zero: place.value === "0",
    lit: matrix.lit?.(place),
    pointed: here,
    choosable: endsASum,
  }).flatMap(([name, applies]) => (applies ? [name] : []));
  const blank = place.side === "on" || (aside && alone);
  const takesTab = here || (!pointed && place.row === 0 && place.column === 1);
  return html`
    <td class=${classes.join(" ")} data-cell="${place.from} ${place.to}" tabindex=${live ? (takesTab ? 0 : -1) : nothing}
      @mousedown=${keepFocus} @click=${() => endsASum && onChoose(place)}
      @pointerenter=${() => live && point(matrix, place)} @focus=${() => point(matrix, place)}>
      ${outlinesAt(outlines, rowSite, columnSite, active)}
      <span class="figure">${blank ? nothing : (matrix.content?.(place) ?? formatNumber(place.value))}</span>
    </td>`;
}

/** @param {RunningSum} sum @param {number} row @param {number} column Sites. */
export const endsAt = ({ line, site, reach }, row, column) =>
  line === "row" ? site === row && reach === column : site === column && reach === row;

/**
 * This cell's piece of the outline round each sum that passes through it. Sums along one line
 * all start at the diagonal, so a shorter one lies inside a longer.
 * @param {RunningSum[]} sums @param {number} row @param {number} column Sites. @param {RunningSum | null} [active]
 */
export function outlinesAt(sums, row, column, active) {
  const distance = column - row;
  const length = (/** @type {RunningSum} */ { site, reach }) => Math.abs(reach - site);
  const passing = sums.filter(
    (sum) =>
      sum.site === (sum.line === "row" ? row : column) && distance > 0 && distance <= length(sum),
  );
  return passing.map((sum) => {
    const inner = passing.some((other) => other.line === sum.line && length(other) > length(sum));
    const ends = distance === length(sum);
    // Among many, a shorter sum shows only where it ends, until it is pointed at.
    if (inner && !ends && sums.length > MOST_OUTLINES && sum !== active) return nothing;
    return html`<i class="outline ${sum.line} ${inner ? "inner" : ""} ${distance === 1 ? "start" : ""} ${ends ? "end" : ""} ${sum === active ? "active" : ""}"></i>`;
  });
}
