/** Starts the page. */
import "./styles/controls.css";
import "./styles/base.css";
import "./styles/shell.css";
import { html, render } from "lit-html";
import { isSingleFile } from "./core/assets.js";
import { ask, run } from "./core/core.js";
import { TwoCoreSolve } from "./core/two-cores.js";
import { t } from "./i18n.js";
import { openFromAddress } from "./keeping/address.js";
import { startAutosave } from "./keeping/autosave.js";
import { loadSettings } from "./keeping/settings.js";
import { keepOffline } from "./offline/offline.js";
import { drawApp } from "./shell/app.js";
import { startWorker } from "./shell/worker-watch.js";
import { state, subscribe, update } from "./state/store.js";
import "./styles/print.css";

loadSettings();

if (location.protocol === "file:" && !isSingleFile) {
  document.documentElement.lang = state.language;
  render(
    html`<main class="card from-disk">
      <h1>Loop Layout</h1>
      <p>${t("page.from_disk")}</p>
      <a class="button primary" href="loop-layout.html${location.search}${location.hash}">${t("page.open_single_file")}</a>
    </main>`,
    /** @type {HTMLElement} */ (document.getElementById("app")),
  );
} else {
  startWorker();
  subscribe(drawApp);
  startAutosave();
  openFromAddress();
  keepOffline();
  // For tests and benchmarks; no promise is made about it.
  Object.assign(globalThis, { loopLayout: { ask, run, state, TwoCoreSolve, update } });
}
