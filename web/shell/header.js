/** The top bar: the tabs, the scenario's title, the ways in and out, and the page's settings. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { isSingleFile, usableUrl } from "../core/assets.js";
import { exportMenu } from "../files/export.js";
import { openButton } from "../files/open.js";
import { t } from "../i18n.js";
import { recentButton } from "../keeping/recent.js";
import { downloadSingleFile } from "../offline/single-file.js";
import { shareButton } from "../share/share.js";
import { state, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { menu } from "../widgets/menu.js";
import { edit } from "../work/history.js";
import { printReport } from "../work/printing.js";
import { examplesMenu } from "./examples.js";
import { tabList } from "./tabs.js";

const LANGUAGE_NAMES = { en: "English", ru: "Русский" };

export const headerView = () => html`
  <header class="top">
    <h1><svg viewBox="0 0 24 24" aria-hidden="true"><circle cx="12" cy="13" r="8" /><rect x="8" y="1" width="8" height="8" rx="1.5" /></svg><span>Loop Layout</span></h1>
    ${tabList()} ${titleField()}
    <p class="print-only report-title">${state.draft.title || t("page.untitled")}</p>
    <nav class="no-print" aria-label=${t("page.scenario")}>
      ${openButton()} ${examplesMenu()} ${recentButton()} ${exportMenu()}
    </nav>
    <div class="settings no-print">${shareButton()} ${languageButton()} ${presentButton()} ${moreMenu()}</div>
  </header>`;

function titleField() {
  const input = /** @type {HTMLInputElement | null} */ (document.getElementById("title"));
  const text = input && input === document.activeElement ? input.value : (state.draft.title ?? "");
  /** @param {Event} event */
  const rename = ({ target }) =>
    edit({ ...state.draft, title: /** @type {HTMLInputElement} */ (target).value.trim() });
  return html`<input id="title" class="no-print" aria-label=${t("page.title")} placeholder=${t("page.untitled")}
    maxlength="200" autocomplete="off" .value=${live(text)} @change=${rename}>`;
}

function languageButton() {
  const language = state.language === "en" ? "ru" : "en";
  const name = LANGUAGE_NAMES[language];
  return html`<button class="quiet" data-testid="language" lang=${language} title=${name}
    aria-label="${language.toUpperCase()}, ${name}" @click=${() => update({ language })}>${language.toUpperCase()}</button>`;
}

const presentButton = () => html`
  <button class="icon-only quiet wide-only" data-testid="present" aria-pressed=${state.presenting}
    aria-label=${t("page.present")} title=${t("page.present")} @click=${() => update({ presenting: !state.presenting })}>
    ${icon("present")}
  </button>`;

function moreMenu() {
  const licences = async () => open(await usableUrl("licences.txt", "text/plain;charset=utf-8"));
  return menu(
    "more",
    html`${icon("more")}<span class="visually-hidden">${t("page.more")}</span>`,
    html`
    <button data-testid="print" @click=${printReport}>${t("page.print")}</button>
    ${
      isSingleFile
        ? nothing
        : html`<a data-testid="single-file" href="loop-layout.html" download @click=${downloadSingleFile}>${t("page.single_file")}<small>${t("page.single_file_about")}</small></a>`
    }
    <hr>
    ${
      /** @type {const} */ (["auto", "light", "dark"]).map(
        (theme) => html`<button data-testid="theme-${theme}" aria-pressed=${state.theme === theme}
        @click=${() => update({ theme })}>${t(`page.theme_${theme}`)}</button>`,
      )
    }
    <hr>
    <button @click=${licences}>${t("page.licences")}</button>`,
  );
}
