/** Pasting a block from a spreadsheet. The core reads the cells; here they are laid on the draft. */
import { ask, reasonOf } from "../core/core.js";
import { openSource } from "../files/open.js";
import { say } from "../i18n.js";
import { freeName } from "../state/edits.js";
import { withEquipment } from "../state/equipment.js";
import { addMachine, renameMachine } from "../state/machines.js";
import { dismiss, notify, state } from "../state/store.js";
import { askForToday } from "../today/today.js";
import { edit } from "../work/history.js";
import { typed } from "./columns.js";
import { machineColumns } from "./machines.js";
import { joinRoute } from "./route.js";

/** @import { Draft } from "../state/types" */
/** @import { PastedBlock as Pasted } from "../core/bridge" */

const FIGURES = /^[\d\s.,]+$/;

/**
 * A block of cells, pasted with the grid's cursor at `at`. The columns are those of the sheet.
 * @param {string} text @param {{sheet: string, row: number, column: number}} at
 */
export async function pasteBlock(text, { sheet, row, column }) {
  const { work, language, draft } = state;
  dismiss("reading");
  const isFigures = sheet === "machines" && column > 0 && FIGURES.test(text);
  if (isFigures) return pasteFigures(text, row, column);
  try {
    /** @type {Pasted} */
    const pasted = await ask("files.paste", {
      text,
      sheet,
      column,
      language,
      machines: draft.machines,
    });
    if (work !== state.work) return;
    if (pasted.whole) return await openSource(null, new Blob([text]));
    const onlyNames = !pasted.lengths && !pasted.copies && pasted.names;
    if (onlyNames && listsEveryMachine(onlyNames)) return askForToday(text);
    if (onlyNames && column > 0) return refuse(say("import.only_names"));
    if (pasted.products) edit(withProducts(state.draft, row, pasted.products));
    if (pasted.flows) edit(withFlows(state.draft, row, Math.max(column - 1, 0), pasted.flows));
    if (pasted.names) {
      // A list with figures describes machines. A name that is not among them is one more.
      const top = onlyNames ? row : state.draft.machines.length;
      edit(withEquipment(withNames(state.draft, top, pasted.names), pasted));
    }
    const [message, ...details] = pasted.notes;
    if (message) notify({ id: "reading", kind: "info", message, details });
  } catch (error) {
    refuse(reasonOf(error));
  }
}

/** Lengths and copies with no names, as if each were typed. @param {string} text @param {number} top @param {number} left */
function pasteFigures(text, top, left) {
  let { draft } = state;
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  const room = draft.machines.length - top;
  if (lines.length > room) return refuse(say("grid.too_many_rows", { rows: lines.length, room }));
  for (const [down, line] of lines.entries()) {
    for (const [across, cell] of line.split("\t").entries()) {
      const column = machineColumns(draft)[left + across];
      const outcome = column?.field ? column.edit?.(top + down, cell) : undefined;
      if (!outcome || outcome instanceof Promise) return refuse(say("import.only_names"));
      if ("key" in outcome) return refuse(outcome);
      draft = outcome;
    }
  }
  edit(draft);
}

/** Such a list renames nothing; it can only mean their order. @param {string[]} names */
function listsEveryMachine(names) {
  const [{ machines }, listed] = [state.draft, new Set(names)];
  return (
    machines.length > 1 &&
    listed.size === machines.length &&
    machines.every((name) => listed.has(name))
  );
}

/** @param {import("../state/types").Message} problem */
const refuse = (problem) =>
  notify({ id: "reading", kind: "error", message: say("import.paste_failed", { problem }) });

/** @param {Draft} draft @param {number} top @param {NonNullable<Pasted["products"]>} rows */
function withProducts(draft, top, rows) {
  const products = [...(draft.products ?? [])];
  const first = Math.min(top, products.length);
  const names = new Set(products.map(({ name }) => name));
  // A machine that only the overwritten routes visited goes with them.
  const implied = new Set(draft.implied);
  for (const [offset, { steps, firstStep = 0, ...fields }] of rows.entries()) {
    const row = first + offset;
    let number = row + 1;
    while (!products[row] && !fields.name && names.has(String(number))) number++;
    const old = products[row] ?? {
      name: String(number),
      weight: "1",
      quantity: "1",
      route: typed(""),
    };
    const route = Array.isArray(old.route) ? old.route : [];
    products[row] = { ...old, ...fields, name: fields.name || old.name };
    names.add(products[row].name);
    if (!steps) continue;
    for (const machine of route) implied.add(machine);
    products[row].route = typed(joinRoute([...route.slice(0, firstStep), ...steps]));
  }
  return { ...draft, products, implied: [...implied] };
}

/** @param {Draft} draft @param {number} top @param {number} left @param {NonNullable<Pasted["flows"]>} rows */
function withFlows(draft, top, left, rows) {
  const machines = [...draft.machines];
  while (machines.length < Math.max(top + rows.length, left + (rows[0]?.length ?? 0))) {
    machines.push(freeName(machines, String));
  }
  const grown = (/** @type {string[] | undefined} */ loads) =>
    loads && machines.map((_, index) => loads[index] ?? "0");
  const flows = machines.map((_, from) =>
    machines.map((_, to) =>
      from === to ? "0" : (rows[from - top]?.[to - left] ?? draft.flows?.[from]?.[to] ?? "0"),
    ),
  );
  return {
    ...draft,
    machines,
    flows,
    from_store: grown(draft.from_store),
    to_store: grown(draft.to_store),
  };
}

/** Renames the machines from this row down, and adds more. @param {Draft} draft @param {number} top @param {string[]} names */
function withNames(draft, top, names) {
  const kept = new Set(names);
  return names.reduce((next, name, offset) => {
    if (next.machines.includes(name)) return next;
    const old = draft.machines[top + offset];
    return old === undefined || kept.has(old)
      ? addMachine(next, name)
      : renameMachine(next, old, name);
  }, draft);
}
