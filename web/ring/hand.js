/** What the pointer and the keys do on the ring: point at a machine, press it, move it. */
import { sitesOf } from "../state/equipment.js";
import { moveTo } from "../state/machines.js";
import { redraw, shown } from "../state/store.js";
import { showTrial } from "../work/trial.js";
import { scroller } from "./frame.js";
import { Straight } from "./track.js";

/** @import { Geometry } from "./types" */
/** @typedef {(machine: string, site: number) => void} MachineListener */

const DRAG_THRESHOLD = 5;

export const hand = {
  /** The ring as it is drawn. @type {Geometry | null} */
  geometry: null,
  /** The label of the machine that takes the keyboard. */
  active: "",
  /** @type {import("../state/types").Highlight | null} */
  pointed: null,
  /** @type {MachineListener | undefined} */
  onMachine: undefined,
};

/**
 * A drag aims at the sites as they were drawn when it began, since they shift under it.
 * @type {{geometry: Geometry, from: number, site: number, x: number, y: number, moving: boolean} | null}
 */
let drag = null;
/** The move last asked for by keyboard, while the core has yet to price it. @type {{order: string[], site: number} | null} */
let pending = null;

/** The drawing may be a step behind the pointer. */
export function heldSite() {
  if (!drag?.moving) return null;
  const { geometry, from, site } = drag;
  const sites = sitesOf(shown()?.layout.order, geometry.floor.order[from - 1]);
  return sites.includes(site) ? site : sites.includes(from) ? from : sites[0];
}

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
    (hand.geometry?.tiles[1] || !(/** @type {Element} */ (event.target).matches(".name")))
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

/** Zero if the event is not on a machine. @param {Event} event */
const siteAt = (event) => (hand.geometry?.floor.labels.indexOf(machineAt(event) ?? "") ?? -1) + 1;

/** @param {PointerEvent} event */
export function grab(event) {
  const [site, { geometry }] = [siteAt(event), hand];
  if (!site || !geometry || event.button !== 0) return;
  hand.active = geometry.floor.labels[site - 1];
  drag = { geometry, from: site, site, x: event.clientX, y: event.clientY, moving: false };
  /** @type {Element} */ (event.currentTarget).setPointerCapture(event.pointerId);
}

/** @param {PointerEvent} event */
export function follow(event) {
  if (!drag) return point(event.pointerType === "mouse" ? machineAt(event) : null);
  drag.moving ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > DRAG_THRESHOLD;
  if (!drag.moving) return;
  const toRing = /** @type {SVGSVGElement} */ (event.currentTarget).getScreenCTM()?.inverse();
  const pointer = new DOMPoint(event.clientX, event.clientY).matrixTransform(toRing);
  const site = nearestSite(drag.geometry, pointer);
  if (site !== drag.site) showTrial(moveTo(drag.geometry.floor.order, drag.from, site));
  drag.site = site;
  redraw();
}

/** @param {Geometry} geometry @param {DOMPoint} pointer */
function nearestSite({ track, floor, markers, labels, tiles }, { x, y }) {
  const distances = floor.order.map((_, index) => {
    const [marker, label, tile] = [markers[index + 1], labels[index + 1], tiles[index + 1]];
    if (tile && track instanceof Straight) return Math.abs(tile.x - x) - tile.width / 2;
    const toSite = Math.hypot(marker.x - x, marker.y - y);
    if (!label) return toSite;
    const beyond = label.anchor !== "middle" && x / label.x > 1;
    return Math.min(toSite, Math.hypot(beyond ? 0 : label.x - x, label.y - y));
  });
  return distances.indexOf(Math.min(...distances)) + 1;
}

export function release() {
  if (drag && !drag.moving) hand.onMachine?.(drag.geometry.floor.order[drag.from - 1], drag.from);
  letGo();
}

export function letGo() {
  drag = null;
  redraw();
}

/** A screen reader clicks without a pointer. @param {MouseEvent} event */
export function onAssistedClick(event) {
  const site = siteAt(event);
  if (event.detail === 0 && site)
    hand.onMachine?.(hand.geometry?.floor.order[site - 1] ?? "", site);
}

/** @param {KeyboardEvent} event */
export async function onKey(event) {
  if (!siteAt(event) || !hand.geometry || event.altKey || event.ctrlKey || event.metaKey) return;
  const { labels, order: drawn } = hand.geometry.floor;
  const { order, site } = pending ?? { order: drawn, site: siteAt(event) };
  const target = { ArrowRight: site + 1, ArrowLeft: site - 1, Home: 1, End: order.length }[
    event.key
  ];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const pressed = event.key === "Enter" || event.key === " ";
  if (target === undefined && !step && !pressed) return;
  event.preventDefault();
  event.stopPropagation();
  if (pressed) hand.onMachine?.(order[site - 1], site);
  if (step) {
    const next = (site - 1 + step + order.length) % order.length;
    pending &&= { order, site: next + 1 };
    focusMachine(labels[drawn[next] === order[next] ? next : drawn.indexOf(order[next])]);
  }
  if (target && target !== site && target <= order.length) await move(order, site, target);
}

/** @param {string[]} order @param {number} from @param {number} site */
async function move(order, from, site) {
  const moved = moveTo(order, from, site);
  pending = { order: moved, site };
  await showTrial(moved);
  if (pending?.order !== moved) return;
  // Copies are numbered along the track, so one that passes another takes its label.
  const [layout, index] = [shown()?.layout, pending.site - 1];
  const hasFocus = scroller.contains(document.activeElement);
  if (hasFocus && layout?.order[index] === moved[index]) focusMachine(layout.labels[index]);
  pending = null;
}
