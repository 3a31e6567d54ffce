/** Line icons on a 20 by 20 grid. They decorate: a button's name is in its text or label. */
import { html } from "lit-html";

const PATHS = {
  add: "M10 4v12M4 10h12",
  check: "M4 10.5l4 4 8-9",
  close: "M5 5l10 10M15 5L5 15",
  delete: "M3.5 6h13M8 6V3.5h4V6M5.5 6l.7 10.5h7.6L14.5 6M8.5 9v5M11.5 9v5",
  down: "M6 8l4 4 4-4",
  download: "M10 3v10M6 9.5l4 4 4-4M4 16.5h12",
  duplicate: "M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1",
  more: "M4 6h12M4 10h12M4 14h12",
  next: "M8 5l5 5-5 5",
  open: "M2.5 15.5v-11h5l2 2h6v2.5M2.5 15.5L5 9h13l-2.5 6.5z",
  pause: "M7 4.5v11M13 4.5v11",
  play: "M6.5 4l9.5 6-9.5 6z",
  present: "M2.5 4h15v9.5h-15zM10 13.5V17M7 17h6",
  previous: "M12 5l-5 5 5 5",
  print: "M6 7V3h8v4M6 14H3V7h14v7h-3M6 11.5h8V17H6z",
  redo: "M12.5 4l4 4-4 4M16.5 8H8a4 4 0 000 8h2",
  share: "M8.5 11.5l3-3M9 6l1.5-1.5a3.5 3.5 0 015 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 01-5-5L6 9",
  stop: "M5.5 5.5h9v9h-9z",
  undo: "M7.5 4l-4 4 4 4M3.5 8H12a4 4 0 010 8h-2",
  zoom_fit: "M3.5 7.5v-4h4M12.5 3.5h4v4M16.5 12.5v4h-4M7.5 16.5h-4v-4",
  zoom_in: "M3 8.5a5.5 5.5 0 1011 0 5.5 5.5 0 00-11 0M12.5 12.5L17 17M6 8.5h5M8.5 6v5",
  zoom_out: "M3 8.5a5.5 5.5 0 1011 0 5.5 5.5 0 00-11 0M12.5 12.5L17 17M6 8.5h5",
};

/** @param {keyof typeof PATHS} name */
export const icon = (name) =>
  html`<svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
