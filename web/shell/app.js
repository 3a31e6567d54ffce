/** The whole page, drawn from the state. */
import { html, render } from "lit-html";
import { filesOverlay } from "../files/open.js";
import { t } from "../i18n.js";
import { recentDialog } from "../keeping/recent.js";
import { shareDialog } from "../share/share.js";
import { state, update } from "../state/store.js";
import { todayDialog } from "../today/dialog.js";
import { redo, undo } from "../work/history.js";
import { headerView } from "./header.js";

import { reportView } from "./report.js";
import { currentTab, tabPanel } from "./tabs.js";

const root = /** @type {HTMLElement} */ (document.getElementById("app"));

export function drawApp() {
  const page = document.documentElement;
  const title = state.draft.title ? `${state.draft.title} · Loop Layout` : "Loop Layout";
  if (document.title !== title) document.title = title;
  if (page.lang !== state.language) page.lang = state.language;
  if (page.dataset.theme !== state.theme) page.dataset.theme = state.theme;
  page.classList.toggle("presenting", state.presenting);
  if (page.dataset.tab !== state.tab) page.dataset.tab = state.tab;
  render(
    html`
      ${headerView()}
      <main aria-label=${t("page.main")}>
        ${state.printing && currentTab().report ? reportView() : tabPanel()}
      </main>
      ${filesOverlay()} ${todayDialog()} ${shareDialog()} ${recentDialog()}`,
    root,
  );
}

// By `code` too, so that the shortcuts work with a Russian keyboard layout.
document.addEventListener("keydown", (event) => {
  const inField = document.activeElement?.closest("input, textarea, dialog");
  if (inField || event.altKey || !(event.ctrlKey || event.metaKey)) return;
  const letter = /^[a-z]$/i.test(event.key)
    ? event.key.toLowerCase()
    : event.code.slice(3).toLowerCase();
  if (letter !== "z" && letter !== "y") return;
  event.preventDefault();
  if (letter === "y" || event.shiftKey) redo();
  else undo();
});

// Practice shows nothing of the scenario, so a file that is dropped there would seem to vanish.
document.addEventListener("drop", ({ dataTransfer }) => {
  if (state.tab === "practice" && dataTransfer?.files.length) update({ tab: "products" });
});
