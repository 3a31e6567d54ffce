/** Opening a file, by button or by drop. A clear one is solved at once; an unclear one asks. */
import "./files.css";
import { html, nothing } from "lit-html";
import { ask, reasonOf } from "../core/core.js";
import { say, t } from "../i18n.js";
import { dismiss, failToOpen, notify, redraw, state, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { edit, openDraft, undo } from "../work/history.js";
import { closeImport, importDialog, showImport } from "./import.js";

/** @import { Draft } from "../state/types" */
/** @import { Source } from "./reading" */

// The core's own limit, kept here so that a film is not first loaded into memory.
const MOST_MEGABYTES = 50;

let latest = 0;
let dragDepth = 0;

/** @param {File | undefined} file */
function openFile(file) {
  if (!file) return;
  if (file.size <= MOST_MEGABYTES * 2 ** 20) return openSource(file.name, file);
  latest++;
  failToOpen(failure(file.name, say("file.too_large", { most: MOST_MEGABYTES })));
}

/** @param {string | null} name Null for a pasted table. @param {Blob} blob */
export async function openSource(name, blob) {
  const mine = ++latest;
  const { work } = state;
  closeImport();
  dismiss("opening", "reading");
  update({ opening: true });
  try {
    const content = new Uint8Array(await blob.arrayBuffer());
    const reading = await ask("files.read", { content });
    if (mine !== latest || work !== state.work) return;
    const source = { name, content, options: {}, reading };
    if (!reading.error) return accept(source);
    const choose = { label: say("import.choose"), run: () => showImport(source) };
    failToOpen(failure(name, reading.error), reading.table ? [choose] : []);
    if (reading.table) showImport(source);
  } catch (error) {
    if (mine !== latest) return;
    failToOpen(
      failure(name, error instanceof DOMException ? say("import.unreadable") : reasonOf(error)),
    );
  }
}

/** Puts what was read on the page, with a line that says how. @param {Source} source */
export function accept(source) {
  const { name, reading } = source;
  const { draft, summary, notes = [], table } = reading;
  if (!draft) return;
  const before = state.draft;
  const actions = table ? [{ label: say("import.change"), run: () => showImport(source) }] : [];
  if (name === null) {
    update({ opening: false });
    edit({ title: before.title, ...draft });
    if (before.products?.length && draft.products) {
      actions.unshift({ label: say("import.append"), run: () => append(before, draft) });
    }
  } else {
    openDraft(summary ? { title: name.replace(/\.\w{1,5}$/, "").slice(0, 200), ...draft } : draft);
  }
  if (summary) notify({ id: "reading", kind: "info", message: summary, details: notes, actions });
}

/** The pasted products go after the earlier ones. @param {Draft} before @param {Draft} pasted */
function append(before, pasted) {
  if (state.draft.products === pasted.products) undo();
  const machines = [...new Set([...before.machines, ...pasted.machines])];
  edit({ ...before, machines, products: [...(before.products ?? []), ...(pasted.products ?? [])] });
  dismiss("reading");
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

/** The drop target and the import dialog. */
export const filesOverlay = () => html`
  ${
    dragDepth
      ? html`<div class="drop-target" data-testid="drop-target">
          <p><b>${t("import.drop")}</b>${t("import.formats")}</p>
        </div>`
      : nothing
  }
  ${importDialog()}`;
