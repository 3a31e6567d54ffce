/** The page's ring, beside the steps that it helps to explain. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { isPlaying, togglePlayback } from "../ring/playback.js";
import { drawRing, ringView } from "../ring/ring.js";
import { shown, state } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { LAPS_STEP, LAST_STEP } from "./position.js";
import { missing } from "./steps.js";

/** @import { Lesson } from "../core/bridge" */

// Steps 3, 5 and 7 are about every layout at once, or need the room.
const STEPS_WITH_RING = [1, 2, 4, 6, 8];
// Past this the names would be too small to read in a third of the screen.
const MOST_MACHINES = 40;

/** @param {Lesson} lesson @param {number} step */
export function ringBeside(lesson, step) {
  const helps = STEPS_WITH_RING.includes(step) && (step === LAST_STEP || !missing(lesson, step));
  if (!helps || lesson.layout.length - 1 > MOST_MACHINES) return nothing;
  return html`
    <div class="ring-beside">
      <div class="ring-room">${ringView()}</div>
      <p class="legend">${step === LAPS_STEP ? rideNote() : flowsNote(step)}</p>
      <p class="visually-hidden" id="ring-keys">${t("ring.keys")}</p>
    </div>`;
}

/** @param {number} step */
const flowsNote = (step) => html`
  <span><i class="forward"></i>${t("ring.forward")}</span>
  <span><i class="backward"></i>${t("ring.backward_loop")}</span>
  ${step === LAST_STEP ? nothing : html`<span class="hint">${t("ring.drag_hint")}</span>`}`;

function rideNote() {
  const scene = shown();
  const laps = Number(
    scene?.layout.trips[scene.overview.products.indexOf(state.product ?? "")] ?? 1,
  );
  return html`
    <button data-testid="play" @click=${() => togglePlayback(laps, drawRing)}>
      ${icon(isPlaying() ? "pause" : "play")}${t(isPlaying() ? "ring.pause" : "ring.play")}
    </button>
    <span class="hint">${t("ring.spiral_legend")}</span>`;
}
