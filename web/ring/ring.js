/** The ring on the page: it fits its pane, its machines can be moved, and it plays a product's ride. */
import { html, nothing, render } from "lit-html";
import { t } from "../i18n.js";
import { moveTo, sameNames } from "../state/edits.js";
import { redraw, shown, state, subscribe } from "../state/store.js";
import { screenSize } from "../widgets/screen.js";
import { showTrial } from "../work/solving.js";
import { beltView } from "./belt.js";
import { ringDrawing, viewBox } from "./drawing.js";
import { ringGeometry } from "./geometry.js";
import { played } from "./playback.js";
import "./ring.css";

/** @import { Highlight } from "../state/types" */

const ringElement = Object.assign(document.createElement("div"), {
  className: "ring-frame",
});

// What the header, the verdict and the controls take from the window's height, in rem.
const OTHER_ROWS = { usual: 17.5, presenting: 15 };
const DRAG_THRESHOLD = 5;

/** @type {import("../state/types").Tab["onMachine"]} */
let onMachine;
let width = 0;
/** @type {{order: string[], key: string, geometry: import("./geometry.js").Geometry} | null} */
let fitted = null;
let active = "";
/** @type {Highlight | null} */
let pointed = null;
/** @type {{machine: string, x: number, y: number, order: string[], site: number, moving: boolean} | null} */
let drag = null;
/** The order last asked for by keyboard, while the core has yet to price it. @type {string[] | null} */
let pending = null;

new ResizeObserver(([{ contentRect }]) => {
  width = Math.floor(contentRect.width);
  // Drawing changes the frame's height, which an observer must not do within its own turn.
  requestAnimationFrame(drawRing);
}).observe(ringElement);
subscribe(() => queueMicrotask(drawRing));

/** @param {typeof onMachine} listener Hears a click, Enter or Space on a machine. */
export function ringView(listener) {
  onMachine = listener;
  return ringElement;
}

/** @param {string[]} order */
function geometryFor(order) {
  const screen = screenSize();
  const { rem } = screen;
  const beside = screen.width >= 900;
  const height = Math.round(
    beside
      ? Math.max(
          340,
          Math.min(
            screen.height - OTHER_ROWS[state.presenting ? "presenting" : "usual"] * rem,
            width,
          ),
        )
      : Math.min(width, 520),
  );
  const key = `${width} ${height} ${rem}`;
  if (fitted?.key !== key || !sameNames(fitted.order, order)) {
    fitted = { order, key, geometry: ringGeometry(order, { width, height, scale: rem / 16 }) };
  }
  return fitted.geometry;
}

export function drawRing() {
  width ||= ringElement.clientWidth;
  if (!width) return;
  const scene = shown();
  const geometry = geometryFor(scene?.layout.order ?? []);
  if (scene && !scene.layout.order.includes(active)) [active] = scene.layout.order;
  const held = drag?.moving ? drag.machine : null;
  const highlight = state.printing ? null : (state.highlight ?? pointed);
  const live = { highlight, active, held, played: played() };
  render(
    html`<svg data-testid="ring" class="ring ${scene?.stale ? "stale" : ""}" viewBox=${viewBox(geometry)}
      role="group" aria-label=${t("ring.title")} data-view=${scene?.view ?? nothing}
      @pointerdown=${grab} @pointermove=${follow} @pointerup=${release} @pointercancel=${letGo}
      @pointerleave=${() => point(null)} @keydown=${onKey} @click=${onAssistedClick}
      @touchstart=${{ handleEvent: keepStill, passive: false }}>
      ${scene ? ringDrawing(geometry, scene, live) : beltView(geometry, true)}
    </svg>`,
    ringElement,
  );
}

/** @param {Event} event */
function machineAt({ target }) {
  return (
    /** @type {Element} */ (target).closest("[data-machine]")?.getAttribute("data-machine") ?? null
  );
}

/** A finger on a site or a tile drags it; anywhere else, names included, it scrolls the page. */
function keepStill(/** @type {TouchEvent} */ event) {
  if (
    machineAt(event) !== null &&
    (fitted?.geometry.tile || !(/** @type {Element} */ (event.target).matches(".name")))
  ) {
    event.preventDefault();
  }
}

/** @param {string | null} machine */
function point(machine) {
  if (machine === (pointed?.machines?.[0] ?? null)) return;
  pointed = machine === null ? null : { machines: [machine] };
  drawRing();
}

/** @param {PointerEvent} event */
function grab(event) {
  const [machine, order] = [machineAt(event), shown()?.layout.order];
  if (machine === null || !order || event.button !== 0) return;
  active = machine;
  const site = order.indexOf(machine) + 1;
  drag = { machine, order, site, x: event.clientX, y: event.clientY, moving: false };
  /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
}

/** @param {PointerEvent} event */
function follow(event) {
  if (!drag || !fitted) return point(event.pointerType === "mouse" ? machineAt(event) : null);
  drag.moving ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > DRAG_THRESHOLD;
  if (!drag.moving) return;
  const toRing = /** @type {SVGSVGElement} */ (event.currentTarget).getScreenCTM()?.inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toRing);
  const { track, stations, labels } = fitted.geometry;
  const distances = labels.map((label, index) => {
    const site = track.at((index + 1) / stations);
    const toSite = Math.hypot(site.x - x, site.y - y);
    if (!label) return toSite;
    const beyond = label.anchor !== "middle" && x / label.x > 1;
    return Math.min(toSite, Math.hypot(beyond ? 0 : label.x - x, label.y - y));
  });
  const site = distances.indexOf(Math.min(...distances)) + 1;
  if (site !== drag.site) showTrial(moveTo(drag.order, drag.machine, site));
  drag.site = site;
  drawRing();
}

function release() {
  if (drag && !drag.moving) onMachine?.(drag.machine, drag.site);
  letGo();
}

function letGo() {
  drag = null;
  redraw();
}

/** A screen reader clicks without a pointer. @param {MouseEvent} event */
function onAssistedClick(event) {
  const machine = machineAt(event);
  if (event.detail > 0 || machine === null) return;
  onMachine?.(machine, (shown()?.layout.order.indexOf(machine) ?? 0) + 1);
}

/** @param {KeyboardEvent} event */
async function onKey(event) {
  const [machine, order] = [machineAt(event), pending ?? shown()?.layout.order];
  if (machine === null || !order || event.altKey || event.ctrlKey || event.metaKey) return;
  const site = order.indexOf(machine) + 1;
  const target = { ArrowRight: site + 1, ArrowLeft: site - 1, Home: 1, End: order.length }[
    event.key
  ];
  const neighbour = { ArrowDown: site % order.length, ArrowUp: site - 2 }[event.key];
  const pressed = event.key === "Enter" || event.key === " ";
  if (target === undefined && neighbour === undefined && !pressed) return;
  event.preventDefault();
  event.stopPropagation();
  if (pressed) onMachine?.(machine, site);
  active = neighbour === undefined ? machine : (order.at(neighbour) ?? machine);
  drawRing();
  /** @type {SVGElement} */ (ringElement.querySelector('[tabindex="0"]')).focus();
  if (target && target !== site && target <= order.length) {
    const moved = moveTo(order, machine, target);
    pending = moved;
    await showTrial(moved);
    if (pending === moved) pending = null;
  }
}
