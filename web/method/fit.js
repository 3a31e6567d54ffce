/** Sets the working in the largest type at which it is all in view, on a phone as on a projector. */
import { screenSize } from "../widgets/screen.js";

// In rem. The matrices and tables of the working are measured in em.
const SIZES = [0.6875, 0.75, 0.8125, 0.875, 0.9375, 1, 1.125, 1.25, 1.375];
// A list may scroll rather than take the type below this; a matrix is read as a whole.
const SMALLEST_FOR_A_LIST = 0.875;
// As in screen.css. On a narrower screen the page scrolls, and only the width must fit.
const STANDS_STILL_FROM = 900;
// What a matrix's row takes at least, and its heading, caption and readout together, in em.
const [ROW, TRIMMINGS] = [1.75, 6];

/** @type {unknown[]} */
let fitted = [];

/** @param {Element} box */
const overflows = (box) =>
  box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1;

/** @param {HTMLElement} working @param {unknown[]} content Whatever its size depends on. */
export function fit(working, content) {
  // A heat map and the tree are pictures, which scale by themselves.
  if (working.querySelector(".heat-map, .tree")) {
    working.style.fontSize = `${SMALLEST_FOR_A_LIST}rem`;
    return;
  }
  const { width, rem } = screenSize();
  const height = width >= STANDS_STILL_FROM && working.clientHeight;
  const key = [working, width, height, ...content];
  if (key.every((part, index) => part === fitted[index])) return;
  fitted = key;
  const matrices = [working, ...working.querySelectorAll(".side-by-side, .matrix-figure .scroll")];
  const lists = [...working.querySelectorAll(".list")];
  /** @param {number} size */
  const fits = (size) => {
    working.style.fontSize = `${size}rem`;
    return !matrices.some(overflows) && (size <= SMALLEST_FOR_A_LIST || !lists.some(overflows));
  };
  // Each try lays the step out anew, so sizes that cannot fit are not tried.
  const rows = working.querySelector(".matrix tbody")?.childElementCount ?? 0;
  const ceiling = height === false ? 1 : height / rem / (rows * ROW + TRIMMINGS);
  let [low, high] = [0, SIZES.findLastIndex((size) => size <= ceiling)];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(SIZES[middle])) low = middle;
    else high = middle - 1;
  }
  // On a phone, a matrix that must scroll anyway had better be easy to read.
  const scrolls = height === false && low === 0;
  working.style.fontSize = `${scrolls ? SMALLEST_FOR_A_LIST : SIZES[low]}rem`;
}
