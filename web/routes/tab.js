/** The Routes tab: the grid and the results on the left, the verdict and the ring on the right. */
import { html } from "lit-html";
import { gridPane } from "../grid/grid.js";
import { ringPane } from "../ring/pane.js";
import { state } from "../state/store.js";
import { noticesView } from "../widgets/notices.js";
import { resultsPane, resultsReport } from "./results.js";
import "./routes.css";

/** The scenario that began empty. On a phone its grid stays on top, under the typist's fingers. */
let typedWork = -1;

function isTyped() {
  if (!state.opening && !state.draft.machines.length) typedWork = state.work;
  return typedWork === state.work;
}

/** @type {import("../state/types").Tab} */
export const routesTab = {
  // The released value of `?tab=`.
  id: "products",
  hasVerdict: true,
  hasNotices: true,
  view: () => html`
    <div class="split routes ${isTyped() ? "typed" : ""}">
      <div class="routes-tables">${noticesView()} ${gridPane()} ${resultsPane()}</div>
      ${ringPane()}
    </div>`,
  report: resultsReport,
};
