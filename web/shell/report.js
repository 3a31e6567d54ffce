/** The printed report: a first page that stands alone, and then the appendices that are wanted. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { methodTab } from "../method/tab.js";
import { planTab } from "../plan/tab.js";
import { isWanted } from "../report/appendices.js";
import { firstPage } from "../report/first-page.js";
import { ringReport } from "../ring/pane.js";
import { routesTab } from "../routes/tab.js";
import { update } from "../state/store.js";
import { prepareForPrint, printReport } from "../work/printing.js";

const APPENDICES = /** @type {const} */ ([
  ["options", planTab],
  ["products", routesTab],
  ["method", methodTab],
]);

for (const [name, tab] of APPENDICES)
  prepareForPrint(() => (isWanted(name) ? tab.beforePrint?.() : undefined));

// The browser lays the pages out as soon as this handler's microtasks are done.
addEventListener("beforeprint", () => update({ printing: true }));
addEventListener("afterprint", () => update({ printing: false }));
matchMedia("print").addEventListener("change", ({ matches }) => update({ printing: matches }));

document.addEventListener("keydown", (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.code !== "KeyP") return;
  event.preventDefault();
  printReport();
});

export function reportView() {
  const parts = APPENDICES.map(([name, tab]) => (isWanted(name) ? tab.report?.() : nothing));
  const hasParts = parts.some((part) => part !== nothing);
  return html`
    <div class="report">
      ${firstPage() ?? ringReport()}
      ${hasParts ? html`<div class="appendices"><p class="appendices-title">${t("brief.appendices")}</p>${parts}</div>` : nothing}
    </div>`;
}
