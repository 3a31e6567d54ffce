/** Under the grid: the counts, the track, and the lengths that belong to no one machine. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { t } from "../i18n.js";
import { trackIcon } from "../ring/icons.js";
import {
  siteCount,
  trackOf,
  withoutLengths,
  withoutOwnLength,
  withTrack,
} from "../state/equipment.js";
import { state } from "../state/store.js";
import { menu } from "../widgets/menu.js";
import { edit } from "../work/history.js";
import { numberText, typed } from "./columns.js";
import { currentSheetId } from "./sheets.js";
import "./foot.css";

const TRACKS = /** @type {const} */ (["loop", "two_way", "row", "line"]);

export function gridFoot() {
  const { draft } = state;
  const hasLengths = Boolean(draft.lengths || draft.default_length);
  const hasStore = !draft.flows || Boolean(draft.from_store);
  const whole = trackOf(draft) === "loop" ? "grid.loop_length" : "grid.track_length";
  return html`
    <div class="grid-foot">
      <span class="counts">${counts()}</span>
      ${trackPicker()}
      ${!hasLengths ? lengthField("loop_length", t(whole)) : hasStore ? lengthField("store_length", t("grid.store_length"), "0") : nothing}
    </div>
    ${hasLengths ? aboutLengths() : nothing}`;
}

function counts() {
  const { products, machines } = state.draft;
  const parts = [t("grid.machine_count", { count: machines.length })];
  const further = siteCount(state.draft) - machines.length;
  if (products) parts.unshift(t("grid.product_count", { count: products.length }));
  if (further) parts.push(t("grid.copy_count", { count: further }));
  return parts.join(" · ");
}

function trackPicker() {
  const chosen = trackOf(state.draft);
  return menu(
    "track",
    html`${trackIcon(chosen)}<span class="visually-hidden">${t("track.title")}: </span>${t(`track.${chosen}`)}`,
    TRACKS.map(
      (track) => html`
        <button data-testid="track-${track}" aria-pressed=${track === chosen}
          @click=${() => edit(withTrack(state.draft, track))}>
          ${trackIcon(track)}<span>${t(`track.${track}`)}<small>${t(`track.${track}_about`)}</small></span>
        </button>`,
    ),
  );
}

/** The figures rest on the default, so it shows beside every sheet for as long as it is used. */
function aboutLengths() {
  const count = withoutOwnLength(state.draft).length;
  const inSheet = currentSheetId() === "machines";
  if (!count && !inSheet) return nothing;
  return html`
    <div class="grid-foot">
      <button class="link" data-testid="remove-lengths" ?hidden=${!inSheet}
        @click=${() => edit(withoutLengths(state.draft))}>${t("grid.remove_lengths")}</button>
      ${count ? lengthField("default_length", t("grid.default_length", { count })) : nothing}
    </div>`;
}

/** @param {"loop_length" | "store_length" | "default_length"} part @param {string} label */
function lengthField(part, label, placeholder = "—") {
  const id = part.replace("_", "-");
  const input = /** @type {HTMLInputElement | null} */ (document.getElementById(id));
  const text =
    input && input === document.activeElement ? input.value : numberText(state.draft[part] ?? "");
  /** @param {Event} event */
  const change = ({ target }) => {
    const { value } = /** @type {HTMLInputElement} */ (target);
    edit({ ...state.draft, [part]: value.trim() ? typed(value) : null });
  };
  const invalid = state.checked?.problems.some((problem) => problem.part === part) ?? false;
  return html`
    <label>${label}
      <input id=${id} inputmode="decimal" placeholder=${placeholder} aria-invalid=${invalid}
        .value=${live(text)} @change=${change}>
    </label>`;
}
