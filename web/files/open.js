/** Opening a file, by button or by drop. */
import { html, nothing } from "lit-html";
import { ask, reasonOf } from "../core/core.js";
import { t } from "../i18n.js";
import { icon } from "../shell/icons.js";
import { dismiss, failToOpen, update } from "../state/store.js";
import { openDraft } from "../state/work.js";

/** @param {File | undefined} file */
async function openFile(file) {
  if (!file) return;
  dismiss("opening");
  update({ opening: true });
  try {
    const content = new Uint8Array(await file.arrayBuffer());
    openDraft((await ask("files.read", { content })).draft);
  } catch (error) {
    failToOpen(reasonOf(error));
  }
}

document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  openFile(event.dataTransfer?.files[0]);
});

/** @param {Event} event */
function onChosen({ target }) {
  const input = /** @type {HTMLInputElement} */ (target);
  openFile(input.files?.[0]);
  input.value = "";
}

export const openButton = () => html`
  <label class="button quiet">${icon("open")}${t("page.open")}
    <input class="visually-hidden" type="file" data-testid="file-input" @change=${onChosen}>
  </label>`;

/** The drop target and the import dialog. */
export const filesOverlay = () => nothing;
