/** A large matrix as a picture: the darker a cell, the larger its number. */
import { html, nothing, svg } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { formatNumber, t } from "../i18n.js";
import { keepFocus, placeAfterKey, placeAt, point } from "./cursor.js";
import { nameOf } from "./words.js";
import "./heat-map.css";

/** @import { RunningSum } from "../core/bridge" */
/** @import { Matrix, Place } from "./types" */

const SIDE = 380;
const MARGIN = 36;
const SHADES = 6;
const LABEL_PITCH = 11.5;

/** @param {Matrix} matrix @param {Place | null} pointed */
export function heatMap(matrix, pointed) {
  const { lesson, name, live, caption, triangle, outlines = [], active } = matrix;
  const sheet = lesson.sheets[name];
  const size = sheet.cells.length;
  const inCells = (/** @type {number} */ site) => (site - lesson.first) / lesson.block;

  /** @param {PointerEvent} event */
  const follow = (event) => {
    const toMap = /** @type {SVGSVGElement} */ (event.currentTarget).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toMap);
    const [row, column] = [y, x].map((offset) => Math.floor((offset / SIDE) * size));
    const inside = Math.min(row, column) >= 0 && Math.max(row, column) < size;
    if (live) point(matrix, inside ? placeAt(lesson, name, row, column) : null);
  };
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const next = placeAfterKey(matrix, event);
    if (next) point(matrix, next);
  };
  /** @param {RunningSum} sum */
  const outline = (sum) => {
    const [row, column] = sum.line === "row" ? [sum.site, sum.site + 1] : [sum.reach, sum.site];
    const length = Math.abs(sum.reach - sum.site);
    const [width, height] = sum.line === "row" ? [length, 1] : [1, length];
    return svg`<rect class="sum ${sum === active ? "active" : ""}" x=${inCells(column)} y=${inCells(row)}
      width=${width / lesson.block} height=${height / lesson.block} />`;
  };
  const cut = matrix.rectangle && lesson.cut !== null ? inCells(lesson.cut + 1) : 0;
  return html`
    <svg class="heat-map" viewBox="${-MARGIN} ${-MARGIN} ${SIDE + MARGIN} ${SIDE + MARGIN}"
      preserveAspectRatio="xMinYMin" role=${live ? "application" : "img"} tabindex=${live ? 0 : nothing}
      aria-label=${live ? t("lesson.heat_map_keys", { caption }) : caption}
      @mousedown=${keepFocus} @pointerdown=${follow} @pointermove=${follow} @keydown=${onKey}
      @pointerleave=${(/** @type {PointerEvent} */ event) => event.pointerType === "touch" || point(matrix, null)}
      @blur=${() => point(matrix, null)}>
      ${guard([sheet, nameOf(lesson, 0)], () => labels(matrix))}
      <g transform="scale(${SIDE / size})">
        <rect class="frame" width=${size} height=${size} />
        ${triangle === "below" ? svg`<path class="triangle" d="M0 0V${size}H${size}Z" />` : nothing}
        ${cut ? svg`<rect class="skipped" x=${cut} width=${size - cut} height=${cut} />` : nothing}
        ${guard([sheet, triangle, matrix.alone], () => shades(matrix))}
        <path class="diagonal" d="M0 0L${size} ${size}" />
        ${matrix.lit && lesson.block === 1 ? svg`<path class="lit" d=${squares(matrix, matrix.lit)} />` : nothing}
        ${outlines.map(outline)}
        ${
          pointed
            ? svg`<path class="cross" d="M0 ${pointed.row}h${size}v1H0zM${pointed.column} 0v${size}h1V0z" />
                <rect class="pointed" x=${pointed.column} y=${pointed.row} width="1" height="1" />`
            : nothing
        }
      </g>
    </svg>
    <p class="aside heat-legend">${guard([sheet, t("lesson.to")], () => legend(matrix))}</p>`;
}

/** @param {Matrix} matrix */
const largestIn = ({ lesson, name }) =>
  lesson.sheets[name].cells
    .flat()
    .reduce((most, cell) => (Number(cell) > Number(most) ? cell : most), "0");

/** One path for each shade of each colour, so that the browser keeps a dozen shapes. @param {Matrix} matrix */
function shades(matrix) {
  const { lesson, name, triangle, alone } = matrix;
  const largest = Number(largestIn(matrix));
  /** @type {Map<string, string>} */
  const paths = new Map();
  lesson.sheets[name].cells.forEach((cells, row) => {
    cells.forEach((cell, column) => {
      const value = Number(cell);
      if (!value || (alone && column < row)) return;
      const costly = value < 0 || (triangle === "below" && row > column);
      const colour = costly ? "costly" : triangle === "below" ? "free" : "plain";
      const key = `${colour} ${Math.ceil(SHADES * Math.sqrt(Math.abs(value) / largest))}`;
      paths.set(key, `${paths.get(key) ?? ""}M${column} ${row}h1v1h-1z`);
    });
  });
  return [...paths].map(([key, path]) => {
    const [colour, shade] = key.split(" ");
    return svg`<path class="shade ${colour}" opacity=${0.15 + (0.85 * Number(shade)) / SHADES} d=${path} />`;
  });
}

/** @param {Matrix} matrix @param {(place: Place) => boolean} wanted */
function squares({ lesson, name }, wanted) {
  return lesson.sheets[name].cells
    .flatMap((cells, row) =>
      cells.map((cell, column) =>
        cell !== "0" && wanted(placeAt(lesson, name, row, column))
          ? `M${column} ${row}h1v1h-1z`
          : "",
      ),
    )
    .join("");
}

/** @param {Matrix} matrix */
function labels({ lesson, name }) {
  const { order, cells } = lesson.sheets[name];
  const pitch = SIDE / cells.length;
  const stride = Math.ceil(LABEL_PITCH / pitch);
  return cells.map((_, index) => {
    if (index % stride) return nothing;
    const station = order[index * lesson.block];
    const middle = (index + 0.5) * pitch;
    const label = svg`<title>${nameOf(lesson, station)}</title>${lesson.labels[station]}`;
    return svg`
      <text x="-4" y=${middle} dy="0.35em" text-anchor="end">${label}</text>
      <text transform="translate(${middle} -4) rotate(-90)" dy="0.35em">${label}</text>`;
  });
}

/** @param {Matrix} matrix */
function legend(matrix) {
  const { lesson, name, triangle } = matrix;
  const swatch = (/** @type {string} */ colour, /** @type {string} */ key) =>
    html`<span><i class=${colour}></i>${t(key)}</span>`;
  return html`
    ${name.startsWith("delta") ? [swatch("plain", "lesson.positive"), swatch("costly", "lesson.negative")] : nothing}
    ${triangle === "below" ? [swatch("free", "lesson.above"), swatch("costly", "lesson.below")] : nothing}
    <span>${t("lesson.strongest", { value: formatNumber(largestIn(matrix)) })}</span>
    ${lesson.block > 1 ? html`<span>${t("lesson.blocks", { size: lesson.block })}</span>` : nothing}`;
}
