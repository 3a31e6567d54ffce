/** What the pointer and the keys do on the ring: point at a machine, press it, move it. */
import { moveTo } from "../state/machines.js";
import { redraw, shown } from "../state/store.js";
import { showTrial } from "../work/solving.js";
import { scroller } from "./frame.js";

/** @typedef {(machine: string, site: number) => void} MachineListener */

const DRAG_THRESHOLD = 5;

export const hand = {
  /** The ring as it is drawn. @type {import("./geometry.js").Geometry | null} */
  geometry: null,
  /** The machine that takes the keyboard. */
  active: "",
  /** @type {import("../state/types").Highlight | null} */
  pointed: null,
  /** @type {MachineListener | undefined} */
  onMachine: undefined,
};

/** @type {{machine: string, x: number, y: number, order: string[], site: number, moving: boolean} | null} */
let drag = null;
/** The order last asked for by keyboard, while the core has yet to price it. @type {string[] | null} */
let pending = null;

export const heldMachine = () => (drag?.moving ? drag.machine : null);

/** @param {string} machine */
export const elementOf = (machine) =>
  [...scroller.querySelectorAll("g")].find(({ dataset }) => dataset.machine === machine);

/** @param {string} machine */
export const focusMachine = (machine) => elementOf(machine)?.focus();

/** The keyboard points as the mouse does, so that a crowded ring names its machine. @param {FocusEvent} event */
export function onFocus(event) {
  hand.active = machineAt(event) ?? hand.active;
  if (/** @type {Element} */ (event.target).matches(":focus-visible")) point(hand.active);
  redraw();
}

/** @param {Event} event */
function machineAt({ target }) {
  return (
    /** @type {Element} */ (target).closest("[data-machine]")?.getAttribute("data-machine") ?? null
  );
}

/** A finger on a site or a tile drags it; anywhere else, names included, it scrolls the page. */
export function keepStill(/** @type {TouchEvent} */ event) {
  if (
    machineAt(event) !== null &&
    (hand.geometry?.tile || !(/** @type {Element} */ (event.target).matches(".name")))
  ) {
    event.preventDefault();
  }
}

/** @param {string | null} machine */
export function point(machine) {
  if (machine === (hand.pointed?.machines?.[0] ?? null)) return;
  hand.pointed = machine === null ? null : { machines: [machine] };
  redraw();
}

/** @param {PointerEvent} event */
export function grab(event) {
  const [machine, order] = [machineAt(event), shown()?.layout.order];
  if (machine === null || !order || event.button !== 0) return;
  hand.active = machine;
  const site = order.indexOf(machine) + 1;
  drag = { machine, order, site, x: event.clientX, y: event.clientY, moving: false };
  /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
}

/** @param {PointerEvent} event */
export function follow(event) {
  if (!drag || !hand.geometry)
    return point(event.pointerType === "mouse" ? machineAt(event) : null);
  drag.moving ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > DRAG_THRESHOLD;
  if (!drag.moving) return;
  const toRing = /** @type {SVGSVGElement} */ (event.currentTarget).getScreenCTM()?.inverse();
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toRing);
  const { track, stations, labels } = hand.geometry;
  const distances = labels.map((label, index) => {
    const site = track.at((index + 1) / stations);
    const toSite = Math.hypot(site.x - x, site.y - y);
    if (!label) return toSite;
    const beyond = label.anchor !== "middle" && x / label.x > 1;
    return Math.min(toSite, Math.hypot(beyond ? 0 : label.x - x, label.y - y));
  });
  const site = distances.indexOf(Math.min(...distances)) + 1;
  if (site !== drag.site) showTrial(moveTo(drag.order, drag.order.indexOf(drag.machine) + 1, site));
  drag.site = site;
  redraw();
}

export function release() {
  if (drag && !drag.moving) hand.onMachine?.(drag.machine, drag.site);
  letGo();
}

export function letGo() {
  drag = null;
  redraw();
}

/** A screen reader clicks without a pointer. @param {MouseEvent} event */
export function onAssistedClick(event) {
  const machine = machineAt(event);
  if (event.detail > 0 || machine === null) return;
  hand.onMachine?.(machine, (shown()?.layout.order.indexOf(machine) ?? 0) + 1);
}

/** @param {KeyboardEvent} event */
export async function onKey(event) {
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
  if (pressed) hand.onMachine?.(machine, site);
  if (neighbour !== undefined) focusMachine(order.at(neighbour) ?? machine);
  if (target && target !== site && target <= order.length) {
    const moved = moveTo(order, site, target);
    pending = moved;
    await showTrial(moved);
    if (pending === moved) pending = null;
  }
}
