/** Share: the link, and its QR code at a size that the back row can scan. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { encode } from "uqr";
import { isSingleFile } from "../core/assets.js";
import { save } from "../files/export.js";
import { t } from "../i18n.js";
import { currentLink } from "../keeping/address.js";
import { addressOfPlace } from "../keeping/place.js";
import { assumedLengths } from "../state/equipment.js";
import { redraw, state } from "../state/store.js";
import { dialog } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";
import "./share.css";

const LONGEST_SAFE_LINK = 2000;
// The largest QR code holds 2,953 bytes.
const LONGEST_QR_LINK = 2900;

let isOpen = false;
let copied = false;
let withScenario = true;

/** @param {boolean} open */
function show(open) {
  [isOpen, copied] = [open, false];
  redraw();
}

export const shareButton = () =>
  html`<button class="primary" data-testid="share" @click=${() => show(true)}>${icon("share")}${t("share.button")}</button>`;

/** An exercise needs no scenario, so one that would spoil its link is left out. */
function linkToShare() {
  const whole = currentLink();
  const isOptional = state.tab === "practice";
  const spoils = Boolean(whole.problem) || whole.url.length > LONGEST_SAFE_LINK || !state.work;
  const alone = isOptional && (spoils || !withScenario);
  return {
    ...(alone ? { url: addressOfPlace(), problem: null } : whole),
    alone,
    hasChoice: isOptional && !spoils,
  };
}

function scenarioChoice() {
  const toggle = () => {
    [withScenario, copied] = [!withScenario, false];
    redraw();
  };
  return html`
    <label class="share-choice">
      <input type="checkbox" data-testid="share-scenario" .checked=${withScenario} @change=${toggle}>
      ${t("share.with_scenario", { title: state.draft.title || t("page.untitled") })}
    </label>`;
}

export function shareDialog() {
  const { url, problem, alone, hasChoice } = linkToShare();
  const subject =
    state.tab === "practice" ? "exercise" : state.tab === "method" ? "step" : "scenario";
  const field = html`<input data-testid="share-link" readonly aria-label=${t("share.link")} ?hidden=${!isOpen}
    .value=${url} placeholder=${problem ? "" : t("share.waiting")} @focus=${selectAll}>`;
  if (!isOpen) return field;
  const leftOut = !alone && state.checked?.problems.length;
  const assumed = !alone && assumedLengths(state.draft, state.checked?.overview);
  return dialog(
    { id: "share-dialog", title: t(`share.title_${subject}`), onClose: () => show(false) },
    html`
      <div class="share-row">
        ${field}
        <button class="primary" ?disabled=${!url} @click=${copy} aria-live="polite">${t(copied ? "share.copied" : "share.copy")}</button>
      </div>
      ${hasChoice ? scenarioChoice() : nothing}
      ${problem ? warning(t(problem)) : nothing}
      ${leftOut && url ? warning(t("share.bad_cells")) : nothing}
      ${assumed && url ? warning(t("share.default_lengths", { total: assumed })) : nothing}
      ${isSingleFile && url ? warning(t("share.local")) : nothing}
      ${
        url.length > LONGEST_SAFE_LINK
          ? warning(html`<span data-testid="share-warning">${t("share.long", { length: url.length, most: LONGEST_SAFE_LINK })}</span>
              <button class="small" data-testid="share-file" @click=${() => save("json")}>${icon("download")}${t("share.save_file")}</button>`)
          : nothing
      }
      ${url.length > LONGEST_QR_LINK ? html`<p class="muted">${t("share.no_qr")}</p>` : guard([url], () => (url ? qrCode(url) : nothing))}`,
  );
}

/** @param {unknown} content */
const warning = (content) => html`<p class="share-warning">${content}</p>`;

/** @param {Event} event */
const selectAll = ({ target }) => /** @type {HTMLInputElement} */ (target).select();

async function copy() {
  const field = /** @type {HTMLInputElement} */ (
    document.querySelector("dialog [data-testid=share-link]")
  );
  try {
    await navigator.clipboard.writeText(field.value);
    copied = true;
  } catch {
    // A page on plain HTTP has no clipboard API.
    field.select();
    copied = document.execCommand("copy");
  }
  redraw();
}

/** Black on white in either theme, with the least error correction, which gives the largest dots. */
function qrCode(/** @type {string} */ url) {
  const { data, size } = encode(url, { ecc: "L", border: 4 });
  const dots = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return html`
    <svg class="qr" data-testid="qr" viewBox="0 0 ${size} ${size}" role="img" aria-label=${t("share.qr")} shape-rendering="crispEdges">
      <rect width=${size} height=${size} fill="#fff" /><path d=${dots.join("")} fill="#000" />
    </svg>`;
}
