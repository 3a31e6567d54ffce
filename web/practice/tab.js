import { html } from "lit-html";

/** @type {import("../state/types").Tab} */
export const practiceTab = {
  id: "practice",
  view: () => html``,
};
