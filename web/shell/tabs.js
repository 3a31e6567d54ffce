/** The tabs, which are the page's top level. Only the open one is drawn, and it has the screen. */
import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { t } from "../i18n.js";
import { methodTab } from "../method/tab.js";
import { planTab } from "../plan/tab.js";
import { practiceTab } from "../practice/tab.js";
import { hiddenVerdict } from "../ring/verdict.js";
import { routesTab } from "../routes/tab.js";
import { state, update } from "../state/store.js";
import { noticesView } from "../widgets/notices.js";

export const allTabs = [routesTab, methodTab, planTab, practiceTab];

export const currentTab = () => allTabs.find(({ id }) => id === state.tab) ?? routesTab;

/** @param {string} tab */
const openTab = (tab) => update({ tab, highlight: null });

/** @param {KeyboardEvent} event */
function onKey(event) {
  // A presenter's arrows turn the Method's steps, wherever the focus was left.
  if (state.presenting && state.tab === "method") return;
  const index = allTabs.indexOf(currentTab());
  const next = { ArrowRight: (index + 1) % allTabs.length, ArrowLeft: index - 1, Home: 0, End: -1 }[
    event.key
  ];
  const tab = next === undefined ? undefined : allTabs.at(next);
  if (!tab) return;
  event.preventDefault();
  event.stopPropagation();
  openTab(tab.id);
  document.getElementById(`tab-${tab.id}`)?.focus();
}

export function tabList() {
  const open = currentTab();
  const stop = (/** @type {string} */ id) => (id === open.id || state.presenting ? 0 : -1);
  return html`
    <div class="tabs no-print" role="tablist" aria-label=${t("tabs.title")} @keydown=${onKey}>
      ${allTabs.map(
        ({ id }) => html`
          <button role="tab" id="tab-${id}" data-testid="tab-${id}" aria-selected=${id === open.id}
            aria-controls="tab-panel" tabindex=${stop(id)} @click=${() => openTab(id)}>
            ${t(`tabs.${id}`)}
          </button>`,
      )}
    </div>`;
}

export function tabPanel() {
  const { id, view, hasVerdict, hasNotices } = currentTab();
  return html`
    ${hasNotices ? nothing : noticesView()}
    ${keyed(id, html`<div role="tabpanel" id="tab-panel" aria-labelledby="tab-${id}" tabindex="0">${view()}</div>`)}
    ${hasVerdict ? nothing : hiddenVerdict()}`;
}
