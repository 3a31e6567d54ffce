/** Sets the working in the largest type at which it is all in view, on a phone as on a projector. */

// In rem. Everything in the working is measured in em.
const SIZES = [0.6875, 0.75, 0.8125, 0.875, 0.9375, 1, 1.125, 1.25, 1.375];
// A list may scroll rather than take the type below this; a matrix is read as a whole.
const SMALLEST_FOR_A_LIST = 0.875;

/** @type {unknown[]} */
let fitted = [];

/** @param {Element} box */
const overflows = (box) =>
  box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1;

/** @param {HTMLElement} working @param {unknown[]} content Whatever its size depends on. */
export function fit(working, content) {
  const ceiling = Number(getComputedStyle(working).getPropertyValue("--largest-type"));
  const key = [working, innerWidth, ceiling > 1 && working.clientHeight, ...content];
  if (key.every((part, index) => part === fitted[index])) return;
  fitted = key;
  const sizes = SIZES.filter((size) => size <= ceiling);
  const matrices = [working, ...working.querySelectorAll(".side-by-side, .matrix-figure .scroll")];
  const lists = [...working.querySelectorAll(".list")];
  /** @param {number} size */
  const fits = (size) => {
    working.style.fontSize = `${size}rem`;
    return !matrices.some(overflows) && (size <= SMALLEST_FOR_A_LIST || !lists.some(overflows));
  };
  let [low, high] = [0, sizes.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(sizes[middle])) low = middle;
    else high = middle - 1;
  }
  working.style.fontSize = `${sizes[low]}rem`;
}
