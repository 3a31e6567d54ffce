/** The import dialog: how a table was read, and every choice that the reader made, to change. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { ask, reasonOf } from "../core/core.js";
import { t } from "../i18n.js";
import { redraw } from "../state/store.js";
import { dialog } from "../widgets/dialog.js";
import { accept } from "./open.js";
import { previewTable } from "./preview.js";

/** @import { Options, Preview, Source } from "./reading" */

const ENCODINGS = ["UTF-8", "UTF-16", "Windows-1251", "Windows-1252", "CP866", "KOI8-R"];
const DELIMITERS = ["comma", "semicolon", "tab", "bar", "space"];
const SEPARATORS = ["arrow", "comma", "semicolon", "dash", "hyphen", "space", "bar", "line"];
const SHOWN_PRODUCTS = 2;
const SHOWN_STEPS = 12;

/** @type {Source | null} */
let source = null;
let busy = false;
let detailsOpen = false;

/** @param {Source} shown */
export function showImport(shown) {
  source = shown;
  busy = false;
  const cause = JSON.stringify(shown.reading.error ?? "");
  detailsOpen = /"cell\.(two_ways|day_or|hyphen_or|one_or|store_mid)/.test(cause);
  redraw();
}

export function closeImport() {
  source = null;
  redraw();
}

/** Reads the file again. The page's work changes only on Open. @param {Options} options */
async function reread(options) {
  if (!source) return;
  const mine = { ...source, options };
  source = mine;
  busy = true;
  redraw();
  const reading = await ask("files.read", { content: mine.content, options }).catch((error) => ({
    error: reasonOf(error),
  }));
  if (source !== mine) return;
  // With a wrong encoding there is no table, and the choices must stay within reach.
  source = { ...mine, reading: { ...reading, table: reading.table ?? mine.reading.table } };
  busy = false;
  redraw();
}

export function importDialog() {
  const table = source?.reading.table;
  if (!source || !table) return nothing;
  const shown = source;
  const { name, options, reading } = shown;
  const title = name === null ? t("import.title_pasted") : t("import.title", { name });
  /** @param {Event} event */
  const close = ({ target }) => /** @type {Element} */ (target).closest("dialog")?.close();
  /** @param {Event} event */
  const confirm = (event) => {
    close(event);
    accept(shown);
  };
  /** @param {Record<string, number[]>} columns */
  const assign = (columns) =>
    reread({ ...options, shape: table.shape, header_row: table.headerRow, columns });
  return dialog(
    { id: "import-dialog", title, onClose: closeImport },
    html`
      <div class="import-outcome ${reading.error ? "failed" : ""} ${busy ? "stale" : ""}" data-testid="import-outcome" role="status">
        ${reading.error ? t(reading.error) : outcome(shown)}
      </div>
      <div class="import-choices">${mainChoices(options, table)}</div>
      ${previewTable(table, busy ? options.columns : undefined, assign)}
      <details ?open=${detailsOpen}>
        <summary>${t("import.details")}</summary>
        <div class="import-choices">${detailChoices(options, table)}</div>
      </details>
      <div class="toolbar import-buttons">
        <button data-testid="import-cancel" @click=${close}>${t("import.cancel")}</button>
        <button class="primary" data-testid="import-confirm" ?disabled=${busy || !reading.draft} @click=${confirm}>
          ${t("import.confirm")}
        </button>
      </div>`,
  );
}

/** What Open would give. @param {Source} shown */
function outcome({ reading: { draft, notes = [] } }) {
  if (!draft) return nothing;
  const { products = [], machines } = draft;
  const counts = [t("import.machines", { count: machines.length })];
  if (products.length) counts.unshift(t("import.products", { count: products.length }));
  const samples = products.slice(0, SHOWN_PRODUCTS).map(({ name, route }) => {
    const steps = /** @type {string[]} */ (route);
    const more = steps.length > SHOWN_STEPS ? " …" : "";
    return html`<li class="import-sample">${name}: ${steps.slice(0, SHOWN_STEPS).join(" › ")}${more}</li>`;
  });
  return html`<b>${counts.join(", ")}</b>
    <ul>${samples}${notes.map((note) => html`<li>${t(note)}</li>`)}</ul>`;
}

/** @param {Options} options @param {Preview} table */
function mainChoices(options, table) {
  // Columns that were assigned mean nothing on another sheet, or under another header.
  const { sheet, shape, header_row, columns: _, ...marks } = options;
  /** @param {Event} event */
  const onHeader = ({ target }) => {
    const row = /** @type {HTMLInputElement} */ (target).valueAsNumber;
    reread({ ...marks, sheet, shape, header_row: row >= 0 ? Math.floor(row) : undefined });
  };
  const sheets = table.sheets.map((name) => [name, name]);
  const shapes = Object.keys(table.shapes).map((name) => [name, t(`shape.${name}`)]);
  return html`
    ${sheets.length > 1 ? choice("sheet", sheet ?? table.sheet, sheets, (value) => reread({ ...marks, sheet: value })) : nothing}
    ${choice("shape", shape ?? table.shape, shapes, (value) => reread({ ...marks, sheet, header_row, shape: value }))}
    <label>${t("import.header_row")}
      <input type="number" min="0" data-testid="import-header-row" .value=${String(header_row ?? table.headerRow)} @change=${onHeader}>
    </label>`;
}

/** @param {Options} options @param {Preview} table */
function detailChoices(options, table) {
  const marks = (/** @type {string[]} */ kinds) => kinds.map((kind) => [kind, t(`mark.${kind}`)]);
  /** @type {[Exclude<keyof Options, "columns" | "header_row">, string[][], boolean][]} */
  const all = [
    [
      "decimal",
      [
        [".", t("import.point")],
        [",", t("import.comma")],
      ],
      true,
    ],
    [
      "step_separator",
      [...marks(SEPARATORS), ["none", t("import.no_separator")]],
      table.shape === "routes",
    ],
    [
      "date_order",
      [
        ["dmy", t("import.dmy")],
        ["mdy", t("import.mdy")],
      ],
      table.shape === "operations",
    ],
    ["store", [["", t("import.no_store")]], true],
    ["delimiter", marks(DELIMITERS), !table.sheet],
    ["encoding", ENCODINGS.map((name) => [name, name]), !table.sheet],
  ];
  return all.map(([key, values, applies]) =>
    applies
      ? choice(key, options[key] ?? "auto", [["auto", t("import.auto")], ...values], (value) =>
          reread({ ...options, [key]: value === "auto" ? undefined : value }),
        )
      : nothing,
  );
}

/**
 * @param {string} key @param {string} chosen @param {string[][]} values Each with its words.
 * @param {(value: string) => void} onChoose
 */
const choice = (key, chosen, values, onChoose) => html`
  <label>${t(`import.${key}`)}
    <select data-testid="import-${key}" @change=${(/** @type {Event} */ { target }) => onChoose(/** @type {HTMLSelectElement} */ (target).value)}>
      ${values.map(([value, words]) => html`<option value=${value} .selected=${live(value === chosen)}>${words}</option>`)}
    </select>
  </label>`;
