/** The right-hand pane: the verdict, the choice of layout, the ring, and what goes with it. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { t } from "../i18n.js";
import { shown, state, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { ringDrawing } from "./drawing.js";
import { floorOf, isStraight } from "./floor.js";
import { geometryOf, viewBox } from "./geometry.js";
import { aboutLayout, viewSwitch } from "./layouts.js";
import { findings, legend } from "./legend.js";
import { isPlaying, togglePlayback } from "./playback.js";
import { drawRing, isLarge, ringView } from "./ring.js";
import { searchView, zoomView } from "./tools.js";
import { verdictView } from "./verdict.js";
import "./pane.css";

/** @typedef {NonNullable<ReturnType<typeof shown>>} Scene */

const PRINTED_ROOM = { width: 680, height: 430, scale: 0.9 };
// The table of laps reaches the rest.
const MOST_LISTED_PRODUCTS = 200;

/** @param {import("./hand.js").MachineListener} [onMachine] */
export function ringPane(onMachine) {
  const scene = shown();
  const large = scene && isLarge();
  return html`
    <section class="card ring-pane" aria-label=${t("ring.pane")}
      style="--machines: ${scene && !isStraight(scene.overview.track) ? scene.layout.order.length : 0}">
      ${verdictView()}
      <div class="ring-controls">${scene ? [viewSwitch(scene), rideControls(scene)] : nothing}</div>
      ${ringView(onMachine)}
      <div class="ring-foot ${large ? "large" : ""}">
        ${large ? html`<div class="ring-tools">${searchView(scene.layout.labels)}${legend(scene)}${zoomView()}</div>` : scene && legend(scene)}
        ${scene && [findings(scene), aboutLayout(scene)]}
      </div>
    </section>`;
}

export function ringReport() {
  const scene = shown();
  if (!scene) return verdictView();
  const geometry = geometryOf(floorOf(scene), PRINTED_ROOM);
  return html`
    ${verdictView()}
    <svg data-testid="ring" class="ring printed" viewBox=${viewBox(geometry)} role="img" aria-label=${t(`ring.title_${scene.overview.track}`)}>
      ${ringDrawing(geometry, scene)}
    </svg>
    <div class="ring-foot">${legend(scene)}${findings(scene)}${aboutLayout(scene)}</div>`;
}

/** @param {Scene} scene */
function rideControls({ overview, layout }) {
  const { products } = overview;
  if (!products.length) return nothing;
  const chosen = state.product === null ? -1 : products.indexOf(state.product);
  const option = (/** @type {number} */ index) =>
    html`<option value=${index} .selected=${index === chosen}>${products[index].length > 3 ? products[index] : t("ring.product", { product: products[index] })}</option>`;
  /** @param {Event} event */
  const choose = ({ target }) =>
    update({ product: products[Number(/** @type {HTMLSelectElement} */ (target).value)] ?? null });
  const label = t(isPlaying() ? "ring.pause" : "ring.play");
  const play = () => {
    update({ product: products[Math.max(chosen, 0)] });
    const lap = overview.track === "loop" ? 1 : Number(layout.places.span);
    togglePlayback(Math.max(1, Number(layout.trips[Math.max(chosen, 0)]) / lap), drawRing);
  };
  return html`
    <div class="ride-controls">
      <select data-testid="ring-product" aria-label=${t("ring.show")} @change=${choose}>
        <option value="-1" .selected=${chosen < 0}>${t("ring.all_flows")}</option>
        ${guard([products, chosen, state.language], () => [
          products.slice(0, MOST_LISTED_PRODUCTS).map((_, index) => option(index)),
          chosen >= MOST_LISTED_PRODUCTS ? option(chosen) : nothing,
        ])}
      </select>
      <button class="icon-only" data-testid="play" aria-label=${label} title=${label} @click=${play}>
        ${icon(isPlaying() ? "pause" : "play")}
      </button>
    </div>`;
}
