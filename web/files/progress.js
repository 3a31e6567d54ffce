/** What shows while a large file is read: that it is, for how long, and a Stop. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { beingRead, stopOpening } from "../work/opening.js";

export function readingProgress() {
  const reading = beingRead();
  // A small file is open before the first tick, and needs no word.
  if (!reading?.seconds) return nothing;
  const { name, bytes, seconds } = reading;
  const title = name === null ? t("import.title_pasted") : t("import.title", { name });
  const megabytes = Math.max(0.1, Number((bytes / 2 ** 20).toFixed(1)));
  return html`
    <div class="reading-progress no-print" data-testid="import-progress">
      <b role="status">${title}</b>
      <span class="muted">${t("import.progress", { megabytes, seconds: Math.floor(seconds) })}</span>
      <progress aria-label=${title}></progress>
      <button data-testid="import-stop" @click=${stopOpening}>${t("import.stop")}</button>
    </div>`;
}
