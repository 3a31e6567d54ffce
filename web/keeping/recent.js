/** The list of scenarios that this browser has kept. */
import { html, nothing } from "lit-html";
import { say, t } from "../i18n.js";
import { failToOpen, redraw, state } from "../state/store.js";
import { dialog } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";
import { currentEntryId, openEntry } from "./autosave.js";
import { deleteEntry, savedEntries } from "./storage.js";
import "./recent.css";

/** @import { About } from "./storage.js" */

/** Null while the dialog is closed. @type {About[] | null} */
let entries = null;
let toDelete = "";

/** @param {About[] | null} list */
function show(list, confirming = "") {
  [entries, toDelete] = [list, confirming];
  redraw();
}

export const recentButton = () =>
  html`<button class="quiet" data-testid="recent" @click=${() => show(savedEntries())}>${t("recent.button")}</button>`;

export function recentDialog() {
  if (!entries) return nothing;
  return dialog(
    { id: "recent-dialog", title: t("recent.title"), onClose: () => show(null) },
    html`
      <p class="muted">${t(entries.length ? "recent.about" : "recent.none")}</p>
      <ul>${entries.map(entryView)}</ul>`,
  );
}

/** @param {About} about */
function entryView(about) {
  const title = about.title || t("page.untitled");
  const facts = [
    new Date(about.saved).toLocaleString(
      navigator.languages.find((tag) => tag.startsWith(state.language)) ?? state.language,
      {
        dateStyle: "medium",
        timeStyle: "short",
      },
    ),
    t("grid.machine_count", { count: about.machines }),
    ...(about.products ? [t("grid.product_count", { count: about.products })] : []),
    ...(about.id === currentEntryId() ? [t("recent.open_now")] : []),
  ];
  const open = () => {
    if (!openEntry(about)) failToOpen(say("recent.unreadable", { title }));
    show(null);
  };
  const confirming = toDelete === about.id;
  const remove = () => {
    if (confirming) deleteEntry(about.id);
    show(savedEntries(), confirming ? "" : about.id);
  };
  return html`
    <li>
      <button class="quiet entry" data-testid="recent-entry" @click=${open}>${title}<small>${facts.join(" · ")}</small></button>
      <button class=${confirming ? "small confirm" : "icon-only quiet"} data-testid="recent-delete"
        aria-label=${confirming ? nothing : t("grid.delete", { name: title })} @click=${remove}>
        ${confirming ? t("recent.confirm") : icon("delete")}
      </button>
    </li>`;
}
