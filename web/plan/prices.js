/** The prices of moving a machine and of buying one more: one for all, or machine by machine. */
import { html } from "lit-html";
import { ask } from "../core/core.js";
import { editableNumber, say, t } from "../i18n.js";
import { entryOf } from "../state/equipment.js";
import { hasToday, redraw, state } from "../state/store.js";
import { edit } from "../work/history.js";
import { field, problemsOf } from "./field.js";
import { Unfolding } from "./parts.js";

/** @import { Draft } from "../state/types" */
/** @typedef {NonNullable<Draft["costs"]>} Costs */
/** @typedef {"move" | "buy"} Kind */

const rows = new Unfolding(40);

/** The scenario whose table of prices is open. */
let unfolded = -1;

export const hasMetres = () => {
  const { lengths, default_length, loop_length } = state.draft;
  return Boolean(lengths || default_length || typeof loop_length === "string");
};

export const hasMoney = () => Boolean(state.draft.costs?.per_kg_m) && hasToday() && hasMetres();

/** @param {string} text */
export const numberIn = (text, aboveZero = false) =>
  ask("money.number", { text, language: state.language, above_zero: aboveZero });

/** An empty value removes its field. With no rate, the objective cannot be money. @param {Costs} changes */
export function setCosts(changes) {
  const { draft } = state;
  const entries = Object.entries({ ...draft.costs, ...changes }).filter(([, value]) => value);
  /** @type {Costs | undefined} */
  const costs = entries.length ? Object.fromEntries(entries) : undefined;
  if (JSON.stringify(costs) === JSON.stringify(draft.costs)) return;
  const objective = draft.objective === "cost" && !costs?.per_kg_m ? undefined : draft.objective;
  edit({ ...draft, costs, objective });
}

/** @param {Kind} kind @param {string} machine */
function priceOf(kind, machine) {
  const prices = state.draft.costs?.[kind];
  return (typeof prices === "object" ? entryOf(prices, machine) : prices) ?? "";
}

/** The others keep the price that was for all. @param {Kind} kind @param {string} machine @param {string} price */
function setPrice(kind, machine, price) {
  const entries = state.draft.machines
    .map((name) => [name, name === machine ? price : priceOf(kind, name)])
    .filter(([, each]) => each);
  setCosts({ [kind]: entries.length ? Object.fromEntries(entries) : undefined });
}

/** @param {unknown} unit */
export function pricesView(unit) {
  /** @type {Kind[]} */
  const kinds = state.draft.flows ? ["move"] : ["move", "buy"];
  const isOpen = unfolded === state.work;
  const toggle = () => {
    unfolded = isOpen ? -1 : state.work;
    redraw();
  };
  /** @param {Kind} kind */
  const forAll = (kind) => {
    const [prices = "", name] = [state.draft.costs?.[kind], say(`costs.${kind}`)];
    const varies = typeof prices === "object";
    const placeholder = varies ? t("costs.varies") : "0";
    const about = {
      id: `price-${kind}`,
      name,
      value: varies ? "" : editableNumber(prices),
      placeholder,
    };
    /** @param {string} text */
    const accept = async (text) => setCosts({ [kind]: text && (await numberIn(text)) });
    return html`<p><label>${t(name)} ${field(about, accept)} ${unit}</label></p>${problemsOf(about.id)}`;
  };
  return html`
    ${kinds.map(forAll)}
    <p><button class="link" data-testid="each-price" aria-expanded=${isOpen} @click=${toggle}>${t(isOpen ? "costs.hide_each" : "costs.each")}</button></p>
    ${isOpen ? pricesTable(kinds) : ""}`;
}

/** @param {Kind[]} kinds */
function pricesTable(kinds) {
  const { machines } = state.draft;
  /** @param {Kind} kind @param {string} machine @param {number} row */
  const cell = (kind, machine, row) => {
    const name = say(`costs.${kind}_of`, { machine });
    const value = editableNumber(priceOf(kind, machine));
    /** @param {string} text */
    const accept = async (text) => setPrice(kind, machine, text && (await numberIn(text)));
    return html`<td class="number">${field({ id: `price-${kind}-${row}`, name, value, placeholder: "0" }, accept)}</td>`;
  };
  /** @param {string} machine @param {number} row */
  const line = (machine, row) => html`
    <tr>
      <th scope="row">${machine}${problemsOf(...kinds.map((kind) => `price-${kind}-${row}`))}</th>
      ${kinds.map((kind) => cell(kind, machine, row))}
    </tr>`;
  return html`
    <table class="data money-prices">
      <thead>
        <tr><th scope="col">${t("plan.machine")}</th>${kinds.map((kind) => html`<th scope="col" class="number">${t(`costs.${kind}_heading`)}</th>`)}</tr>
      </thead>
      <tbody>
        ${rows.first(machines).map(line)}
      </tbody>
    </table>
    ${rows.footer(machines.length)}`;
}
