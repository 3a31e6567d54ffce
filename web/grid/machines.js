/** The columns of the Machines sheet: a machine's name, length and copies, and its sites. */
import { html } from "lit-html";
import { formatNumber, say, t } from "../i18n.js";
import { copiesOf, entryOf, setCopies, setLength, sitesOf } from "../state/equipment.js";
import { addMachine, renameMachine } from "../state/machines.js";
import { state } from "../state/store.js";
import { isPhone } from "../widgets/screen.js";
import { numberText, numberView, typed, widthFor } from "./columns.js";
import { merge } from "./merging.js";

/** @import { Draft } from "../state/types" */
/** @import { Column } from "./columns.js" */

const MOST_COPIES = 1000;

/** @param {string} text */
const muted = (text) => html`<span class="muted">${text}</span>`;

/** @param {Draft} draft @returns {Column[]} */
export function machineColumns(draft) {
  const { machines, layout } = draft;
  /** @type {Column[]} */
  const columns = [nameColumn(draft), lengthColumn(draft)];
  // A matrix does not say which load may take which copy.
  if (!draft.flows) columns.push(copiesColumn(draft));
  // One site typed into an empty column would make up all the others.
  if (layout) {
    columns.push({
      ...figureColumn(draft, "site_today"),
      text: (row) => sitesOf(layout, machines[row]).join(", "),
      edit: (row, text) => withSites(draft, layout, machines[row], text),
    });
  }
  columns.push({
    ...figureColumn(draft, "site_best"),
    text: (row) => sitesOf(state.best?.layout?.order, machines[row]).join(", "),
  });
  return columns;
}

/** @param {Draft} draft @param {string} name */
function figureColumn({ machines }, name) {
  const title = t(isPhone() ? `grid.${name}_short` : `grid.${name}`);
  return {
    title,
    width: widthFor([title], [], isPhone() ? 2.75 : 6, 6),
    numeric: true,
    blank: (/** @type {number} */ row) => row >= machines.length,
  };
}

/** @param {Draft} draft @returns {Column} */
function nameColumn(draft) {
  const { machines } = draft;
  return {
    title: t("grid.machine"),
    width: isPhone() ? 6 : 8,
    grow: 1,
    field: "machine",
    prompt: t("grid.next_machine"),
    text: (row) => machines[row] ?? "",
    lit: (row) => state.highlight?.machines?.includes(machines[row]),
    edit: (row, text) => withName(draft, machines[row], text.trim()),
  };
}

/** Another machine's name merges the two. @param {Draft} draft @param {string | undefined} old @param {string} name */
function withName(draft, old, name) {
  if (!name) return say("scenario.blank_name", { what: say("scenario.a_machine") });
  if (name === old) return draft;
  const taken = draft.machines.includes(name);
  if (old === undefined)
    return taken ? say("grid.machine_taken", { machine: name }) : addMachine(draft, name);
  return taken ? merge(old, name) : renameMachine(draft, old, name);
}

/** @param {Draft} draft @returns {Column} */
function lengthColumn(draft) {
  const { machines, lengths, default_length: usual } = draft;
  return {
    ...figureColumn(draft, "length"),
    field: "length",
    text: (row) => numberText(entryOf(lengths, machines[row]) ?? ""),
    view(row) {
      const length = entryOf(lengths, machines[row]);
      return length ? numberView(length) : usual ? muted(numberView(usual)) : "";
    },
    edit: (row, text) => setLength(draft, machines[row], text.trim() ? typed(text) : undefined),
  };
}

/** @param {Draft} draft @returns {Column} */
function copiesColumn(draft) {
  const count = (/** @type {number} */ row) => copiesOf(draft, draft.machines[row]);
  return {
    ...figureColumn(draft, "copies"),
    field: "copies",
    text: (row) => String(count(row)),
    view: (row) => (count(row) > 1 ? formatNumber(count(row)) : muted("1")),
    edit(row, text) {
      const wanted = wholeNumber(text.trim() || "1", MOST_COPIES);
      return wanted
        ? setCopies(draft, draft.machines[row], wanted)
        : say("shop.not_a_count", { value: text.trim(), most: MOST_COPIES });
    },
  };
}

/**
 * A site for each copy that stands there today. The machines in between shift.
 * @param {Draft} draft @param {string[]} layout @param {string} machine @param {string} text
 */
function withSites(draft, layout, machine, text) {
  const others = layout.filter((name) => name !== machine);
  const words = [...new Set(text.trim().split(/[\s,;]+/))];
  const last = others.length + words.length;
  if (words.length > copiesOf(draft, machine))
    return say("grid.too_many_sites", { machine, count: copiesOf(draft, machine) });
  const wrong = words.find((word) => !wholeNumber(word, last));
  if (wrong !== undefined) return say("scenario.no_such_site", { site: `"${wrong}"`, last });
  for (const site of words.map(Number).sort((one, other) => one - other))
    others.splice(site - 1, 0, machine);
  return { ...draft, layout: others };
}

/** From 1 to `most`, or else 0. @param {string} text @param {number} most */
const wholeNumber = (text, most) => (/^\d+$/.test(text) && Number(text) <= most ? Number(text) : 0);
