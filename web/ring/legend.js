/** The key to the drawing. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { state } from "../state/store.js";
import { inLoad } from "../work/units.js";
import { unusedSites } from "./drawing.js";
import { isStraight, stopName } from "./floor.js";

/** @import { Scene } from "./drawing.js" */

const MOST_NAMED = 3;

/** @param {Scene} scene */
export function legend({ overview: { products, track }, layout: { chords, flowCount } }) {
  const kind = isStraight(track) ? "straight" : track;
  if (state.product !== null && products.includes(state.product))
    return html`<p class="legend">${t(track === "loop" ? "ring.spiral_legend" : "ring.ride_legend")}</p>`;
  return html`
    <p class="legend">
      <span><i class="forward"></i>${t(kind === "two_way" ? "ring.clockwise" : "ring.forward")}</span>
      <span><i class="backward"></i>${t(`ring.backward_${kind}`)}</span>
      ${chords.length < flowCount ? html`<span>${t("ring.heaviest", { shown: chords.length, all: flowCount })}</span>` : nothing}
    </p>`;
}

/** The busiest stretch, and the copies that nothing uses. @param {Scene} scene */
export function findings({ layout, overview }) {
  const { labels, stretches } = layout;
  const busiest = stretches.filter((stretch) => stretch.busiest);
  const unused = unusedSites(layout).map((site) => labels[site - 1]);
  const named = unused.length > MOST_NAMED ? [...unused.slice(0, MOST_NAMED), "…"] : unused;
  const [first] = busiest;
  const text = () =>
    t(busiest.length > 1 ? "ring.busiest_several" : "ring.busiest", {
      from: stopName(labels, first.from),
      to: stopName(labels, first.to),
      load: inLoad(first.load, overview.unit),
      count: busiest.length,
    });
  return html`
    ${first ? html`<p class="legend" data-testid="busiest"><span><i class="busiest"></i>${text()}</span></p>` : nothing}
    ${unused.length ? html`<p class="unused-copies" data-testid="unused-copies">${t("copies.unused_named", { copies: named })}</p>` : nothing}`;
}
