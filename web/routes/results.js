/** Under the grid: what the layout means for each product, and its machines in order. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { t } from "../i18n.js";
import { viewName } from "../ring/layouts.js";
import { hasToday, redraw, shown, state } from "../state/store.js";
import { askForToday, invitation } from "../today/today.js";
import { icon } from "../widgets/icons.js";
import { routesTable } from "./printed.js";
import { lapsTable, orderView } from "./tables.js";
import { copiesTable, stretchesTable } from "./traffic.js";
import "./results.css";

/** @import { Compared } from "./tables.js" */

const PAGE_ROWS = 50;
// More products than this would push the order out of sight, so the two take turns.
const MOST_PRODUCTS_ABOVE_THE_ORDER = 8;
const MOST_PRINTED_ROWS = 1000;

let page = 0;
/** @type {"laps" | "order" | "copies" | "stretches"} */
let part = "laps";

export function resultsPane() {
  const pair = compared();
  const invited = pair && !hasToday() && state.draft.machines.length > 1;
  return html`
    <section class="card results" aria-label=${t("products.results")} tabindex="0">
      ${invited ? invitation() : nothing}
      ${pair ? html`<div class=${pair.stale ? "stale" : ""}>${tablesView(pair)}</div>` : html`<p class="muted">${t("products.nothing")}</p>`}
    </section>`;
}

export function resultsReport() {
  const pair = compared();
  if (!pair) return nothing;
  const count = pair.overview.products.length;
  return html`
    <h2>${t("products.order")}</h2>
    ${orderView(pair)}
    ${count ? [html`<h2>${t("products.caption")}</h2>`, lapsTable(pair, 0, MOST_PRINTED_ROWS)] : nothing}
    ${count > MOST_PRINTED_ROWS ? html`<p>${t("products.range", { first: 1, last: MOST_PRINTED_ROWS, all: count })}</p>` : nothing}
    ${pair.after.copies.length ? html`<h2>${t("copies.title")}</h2>${copiesTable(pair.after)}` : nothing}
    ${pair.after.stretches.length ? html`<h2>${t("stretches.title")}</h2>${stretchesTable(pair.after, pair.overview)}` : nothing}
    ${count ? routesTable() : nothing}`;
}

/**
 * The trial if that is on the ring, and otherwise the best; against today's layout, if there is one.
 * @returns {Compared & {stale: boolean} | null}
 */
function compared() {
  const { best, revision } = state;
  const scene = shown();
  if (!scene) return null;
  const { overview, layout, view, stale } =
    scene.view === "today" && best?.layout
      ? {
          ...best,
          layout: best.layout,
          view: /** @type {const} */ ("best"),
          stale: best.revision !== revision,
        }
      : scene;
  const before = overview.hasToday && view !== "today" ? overview.today : null;
  return {
    overview,
    before,
    after: layout,
    heading: t(`view.${viewName(view)}`),
    isBest: view === "best",
    stale,
  };
}

/** @param {Compared} pair */
function tablesView(pair) {
  const count = pair.overview.products.length;
  page = Math.max(0, Math.min(page, Math.ceil(count / PAGE_ROWS) - 1));
  const sources = [pair.overview, pair.after, state.language, pair.heading];
  const laps = guard([...sources, page, state.product], () =>
    lapsTable(pair, page * PAGE_ROWS, PAGE_ROWS),
  );
  const order = guard(sources, () => orderView(pair));
  const change = hasToday()
    ? html`<button class="link" data-testid="change-today" @click=${() => askForToday()}>${t("today.change")}</button>`
    : nothing;
  // These two are of the layout in the drawing, whichever it is.
  const drawn = shown() ?? { layout: pair.after, overview: pair.overview };
  const { copies, stretches } = drawn.layout;
  if (count <= MOST_PRODUCTS_ABOVE_THE_ORDER && !copies.length && !stretches.length) {
    return html`
      ${count ? laps : nothing}
      <div class="results-head"><h2>${t("products.order")}</h2>${change}</div>
      ${order}`;
  }
  const byProduct = pair.overview.track === "loop" ? "products.by_laps" : "products.by_trips";
  /** @param {() => unknown} view */
  const ofDrawn = (view) => guard([drawn.layout, state.language, state.product, part], view);
  const parts = /** @type {const} */ ([
    ["laps", byProduct, count, laps],
    ["order", "products.by_order", 1, html`<div>${order}</div>`],
    ["copies", "copies.title", copies.length, ofDrawn(() => copiesTable(drawn.layout))],
    [
      "stretches",
      "stretches.title",
      stretches.length,
      ofDrawn(() => stretchesTable(drawn.layout, drawn.overview)),
    ],
  ]).filter(([, , rows]) => rows);
  const [open, , , view] = parts.find(([name]) => name === part) ?? parts[0];
  /** @param {(typeof parts)[number]} each */
  const choice = ([name, title]) => html`
    <button data-testid="results-${name}" aria-pressed=${name === open}
      @click=${() => {
        part = name;
        redraw();
      }}>${t(title)}</button>`;
  return html`
    <div class="results-head">
      <div class="segments" role="group" aria-label=${t("products.results")}>${parts.map(choice)}</div>
      ${open === "order" ? change : open === "laps" && count > PAGE_ROWS ? pager(count) : nothing}
    </div>
    ${view}`;
}

/** @param {number} all */
function pager(all) {
  const [first, last] = [page * PAGE_ROWS + 1, Math.min(all, (page + 1) * PAGE_ROWS)];
  /** @param {"previous" | "next"} way @param {number} step @param {boolean} enabled */
  const turn = (way, step, enabled) => html`
    <button class="icon-only small" aria-label=${t(`products.${way}`)} ?disabled=${!enabled}
      @click=${() => {
        page += step;
        redraw();
      }}>${icon(way)}</button>`;
  return html`<p class="toolbar pager">${t("products.range", { first, last, all })} ${turn("previous", -1, page > 0)} ${turn("next", 1, last < all)}</p>`;
}
