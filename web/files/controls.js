/** The import dialog's lists: the sheet, the shape, and the signs that the file uses. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { t } from "../i18n.js";

/** @import { ImportOptions, Preview } from "../core/bridge" */
/** @typedef {(options: ImportOptions) => void} Reread */
/** @typedef {Exclude<keyof ImportOptions, "columns" | "header_row">} Mark */

const DELIMITERS = ["comma", "semicolon", "tab", "bar", "space"];
const SEPARATORS = ["arrow", "comma", "semicolon", "dash", "hyphen", "space", "bar", "line"];
/** Few people know a code page by its number. @type {[string, RegExp][]} */
const SCRIPTS = [
  ["cyrillic", /1251|866|KOI8|Cyrillic/],
  ["western", /1252|437|850|Roman/],
  ["central", /1250|852/],
  ["greek", /1253/],
  ["turkish", /1254/],
  ["hebrew", /1255/],
  ["arabic", /1256/],
  ["baltic", /1257/],
  ["vietnamese", /1258/],
  ["thai", /874/],
  ["japanese", /932/],
  ["korean", /949/],
  ["traditional", /950/],
  ["simplified", /GB/],
];

/** @param {ImportOptions} options @param {Preview} table @param {Reread} reread */
export function mainChoices(options, table, reread) {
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

/** @param {ImportOptions} options @param {Preview} table @param {Reread} reread */
export function detailChoices(options, table, reread) {
  const marks = (/** @type {string[]} */ kinds) => kinds.map((kind) => [kind, t(`mark.${kind}`)]);
  /** @type {[Mark, string[][], boolean][]} */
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
        ["ymd", t("import.ymd")],
      ],
      table.shape === "operations",
    ],
    ["store", [["", t("import.no_store")]], true],
    ["delimiter", marks(DELIMITERS), !table.sheet],
  ];
  return all.map(([key, values, applies]) =>
    applies ? optional(key, values, options, reread) : nothing,
  );
}

/** @param {ImportOptions} options @param {string[]} encodings @param {Reread} reread */
export function encodingChoice(options, encodings, reread) {
  const values = encodings.map((name) => {
    const script = SCRIPTS.find(([, names]) => names.test(name))?.[0];
    return [name, script ? `${name} (${t(`import.script_${script}`)})` : name];
  });
  return values.length ? optional("encoding", values, options, reread) : nothing;
}

/**
 * A choice that the reader makes itself unless told. A way out may have set a value of its own.
 * @param {Mark} key @param {string[][]} values @param {ImportOptions} options @param {Reread} reread
 */
function optional(key, values, options, reread) {
  const given = options[key];
  const isListed = given === undefined || values.some(([value]) => value === given);
  const all = [["auto", t("import.auto")], ...values, ...(isListed ? [] : [[given, given]])];
  return choice(key, given ?? "auto", all, (value) =>
    reread({ ...options, [key]: value === "auto" ? undefined : value }),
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
