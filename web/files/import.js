/** The import dialog: how a table was read, and every choice that the reader made, to change. */
import { html, nothing } from "lit-html";
import { ask, reasonOf } from "../core/core.js";
import { t } from "../i18n.js";
import { redraw } from "../state/store.js";
import { dialog } from "../widgets/dialog.js";
import { accept } from "./accept.js";
import { detailChoices, encodingChoice, mainChoices } from "./controls.js";
import { previewTable } from "./preview.js";

/** @import { FileReading, ImportOptions, ImportWay, Preview } from "../core/bridge" */
/** @import { Source } from "./reading" */

/** The options whose controls are in sight without opening the details. */
const MAIN_OPTIONS = ["sheet", "shape", "header_row", "columns"];

/** @type {Source | null} */
let source = null;
/** Ends the reading that is under way, if one is. @type {AbortController | null} */
let busy = null;
/** The roles that the user has just given, until the core answers. @type {Preview["columns"] | undefined} */
let pending;
let detailsOpen = false;

/** Whether the dialog has anything to offer. @param {FileReading} reading */
export const hasChoices = ({ table, encodings }) => Boolean(table || encodings?.length);

/** @param {Source} shown */
export function showImport(shown) {
  closeImport();
  source = shown;
  const keys = (shown.reading.ways ?? []).flatMap(({ options }) => Object.keys(options));
  detailsOpen = keys.some((key) => !MAIN_OPTIONS.includes(key));
}

export function closeImport() {
  busy?.abort();
  source = busy = null;
  redraw();
}

/**
 * Reads the file again. The page's work changes only on Open.
 * @param {ImportOptions} options @param {Preview["columns"]} [roles]
 */
async function reread(options, roles) {
  if (!source) return;
  const mine = { ...source, options };
  busy?.abort();
  busy = new AbortController();
  const { signal } = busy;
  [source, pending] = [mine, roles];
  redraw();
  /** @type {FileReading} */
  const reading = await ask("files.read", { content: mine.content, options }, { signal }).catch(
    (error) => (signal.aborted ? {} : { error: reasonOf(error) }),
  );
  if (signal.aborted) return;
  // A wrong choice may leave no table, and the choices must stay within reach.
  const { table, encodings } = mine.reading;
  source = { ...mine, reading: { encodings, ...reading, table: reading.table ?? table } };
  [busy, pending] = [null, undefined];
  redraw();
}

export function importDialog() {
  if (!source) return nothing;
  const shown = source;
  const { name, options, reading } = shown;
  const { table, encodings = [] } = reading;
  const title = name === null ? t("import.title_pasted") : t("import.title", { name });
  /** @param {Event} event */
  const close = ({ target }) => /** @type {Element} */ (target).closest("dialog")?.close();
  /** @param {Event} event */
  const confirm = (event) => {
    close(event);
    accept(shown, showImport);
  };
  return dialog(
    {
      id: "import-dialog",
      title,
      onClose: () => source?.content === shown.content && closeImport(),
    },
    html`
      <div class="import-outcome ${reading.error ? "failed" : ""} ${busy ? "stale" : ""}" data-testid="import-outcome" role="status">
        ${reading.error ? refusal(shown) : outcome(reading)}
      </div>
      ${
        table
          ? tableChoices(options, table, encodings)
          : html`<div class="import-choices">${encodingChoice(options, encodings, reread)}</div>`
      }
      <div class="toolbar import-buttons">
        ${busy ? html`<progress aria-label=${title}></progress>` : nothing}
        <button data-testid="import-cancel" @click=${close}>${t("import.cancel")}</button>
        <button class="primary" data-testid="import-confirm" ?disabled=${Boolean(busy) || !reading.draft} @click=${confirm}>
          ${t("import.confirm")}
        </button>
      </div>`,
  );
}

/** @param {ImportOptions} options @param {Preview} table @param {string[]} encodings */
function tableChoices(options, table, encodings) {
  /** @param {Preview["columns"]} columns */
  const assign = (columns) =>
    reread({ ...options, shape: table.shape, header_row: table.headerRow, columns }, columns);
  return html`
    <div class="import-choices">${mainChoices(options, table, reread)}</div>
    ${previewTable(table, pending, assign)}
    <details ?open=${detailsOpen}>
      <summary>${t("import.details")}</summary>
      <div class="import-choices">
        ${detailChoices(options, table, reread)}${encodingChoice(options, encodings, reread)}
      </div>
    </details>`;
}

/** The cause, and a button for each way out that the core has tried. @param {Source} shown */
function refusal({ options, reading: { error, ways = [] } }) {
  /** @param {ImportWay} way */
  const button = ({ label, options: more }) => {
    const columns = { ...options.columns, ...more.columns };
    /** @param {Event} event */
    const choose = ({ target }) => {
      // The button goes with the refusal, and the focus must not.
      /** @type {Element} */ (target).closest("dialog")?.querySelector("select")?.focus();
      detailsOpen ||= "encoding" in more;
      reread({ ...options, ...more, columns });
    };
    return html`<button class="small" data-testid="import-way" @click=${choose}>${t(label)}</button>`;
  };
  return html`${error && t(error)}
    ${ways.length ? html`<div class="toolbar import-ways">${ways.map(button)}</div>` : nothing}`;
}

/** What Open would give. @param {FileReading} reading */
function outcome({ summary, details, notes = [] }) {
  const others = notes.filter(({ key }) => key !== details?.key);
  return html`<b>${summary && t(summary)}</b>
    <ul>
      ${details ? html`<li class="muted">${t(details)}</li>` : nothing}
      ${others.map((note) => html`<li>${t(note)}</li>`)}
    </ul>`;
}
