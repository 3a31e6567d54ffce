import { html } from "lit-html";

/** @type {import("../state/types").Tab} */
export const methodTab = {
  id: "method",
  view: () => html``,
};
