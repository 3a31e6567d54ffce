/** The live ring: it fits its box, its machines can be moved, and it plays a product's ride. */
import { html, nothing, render } from "lit-html";
import { t } from "../i18n.js";
import { sameNames } from "../state/edits.js";
import { shown, state, subscribe } from "../state/store.js";
import { screenSize } from "../widgets/screen.js";
import { beltView } from "./belt.js";
import { ringDrawing, viewBox } from "./drawing.js";
import { frame, keepPivot, onWheel, roomFor, scroller, zoomTo } from "./frame.js";
import { ringGeometry } from "./geometry.js";
import {
  follow,
  grab,
  hand,
  heldMachine,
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

/** @type {{order: string[], key: string, geometry: import("./geometry.js").Geometry} | null} */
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

export const isLarge = () => state.draft.machines.length > MOST_TAKEN_IN_AT_A_GLANCE;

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

/** @param {string[]} order */
function geometryFor(order) {
  const room = roomFor(order.length);
  const [width, height] = [room.width, room.height].map((side) => Math.max(side, LEAST_SIDE));
  const scale = (screenSize().rem / 16) * Math.min(room.zoom ** 0.25, 1.3);
  const key = `${width} ${height} ${scale}`;
  if (fitted?.key !== key || !sameNames(fitted.order, order)) {
    fitted = { order, key, geometry: ringGeometry(order, { width, height, scale, fixed: true }) };
  }
  return fitted.geometry;
}

export function drawRing() {
  if (!frame.isConnected) return;
  const scene = shown();
  const geometry = geometryFor(scene?.layout.order ?? []);
  hand.geometry = geometry;
  if (drawnWork !== state.work) [drawnWork, hand.active] = [state.work, ""];
  const order = scene?.layout.order ?? [];
  const active = order.includes(hand.active) ? hand.active : order[0];
  const highlight = state.highlight ?? hand.pointed;
  const live = { highlight, active, held: heldMachine(), played: played() };
  render(
    html`<svg data-testid="ring" class="ring ${scene?.stale ? "stale" : ""}" viewBox=${viewBox(geometry)}
      width=${geometry.width} height=${geometry.height}
      role="group" aria-label=${t("ring.title")} data-view=${scene?.view ?? nothing}
      @pointerdown=${grab} @pointermove=${follow} @pointerup=${release} @pointercancel=${letGo}
      @pointerleave=${() => point(null)} @keydown=${onKey} @click=${onAssistedClick}
      @wheel=${isLarge() ? onWheel : nothing} @touchstart=${{ handleEvent: keepStill, passive: false }}>
      ${scene ? ringDrawing(geometry, scene, live) : beltView(geometry, true)}
    </svg>`,
    scroller,
  );
  keepPivot();
}

// On an SVG element, a listener for the focus would make that element a tab stop.
scroller.addEventListener("focusin", onFocus);
scroller.addEventListener("focusout", () => point(null));
