/** Steps 1 and 2: the routes, the matrix D, and the laps below its diagonal. */
import { html, nothing } from "lit-html";
import { Query } from "../core/query.js";
import { formatNumber, t } from "../i18n.js";
import { state, update } from "../state/store.js";
import { pointedIn } from "./cursor.js";
import { matrixView } from "./matrix.js";
import { smallRing } from "./small-ring.js";
import { finding, isAbridged, moreNote, nameOf, orderOf } from "./words.js";

/** @import { Lesson, LessonProduct } from "../core/bridge" */
/** @import { Place } from "./types" */

const makers = new Query("method.makers");
const unlisted = new Query("method.product");
let nothingFound = false;

/** @param {Lesson} lesson @param {boolean} live */
export function routesStep(lesson, live) {
  const place = live && lesson.block === 1 ? pointedIn(lesson, "d") : null;
  const step = place?.value === "0" ? null : place;
  let { products } = lesson;
  const cutShort =
    products.length < lesson.productCount || products.some(({ cutAfter }) => cutAfter);
  if (step && cutShort) {
    makers.about({ order: orderOf(lesson), source: step.from, target: step.to });
    if (!makers.stale && makers.answer) products = makers.answer;
  }
  const isLit = (/** @type {number} */ from, /** @type {number} */ to) =>
    step?.from === from && step.to === to;
  return html`
    <div class="side-by-side">
      ${matrixView({
        lesson,
        live,
        name: "d",
        caption: t("lesson.matrix_d"),
        content: (cell) => partsIn(lesson, cell),
        describe: (cell) => describeParts(lesson, cell),
      })}
      <div class="routes list ${listStyle(lesson, live)}" tabindex="0" role="group" aria-label=${t("lesson.routes")}>
        <table class="data" data-testid="routes">
          <thead><tr><th scope="col">${t("lesson.product")}</th><th scope="col">${t("method.route")}</th></tr></thead>
          <tbody>
            ${products.map(
              (product) => html`
                <tr><th scope="row">${productName(product)}</th><td>${routeView(lesson, product, isLit)}</td></tr>`,
            )}
          </tbody>
        </table>
        ${products === lesson.products ? moreNote(products.length, lesson.productCount) : nothing}
      </div>
    </div>`;
}

/** @param {Lesson} lesson @param {boolean} live */
export function lapsStep(lesson, live) {
  const product = chosenProduct(lesson, live);
  const siteOf = new Map(lesson.layout.map((station, site) => [station, site]));
  const isBack = (/** @type {number} */ from, /** @type {number} */ to) =>
    Number(siteOf.get(from)) > Number(siteOf.get(to));
  const steps = new Set(product.steps.map(String));
  const route = state.draft.products?.find(({ name }) => name === product.name)?.route;
  /** @param {LessonProduct} each */
  const row = (each) => html`
    <tr class=${each === product ? "chosen" : ""}>
      <th scope="row">
        ${
          live
            ? html`<button class="link" aria-pressed=${each === product} @click=${() => update({ product: each.name })}>${productName(each)}</button>`
            : productName(each)
        }
      </th>
      <td>${routeView(lesson, each, isBack, "back")}</td>
      <td class="number" data-testid="counted-laps">${formatNumber(each.laps)}</td>
    </tr>`;
  return html`
    ${finding("laps-found", t("lesson.laps_found", { product: product.name, count: product.laps }))}
    <div class="side-by-side">
      ${matrixView({
        lesson,
        live,
        name: "dP",
        caption: t("lesson.matrix_dP"),
        triangle: "below",
        content: (cell) => partsIn(lesson, cell, product.label),
        lit: ({ from, to, side }) => side === "below" && steps.has(String([from, to])),
        describe: (cell) => describeParts(lesson, cell),
        // The ring keeps showing the spiral.
        onPoint: () => update({}),
      })}
      <div class="routes list ${listStyle(lesson, live)}" tabindex="0" role="group" aria-label=${t("lesson.routes")}>
        ${live && lesson.productCount > lesson.products.length ? productSearch() : nothing}
        <table class="data">
          <thead>
            <tr>
              <th scope="col">${t("lesson.product")}</th><th scope="col">${t("method.route")}</th>
              <th scope="col" class="number">${t("lesson.laps")}</th>
            </tr>
          </thead>
          <tbody>${lesson.products.includes(product) ? nothing : row(product)} ${lesson.products.map(row)}</tbody>
        </table>
        ${moreNote(lesson.products.length, lesson.productCount)}
      </div>
      ${!live && Array.isArray(route) && lesson.figures ? smallRing(orderOf(lesson), { ride: { route, laps: product.laps } }) : nothing}
    </div>`;
}

