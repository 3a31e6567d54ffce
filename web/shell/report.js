/** The printed report: what each tab contributes. */
import { html } from "lit-html";
import { redraw, update } from "../state/store.js";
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
  await Promise.all(allTabs.map((tab) => tab.beforePrint?.()));
  redraw();
  setTimeout(print);
}

export const reportView = () =>
  html`<div class="report">${allTabs.map((tab) => tab.report?.())}</div>`;
