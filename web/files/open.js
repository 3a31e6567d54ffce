/** Opening a file, by button or by drop. A clear one is solved at once; an unclear one asks. */
import "./files.css";
import { html, nothing } from "lit-html";
import { ask, reasonOf } from "../core/core.js";
import { say, t } from "../i18n.js";
import { dismiss, failToOpen, redraw, state } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { stopOpening, whileOpening } from "../work/opening.js";
import { accept } from "./accept.js";
import { closeImport, hasChoices, importDialog, showImport } from "./import.js";
import { readingProgress } from "./progress.js";

// The core's own limit, kept here so that a film is not first loaded into memory.
const MOST_MEGABYTES = 50;

let dragDepth = 0;

/** @param {File | undefined} file */
function openFile(file) {
  if (!file) return;
  if (file.size <= MOST_MEGABYTES * 2 ** 20) return openSource(file.name, file);
  stopOpening();
  failToOpen(failure(file.name, say("file.too_large", { most: MOST_MEGABYTES })));
}

/** @param {string | null} name Null for a pasted table. @param {Blob} blob */
export function openSource(name, blob) {
  closeImport();
  dismiss("opening", "reading");
  return whileOpening(name, blob.size, (signal) =>
    read(name, blob, signal).catch((error) => {
      if (signal.aborted) return;
      const problem = error instanceof DOMException ? say("import.unreadable") : reasonOf(error);
      failToOpen(failure(name, problem));
    }),
  );
}

/** @param {string | null} name @param {Blob} blob @param {AbortSignal} signal */
async function read(name, blob, signal) {
  const { work, draft } = state;
  const content = new Uint8Array(await blob.arrayBuffer());
  const { machines, copies } = draft;
  const reading = await ask("files.read", { content, machines, copies }, { signal });
  if (signal.aborted || work !== state.work) return;
  const source = { name, content, options: {}, reading };
  if (!reading.error) return accept(source, showImport);
  const choose = { label: say("import.choose"), run: () => showImport(source) };
  failToOpen(failure(name, reading.error), hasChoices(reading) ? [choose] : []);
  if (hasChoices(reading)) showImport(source);
}

/** @param {string | null} name @param {import("../state/types").Message} problem */
const failure = (name, problem) =>
  name === null ? say("import.paste_failed", { problem }) : say("import.failed", { name, problem });

/** @param {string} type @param {(event: DragEvent) => void} listener */
function onFileDrag(type, listener) {
  document.addEventListener(type, (event) => {
    const drag = /** @type {DragEvent} */ (event);
    if (!drag.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    listener(drag);
    if (type !== "dragover") redraw();
  });
}

onFileDrag("dragenter", () => dragDepth++);
onFileDrag("dragleave", () => {
  dragDepth = Math.max(0, dragDepth - 1);
});
onFileDrag("dragover", () => {});
onFileDrag("drop", ({ dataTransfer }) => {
  dragDepth = 0;
  openFile(dataTransfer?.files[0]);
});

/** @param {Event} event */
function onChosen({ target }) {
  const input = /** @type {HTMLInputElement} */ (target);
  openFile(input.files?.[0]);
  input.value = "";
}

export const openButton = () => html`
  <label class="button quiet" title=${t("import.formats")}>${icon("open")}${t("page.open")}
    <input class="visually-hidden" type="file" data-testid="file-input" @change=${onChosen}>
  </label>`;

/** The drop target, the progress of a reading, and the import dialog. */
export const filesOverlay = () => html`
  ${
    dragDepth
      ? html`<div class="drop-target" data-testid="drop-target">
          <p><b>${t("import.drop")}</b>${t("import.formats")}</p>
        </div>`
      : nothing
  }
  ${readingProgress()}
  ${importDialog()}`;
