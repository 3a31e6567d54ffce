/** The tabs under the grid. Only the open one is drawn. */
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { t } from "../i18n.js";
import { methodTab } from "../method/tab.js";
import { planTab } from "../plan/tab.js";
import { practiceTab } from "../practice/tab.js";
import { productsTab } from "../products/tab.js";
import { state, update } from "../state/store.js";

export const allTabs = () => [productsTab, methodTab, planTab, practiceTab];

export const currentTab = () => allTabs().find(({ id }) => id === state.tab) ?? productsTab;

/** @param {string} tab */
const openTab = (tab) => update({ tab, highlight: null });

/** @param {KeyboardEvent} event */
function onKey(event) {
  const tabs = allTabs();
  const index = tabs.indexOf(currentTab());
  const next = { ArrowRight: (index + 1) % tabs.length, ArrowLeft: index - 1, Home: 0, End: -1 }[
    event.key
  ];
  const tab = next === undefined ? undefined : tabs.at(next);
  if (!tab) return;
  event.preventDefault();
  event.stopPropagation();
  openTab(tab.id);
  document.getElementById(`tab-${tab.id}`)?.focus();
}

export function tabsView() {
  const open = currentTab();
  return html`
    <section class="card tabs no-print" aria-label=${t("tabs.title")}>
      <div role="tablist" aria-label=${t("tabs.title")} @keydown=${onKey}>
        ${allTabs().map(
          ({ id }) => html`
            <button role="tab" id="tab-${id}" data-testid="tab-${id}" aria-selected=${id === open.id}
              aria-controls="tab-panel" tabindex=${id === open.id ? 0 : -1} @click=${() => openTab(id)}>
              ${t(`tabs.${id}`)}
            </button>`,
        )}
      </div>
      <div role="tabpanel" id="tab-panel" aria-labelledby="tab-${open.id}" tabindex="0">
        ${keyed(open.id, open.view())}
      </div>
    </section>`;
}
