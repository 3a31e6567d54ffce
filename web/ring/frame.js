/** The box that the live ring fills. Zoomed in, the ring is laid out larger and scrolls within it. */
import { redraw } from "../state/store.js";
import { LEAST_LINE } from "./text.js";

const ZOOM_STEP = 1.5;
const WHEEL_PIXELS_TO_DOUBLE = 200;
const SCROLL_BAR = 12;

export const frame = Object.assign(document.createElement("div"), { className: "ring-frame" });
export const scroller = Object.assign(document.createElement("div"), {
  className: "ring-scroller",
});
frame.append(scroller);

const box = { width: 0, height: 0, machines: 0, isStraight: false };
let zoom = 1;
/** The point that zooming leaves in place: on the unzoomed ring, then in the box. @type {number[] | null} */
let pivot = null;

new ResizeObserver(([{ contentRect }]) => {
  if (!contentRect.width) return;
  Object.assign(box, {
    width: Math.floor(contentRect.width),
    height: Math.floor(contentRect.height),
  });
  // Drawing may change what else is in the pane, which an observer must not do within its turn.
  requestAnimationFrame(redraw);
}).observe(frame);

/** The room to lay this many machines out in. A straight track only grows longer. @param {number} machines @param {boolean} isStraight */
export function roomFor(machines, isStraight) {
  if (!box.width) Object.assign(box, { width: frame.clientWidth, height: frame.clientHeight });
  Object.assign(box, { machines, isStraight });
  const height = isStraight ? box.height - (zoom > 1 ? SCROLL_BAR : 0) : box.height * zoom;
  return { width: Math.floor(box.width * zoom), height: Math.floor(height), zoom };
}

/** Close enough for every name to be easy to read. */
const mostZoom = () =>
  Math.max(
    ZOOM_STEP ** 3,
    (box.machines * LEAST_LINE) / (box.isStraight ? box.width / 3 : box.height),
  );

export const canZoomIn = () => zoom < mostZoom();
export const isZoomed = () => zoom > 1;
export const zoomIn = () => zoomTo(zoom * ZOOM_STEP);
export const zoomOut = () => zoomTo(zoom / ZOOM_STEP);

/** @param {number} wanted @param {number} [x] @param {number} [y] Where in the box to zoom about. */
export function zoomTo(wanted, x = box.width / 2, y = box.height / 2) {
  const next = wanted < 1.02 ? 1 : Math.min(wanted, mostZoom());
  if (next === zoom) return;
  const { scrollLeft, scrollTop } = scroller;
  pivot ??= [(scrollLeft + x) / zoom, (scrollTop + y) / zoom, x, y];
  zoom = next;
  redraw();
}

/** To be called once the ring is drawn at its new size. */
export function keepPivot() {
  scroller.classList.toggle("zoomed", zoom > 1);
  if (!pivot) return;
  const [across, down, x, y] = pivot;
  scroller.scrollTo(across * zoom - x, down * zoom - y);
  pivot = null;
}

/** Scrolls a machine to the middle of the box. @param {Element} machine */
export function reveal(machine) {
  const [inner, outer] = [machine.getBoundingClientRect(), scroller.getBoundingClientRect()];
  scroller.scrollBy(
    inner.x + inner.width / 2 - outer.x - outer.width / 2,
    inner.y + inner.height / 2 - outer.y - outer.height / 2,
  );
}

/** Ctrl with the wheel, which is also how a touchpad reports a pinch. @param {WheelEvent} event */
export function onWheel(event) {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  const { x, y } = scroller.getBoundingClientRect();
  zoomTo(
    zoom * 2 ** (-event.deltaY / WHEEL_PIXELS_TO_DOUBLE),
    event.clientX - x,
    event.clientY - y,
  );
}

// A finger scrolls by itself. A mouse drags whatever is not a machine.
scroller.addEventListener("pointerdown", (down) => {
  const onMachine = /** @type {Element} */ (down.target).closest("[data-machine]");
  if (!isZoomed() || onMachine || down.target === scroller || down.pointerType !== "mouse") return;
  const { scrollLeft, scrollTop } = scroller;
  const held = new AbortController();
  /** @param {PointerEvent} move */
  const pan = (move) =>
    scroller.scrollTo(
      scrollLeft + down.clientX - move.clientX,
      scrollTop + down.clientY - move.clientY,
    );
  scroller.setPointerCapture(down.pointerId);
  scroller.addEventListener("pointermove", pan, { signal: held.signal });
  scroller.addEventListener("lostpointercapture", () => held.abort(), { signal: held.signal });
});
