/** The list of scenarios that this browser has kept. */
import { html, nothing } from "lit-html";
import { say, t } from "../i18n.js";
import { failToOpen, redraw, state } from "../state/store.js";
import { dialog } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";
import { currentEntryId, openEntry } from "./autosave.js";
import { deleteEntry, loadEntry, savedEntries } from "./entries.js";
import { glimpseOf, glimpseText } from "./glimpse.js";
import { prospect } from "./safety.js";
import "./recent.css";

/** @import { About } from "./entries.js" */

/** Null while the dialog is closed. @type {{entries: About[], prospect: string} | null} */
let shown = null;
let toDelete = "";

async function show() {
  const entries = await savedEntries();
  // An entry from release 1.0 has no glimpse.
  for (const about of entries.filter(({ glimpse }) => !glimpse)) {
    const work = await loadEntry(about.id);
    about.glimpse = work ? glimpseOf(work.draft) : undefined;
  }
  shown = { entries, prospect: await prospect() };
  redraw();
}

function close() {
  [shown, toDelete] = [null, ""];
  redraw();
}

export const recentButton = () =>
  html`<button class="quiet" data-testid="recent" @click=${show}>${t("recent.button")}</button>`;

export function recentDialog() {
  if (!shown) return nothing;
  const { entries } = shown;
  const titles = distinctTitles(entries);
  return dialog(
    { id: "recent-dialog", title: t("recent.title"), onClose: close },
    html`
      <p class="muted">${entries.length ? `${t("recent.about")} ${t(shown.prospect)}` : t("recent.none")}</p>
      <ul>${entries.map((about) => entryView(about, titles[about.id]))}</ul>`,
  );
}

/** Entries of one title are numbered in the order of their making. @param {About[]} entries */
function distinctTitles(entries) {
  const made = (/** @type {About} */ about) => about.created ?? about.saved;
  const ordered = entries.toSorted((one, other) => made(one) - made(other));
  const titles = ordered.map(({ title }) => title || t("page.untitled"));
  return Object.fromEntries(
    titles.map((title, index) => {
      const number = titles.slice(0, index + 1).filter((other) => other === title).length;
      return [ordered[index].id, number > 1 ? t("recent.numbered", { title, number }) : title];
    }),
  );
}

/** @param {About} about @param {string} title */
function entryView(about, title) {
  const locale = navigator.languages.find((tag) => tag.startsWith(state.language));
  const facts = [
    new Date(about.saved).toLocaleString(locale ?? state.language, {
      dateStyle: "medium",
      timeStyle: "short",
    }),
    t("grid.machine_count", { count: about.machines }),
    ...(about.products ? [t("grid.product_count", { count: about.products })] : []),
    ...(about.id === currentEntryId() ? [t("recent.open_now")] : []),
  ];
  const open = async () => {
    close();
    if (!(await openEntry(about))) failToOpen(say("recent.unreadable", { title }));
  };
  const confirming = toDelete === about.id;
  const remove = async () => {
    toDelete = confirming ? "" : about.id;
    if (confirming && shown) shown.entries = shown.entries.filter((other) => other !== about);
    redraw();
    if (confirming) await deleteEntry(about.id);
  };
  return html`
    <li>
      <button class="quiet entry" data-testid="recent-entry" @click=${open}>${title}<small>${facts.join(" · ")}</small>${
        about.glimpse ? html`<small class="glimpse">${glimpseText(about.glimpse)}</small>` : nothing
      }</button>
      <button class=${confirming ? "small confirm" : "icon-only quiet"} data-testid="recent-delete"
        aria-label=${confirming ? nothing : t("grid.delete", { name: title })} @click=${remove}>
        ${confirming ? t("recent.confirm") : icon("delete")}
      </button>
    </li>`;
}
