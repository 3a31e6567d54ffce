/** The window's size and the root font's. Reading them forces a layout, so they are kept. */
import { redraw, state } from "../state/store.js";

/** @type {{width: number, height: number, rem: number} | null} */
let size = null;
let mode = "";

addEventListener("resize", () => {
  size = null;
  redraw();
});

export function screenSize() {
  const now = `${document.documentElement.className} ${state.printing}`;
  if (!size || mode !== now) {
    const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
    [size, mode] = [{ width: innerWidth, height: innerHeight, rem }, now];
  }
  return size;
}

export const isPhone = () => screenSize().width < 600;
