import { html } from "lit-html";

/** @type {import("../state/types").Tab} */
export const planTab = {
  id: "plan",
  view: () => html``,
};
