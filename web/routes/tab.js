/** The Routes tab: the grid and the results on the left, the verdict and the ring on the right. */
import { html } from "lit-html";
import { gridPane } from "../grid/grid.js";
import { ringPane, ringReport } from "../ring/pane.js";
import { noticesView } from "../widgets/notices.js";
import { resultsPane, resultsReport } from "./results.js";
import "./routes.css";

/** @type {import("../state/types").Tab} */
export const routesTab = {
  // The released value of `?tab=`.
  id: "products",
  hasVerdict: true,
  hasNotices: true,
  view: () => html`
    <div class="split routes">
      <div class="routes-tables">${noticesView()} ${gridPane()} ${resultsPane()}</div>
      ${ringPane()}
    </div>`,
  report: () => [ringReport(), resultsReport()],
};
