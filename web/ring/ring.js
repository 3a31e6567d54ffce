/** The live ring: it fits its box, its machines can be moved, and it plays a product's ride. */
import { html, nothing, render } from "lit-html";
import { t } from "../i18n.js";
import { siteCount, trackOf } from "../state/equipment.js";
import { shown, state, subscribe } from "../state/store.js";
import { screenSize } from "../widgets/screen.js";
import { beltView } from "./belt.js";
import { ringDrawing } from "./drawing.js";
import { emptyFloor, floorOf, isStraight } from "./floor.js";
import { frame, keepPivot, onWheel, roomFor, scroller, zoomTo } from "./frame.js";
import { geometryOf, viewBox } from "./geometry.js";
import {
  follow,
  grab,
  hand,
  heldSite,
  keepStill,
  letGo,
  onAssistedClick,
  onFocus,
  onKey,
  point,
  release,
} from "./hand.js";
import { played } from "./playback.js";
import "./ring.css";

// A ring of more machines than this can be zoomed and searched.
const MOST_TAKEN_IN_AT_A_GLANCE = 15;
const LEAST_SIDE = 120;

/** @type {{key: string, geometry: import("./types").Geometry} | null} */
let fitted = null;
let place = "";
let drawnTab = state.tab;
let drawnWork = state.work;

subscribe(() => {
  // A new tab and a crowded ring are too much for one task, so the ring follows a frame later.
  if (drawnTab !== state.tab && isLarge()) {
    scroller.hidden = true;
    requestAnimationFrame(() => setTimeout(showRing));
  } else if (!scroller.hidden) queueMicrotask(drawRing);
  drawnTab = state.tab;
});

function showRing() {
  scroller.hidden = false;
  drawRing();
}

export const isLarge = () => siteCount(state.draft) > MOST_TAKEN_IN_AT_A_GLANCE;

/**
 * The page has one such element. It fills the box that it is put in.
 * @param {import("./hand.js").MachineListener} [onMachine] Hears a click, Enter or Space on a machine.
 */
export function ringView(onMachine) {
  hand.onMachine = onMachine;
  const now = `${state.tab} ${state.work} ${isLarge()}`;
  if (place !== now) zoomTo(1);
  place = now;
  return frame;
}

/** @param {import("./floor.js").Floor} floor */
function geometryFor(floor) {
  const room = roomFor(floor.order.length, isStraight(floor.track));
  const [width, height] = [room.width, room.height].map((side) => Math.max(side, LEAST_SIDE));
  const scale = (screenSize().rem / 16) * Math.min(room.zoom ** 0.25, 1.3);
  const key = JSON.stringify([width, height, scale, state.language, floor]);
  if (fitted?.key !== key)
    fitted = { key, geometry: geometryOf(floor, { width, height, scale, fixed: true }) };
  return fitted.geometry;
}

export function drawRing() {
  if (!frame.isConnected) return;
  const scene = shown();
  const geometry = geometryFor(scene ? floorOf(scene) : emptyFloor(trackOf(state.draft)));
  hand.geometry = geometry;
  if (drawnWork !== state.work) [drawnWork, hand.active] = [state.work, ""];
  const { labels, track } = geometry.floor;
  const active = labels.includes(hand.active) ? hand.active : labels[0];
  const highlight = state.highlight ?? hand.pointed;
  const live = { highlight, active, held: heldSite(), played: played() };
  render(
    html`<svg data-testid="ring" class="ring ${scene?.stale ? "stale" : ""}" viewBox=${viewBox(geometry)}
      width=${geometry.width} height=${geometry.height}
      role="group" aria-label=${t(`ring.title_${track}`)} data-track=${track} data-view=${scene?.view ?? nothing}
      @pointerdown=${grab} @pointermove=${follow} @pointerup=${release} @pointercancel=${letGo}
      @pointerleave=${() => point(null)} @keydown=${onKey} @click=${onAssistedClick}
      @wheel=${isLarge() ? onWheel : nothing} @touchstart=${{ handleEvent: keepStill, passive: false }}>
      ${scene ? ringDrawing(geometry, scene, live) : beltView(geometry)}
    </svg>`,
    scroller,
  );
  keepPivot();
}

// On an SVG element, a listener for the focus would make that element a tab stop.
scroller.addEventListener("focusin", onFocus);
scroller.addEventListener("focusout", () => point(null));
