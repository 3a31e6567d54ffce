/** For a large ring: the search for a machine, and the zoom. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { live } from "lit-html/directives/live.js";
import { t } from "../i18n.js";
import { shown, state, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { canZoomIn, isZoomed, reveal, zoomIn, zoomOut, zoomTo } from "./frame.js";
import { elementOf, focusMachine } from "./hand.js";

/** The search lasts for as long as its highlight does. */
let search = { text: "", highlight: { machines: /** @type {string[]} */ ([]) } };

const fold = (/** @type {string} */ text) =>
  text
    .toLowerCase()
    .replaceAll("ё", "е")
    .replace(/[\s_-]+/g, "");

/** The machine of that very name, or else all whose names hold the text. @param {string} text */
function matches(text) {
  const wanted = fold(text);
  const found = (shown()?.layout.labels ?? []).filter(
    (name) => wanted && fold(name).includes(wanted),
  );
  const named = found.filter((name) => fold(name) === wanted);
  return named.length ? named : found;
}

/** @param {string} text */
function find(text) {
  search = { text, highlight: { machines: matches(text) } };
  update({ highlight: text ? search.highlight : null });
  const element = elementOf(search.highlight.machines[0]);
  if (element) reveal(element);
}

/** Enter hands the machine to the keyboard, to be moved or pinned. @param {KeyboardEvent} event */
function onKey(event) {
  const [first] = matches(/** @type {HTMLInputElement} */ (event.target).value);
  if (event.key === "Escape") find("");
  if (event.key !== "Enter" || first === undefined) return;
  event.preventDefault();
  find("");
  focusMachine(first);
}

/** @param {string[]} labels */
export function searchView(labels) {
  const text = state.highlight === search.highlight ? search.text : "";
  const { machines } = search.highlight;
  const outcome =
    machines.length === 1
      ? t("ring.found_site", { site: labels.indexOf(machines[0]) + 1 })
      : t(machines.length ? "ring.found" : "ring.not_found", { count: machines.length });
  /** @param {Event} event */
  const onInput = ({ target }) => find(/** @type {HTMLInputElement} */ (target).value);
  return html`
    <div class="ring-search">
      <input class="small" type="search" data-testid="find-machine" list="machine-names" autocomplete="off" spellcheck="false"
        aria-label=${t("ring.find")} placeholder=${t("ring.find")} .value=${live(text)} @input=${onInput} @keydown=${onKey}>
      <datalist id="machine-names">
        ${guard([state.draft.machines], () => state.draft.machines.map((name) => html`<option value=${name}></option>`))}
      </datalist>
      <span role="status" data-testid="found">${text ? outcome : nothing}</span>
    </div>`;
}

export function zoomView() {
  /** @param {"zoom_in" | "zoom_out" | "zoom_fit"} name @param {() => void} act @param {boolean} enabled */
  const button = (name, act, enabled) => html`
    <button class="icon-only quiet small" data-testid=${name.replace("_", "-")} aria-label=${t(`ring.${name}`)}
      title=${t(`ring.${name}`)} aria-disabled=${!enabled} @click=${act}>${icon(name)}</button>`;
  return html`
    <div class="ring-zoom">
      ${button("zoom_out", zoomOut, isZoomed())}${button("zoom_in", zoomIn, canZoomIn())}${button("zoom_fit", () => zoomTo(1), isZoomed())}
    </div>`;
}
