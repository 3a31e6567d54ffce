/** The printed report: the ring pane as it is, then what each tab contributes. */
import { html, nothing } from "lit-html";
import { redraw, state, update } from "../state/store.js";
import { allTabs } from "./tabs.js";

// The browser lays the pages out as soon as this handler's microtasks are done.
addEventListener("beforeprint", () => update({ printing: true }));
addEventListener("afterprint", () => update({ printing: false }));
matchMedia("print").addEventListener("change", ({ matches }) => update({ printing: matches }));

// The browser's own command would not wait for the tabs' parts.
document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.code !== "KeyP") return;
  event.preventDefault();
  printReport();
});

export async function printReport() {
  await Promise.all(allTabs().map((tab) => tab.beforePrint?.()));
  redraw();
  setTimeout(print);
}

export const reportView = () =>
  state.printing
    ? html`<div class="report">${allTabs().map((tab) => tab.report?.())}</div>`
    : nothing;