/** Beside the ring a name and a route of names do not fit on one line. @param {Lesson} lesson @param {boolean} live */
const listStyle = (lesson, live) =>
  !lesson.figures || (live && (isAbridged(lesson) || lesson.layout.length > 9)) ? "long-list" : "";

/** D as a reminder, with the cell that another matrix is pointed at. @param {Lesson} lesson @param {Place | null} place */
export const partFlows = (lesson, place) =>
  matrixView({
    lesson,
    live: false,
    name: "d",
    caption: t("lesson.matrix_d"),
    content: (cell) => partsIn(lesson, cell),
    lit: ({ from, to }) => from === place?.from && to === place.to,
  });

/** Reaches a product that the list has no room for, by any part of its name. */
function productSearch() {
  /** @param {Event} event */
  const search = ({ target }) => {
    const text = /** @type {HTMLInputElement} */ (target).value.trim().toLowerCase();
    const names = state.checked?.overview?.products ?? [];
    const product =
      names.find((name) => name.toLowerCase() === text) ??
      names.find((name) => name.toLowerCase().includes(text));
    nothingFound = product === undefined;
    update({ product: product ?? state.product });
  };
  return html`
    <input type="search" data-testid="find-product" aria-label=${t("lesson.find_product")}
      placeholder=${t("lesson.find_product")} @input=${search}>
    <p class="aside" aria-live="polite">${nothingFound ? t("lesson.no_product") : nothing}</p>`;
}

/** The product on the ring, or failing that the first. @param {Lesson} lesson @param {boolean} live */
function chosenProduct(lesson, live) {
  const { product: name } = state;
  const listed = lesson.products.find((product) => product.name === name);
  if (listed || name === null || !live) return listed ?? lesson.products[0];
  unlisted.about({ order: orderOf(lesson), name });
  return (!unlisted.stale && unlisted.answer?.[0]) || lesson.products[0];
}

/** @param {LessonProduct} product */
export const productName = ({ label, name }) =>
  html`<span class="product-name" title=${label === name ? nothing : name}><b>${label}</b>${label === name ? nothing : ` ${name}`}</span>`;

/**
 * @param {Lesson} lesson @param {LessonProduct} product
 * @param {(from: number, to: number) => boolean} isMarked
 */
function routeView(lesson, { route, cutBefore, cutAfter }, isMarked, mark = "lit") {
  const into = route.map((station, index) => index > 0 && isMarked(route[index - 1], station));
  const stop = (/** @type {number} */ station, /** @type {number} */ index) => {
    const lit = mark === "lit" && (into[index] || into[index + 1]);
    const arrow = into[index] && mark === "back" ? "↺" : "→";
    return html`${index ? html`<span class="arrow ${into[index] ? mark : ""}">${arrow}</span>` : nothing}<span
      class="stop ${lit ? "lit" : ""} ${station ? "" : "store"}" title=${nameOf(lesson, station)}>${lesson.labels[station]}</span><wbr>`;
  };
  return html`<span class="route">${cutBefore ? "… " : ""}${route.map(stop)}${cutAfter ? " …" : ""}</span>`;
}

/** @param {Lesson} lesson @param {Place} place @param {string} [chosen] A product's label. */
function partsIn({ parts }, { from, to, value }, chosen) {
  const listed = parts?.[from][to] ?? [];
  if (Number(value) > listed.length) return `${formatNumber(value)}×`;
  if (!listed.length) return html`<span aria-hidden="true">·</span>`;
  return listed.map(({ label }, index) => [
    index ? html`,<wbr>` : nothing,
    label === chosen ? html`<mark>${label}</mark>` : label,
  ]);
}

/** @param {Lesson} lesson @param {Place} place */
function describeParts(lesson, { from, to, value }) {
  const step = { from: nameOf(lesson, from), to: nameOf(lesson, to), count: Number(value) };
  const listed = lesson.parts?.[from][to] ?? [];
  if (!step.count) return t("lesson.no_step", step);
  if (step.count > listed.length) return t("lesson.steps", step);
  return t("lesson.steps_by", { ...step, products: listed.map(({ name }) => name) });
}
