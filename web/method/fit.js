/** Sets the working in the largest type at which it is all in view, on a phone as on a projector. */
import { screenSize } from "../widgets/screen.js";

// In rem. The matrices and tables of the working are measured in em.
const SIZES = [1.375, 1.25, 1.125, 1, 0.9375, 0.875, 0.8125, 0.75];
const SMALLEST = 0.6875;
// A list may scroll rather than take the type below this; a matrix is read as a whole.
const SMALLEST_FOR_A_LIST = 0.875;
// As in screen.css. On a narrower screen the page scrolls, and only the width must fit.
const STANDS_STILL_FROM = 900;
// What a matrix's row takes at least, and its heading, caption and readout together, in em.
const [ROW, TRIMMINGS] = [1.75, 6];
// Each try lays the step out anew. This many milliseconds into a frame, the rest wait for the next.
const FRAME_BUDGET = 20;

/** @type {{frame: unknown[], details: unknown[]}} */
let fitted = { frame: [], details: [] };
let request = 0;

/** @param {unknown[]} one @param {unknown[]} other */
const same = (one, other) => one.every((part, index) => part === other[index]);

/**
 * A new subject is fitted from the largest type down, unseen until it fits. New details can only
 * make the type smaller, so that it holds still while a machine is dragged.
 * @param {HTMLElement} working @param {unknown[]} subject @param {unknown[]} details
 */
export function fit(working, subject, details) {
  const { width, height, rem } = screenSize();
  const frame = [working, width, width >= STANDS_STILL_FROM && height, rem, ...subject];
  const isNew = !same(frame, fitted.frame);
  if (!isNew && same(details, fitted.details)) return;
  fitted = { frame, details };
  if (isNew || working.dataset.fitting !== "anew")
    working.dataset.fitting = isNew ? "anew" : "again";
  const tries = tryingSizes(working, working.dataset.fitting === "anew");
  /** @param {number} frameBegan */
  const goOn = (frameBegan) => {
    while (!tries.next().done) {
      if (performance.now() - frameBegan < FRAME_BUDGET) continue;
      request = requestAnimationFrame(goOn);
      return;
    }
    delete working.dataset.fitting;
  };
  cancelAnimationFrame(request);
  request = requestAnimationFrame(goOn);
}

/** The share of its content that a box shows. @param {Element} box */
const shareShown = (box) =>
  Math.min(1, (box.clientWidth + 1) / box.scrollWidth, (box.clientHeight + 1) / box.scrollHeight);

/** Yields between layouts. @param {HTMLElement} working @param {boolean} anew */
function* tryingSizes(working, anew) {
  // A heat map and the tree are pictures, which scale by themselves.
  if (working.querySelector(".heat-map, .tree")) {
    working.style.fontSize = `${SMALLEST_FOR_A_LIST}rem`;
    return;
  }
  const { width, rem } = screenSize();
  const height = width >= STANDS_STILL_FROM && working.clientHeight;
  yield;
  const matrices = [working, ...working.querySelectorAll(".side-by-side, .matrix-figure .scroll")];
  const lists = [...working.querySelectorAll(".list")];
  const rows = working.querySelector(".matrix tbody")?.childElementCount ?? 0;
  let ceiling = height === false ? 1 : height / rem / (rows * ROW + TRIMMINGS);
  if (!anew) ceiling = Math.min(ceiling, Number.parseFloat(working.style.fontSize));
  for (const size of SIZES) {
    if (size > ceiling) continue;
    working.style.fontSize = `${size}rem`;
    const share = Math.min(...matrices.map(shareShown));
    const listScrolls = size > SMALLEST_FOR_A_LIST && lists.some((list) => shareShown(list) < 1);
    if (share === 1 && !listScrolls) return;
    ceiling = size * share;
    yield;
  }
  // On a phone, a matrix that must scroll anyway had better be easy to read.
  working.style.fontSize = `${height === false ? SMALLEST_FOR_A_LIST : SMALLEST}rem`;
}
