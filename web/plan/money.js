/** What hauling, moving and buying cost, asked for as a person would say it. */
import { html, nothing } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { ask } from "../core/core.js";
import { Query } from "../core/query.js";
import { editableNumber, say, t } from "../i18n.js";
import { figuresTable, sentencesView } from "../report/parts.js";
import { recommendation } from "../report/recommendation.js";
import { trackOf } from "../state/equipment.js";
import { hasToday, state } from "../state/store.js";
import { invitation } from "../today/today.js";
import { edit } from "../work/history.js";
import { loadUnit } from "../work/units.js";
import { field, forgetUnsettled, problemsOf } from "./field.js";
import { reportLink } from "./parts.js";
import { hasMetres, hasMoney, numberIn, pricesView, setCosts } from "./prices.js";
import "./money.css";

const PERIODS = /** @type {const} */ (["", "day", "week", "month", "year"]);

const bill = new Query("money.bill");

/** The trip that the user prices. The scenario keeps only the rate that follows from it. */
let trip = { load: "", metres: "", price: "", work: -1 };

function currentTrip() {
  if (trip.work !== state.work) trip = { load: "", metres: "100", price: "", work: state.work };
  return { ...trip, load: trip.load || (loadUnit() === "kg" ? "1000" : "100") };
}

export function moneyView() {
  const { costs = {}, objective } = state.draft;
  const unit = html`<span class="money-unit">${costs.currency}</span>`;
  return html`
    <h2>${t("costs.title")}</h2>
    <p class="plan-lead">${t("costs.lead")}</p>
    ${hasToday() || !state.checked?.overview ? nothing : invitation()}
    <div class="money-form">
      ${labelsView()} ${haulingView(unit)} ${metresView()} ${pricesView(unit)} ${horizonView()}
    </div>
    <label class="money-objective">
      <input type="checkbox" data-testid="pays-best" .checked=${live(objective === "cost")} ?disabled=${!hasMoney()}
        @change=${() => edit({ ...state.draft, objective: objective === "cost" ? undefined : "cost" })}>
      <span><b>${t("costs.pays_best")}</b> <span class="muted">${t(hasMoney() ? "costs.pays_best_about" : lack())}</span></span>
    </label>
    ${hasMoney() ? outcomeView() : nothing}
    <p ?hidden=${!state.draft.costs}><button class="link" data-testid="remove-costs" @click=${removeCosts}>${t("costs.remove")}</button></p>`;
}

function lack() {
  if (!state.draft.costs?.per_kg_m) return "costs.needs_rate";
  return hasToday() ? "costs.needs_metres" : "costs.needs_layout";
}

function removeCosts() {
  const { objective } = state.draft;
  forgetUnsettled();
  edit({
    ...state.draft,
    costs: undefined,
    objective: objective === "cost" ? undefined : objective,
  });
  document.getElementById("cost-currency")?.focus();
}

function labelsView() {
  const { currency = "", period = "" } = state.draft.costs ?? {};
  const about = { id: "cost-currency", name: say("costs.currency"), value: currency, isText: true };
  /** @param {Event} event */
  const setPeriod = ({ target }) =>
    setCosts({ period: PERIODS[/** @type {HTMLSelectElement} */ (target).selectedIndex] });
  return html`
    <p>
      <label>${t("costs.currency")}
        ${field({ ...about, placeholder: t("costs.currency_such_as") }, async (text) => setCosts({ currency: await ask("money.currency", { text }) }))}
      </label>
      <label>${t("costs.quantities_for")}
        <select data-testid="cost-period" @change=${setPeriod}>
          ${PERIODS.map((each) => html`<option value=${each} .selected=${live(each === period)}>${t(`decision.one_${each || "period"}`)}</option>`)}
        </select>
      </label>
    </p>
    ${problemsOf("cost-currency")}`;
}

/** @param {unknown} unit */
function haulingView(unit) {
  const { load, metres } = currentTrip();
  const hasRate = Boolean(state.draft.costs?.per_kg_m);
  if (hasRate && state.checked?.overview) bill.about({ load, metres });
  if (!bill.stale && !bill.running) trip.price = bill.answer?.price ?? "";
  if (!hasRate) trip.price = "";
  /** @param {"load" | "metres" | "price"} part */
  const input = (part) => {
    const value = editableNumber(currentTrip()[part]);
    return field({ id: `haul-${part}`, name: say(`costs.haul_${part}`), value }, async (text) => {
      const isPrice = part === "price";
      const number = isPrice && !text ? "" : await numberIn(text, !isPrice);
      const { work: _, ...stated } = { ...currentTrip(), [part]: number };
      const rate = stated.price ? await ask("money.rate", stated) : undefined;
      trip[part] = number;
      setCosts({ per_kg_m: rate });
    });
  };
  const today = hasRate && bill.answer?.today;
  return html`
    <p>
      <span>${t("costs.hauling")} ${input("load")} ${t(`unit.${loadUnit()}`)}</span>
      <span>${t("costs.over")} ${input("metres")} ${t("costs.metres")}</span>
      <span>${t("costs.costs")} ${input("price")} ${unit}</span>
    </p>
    ${problemsOf("haul-load", "haul-metres", "haul-price")}
    ${today ? html`<p class="money-note ${bill.stale ? "stale" : ""}" data-testid="bill">${t(today)}</p>` : nothing}`;
}

/** Lengths, where there are any, are in the Machines sheet. */
function metresView() {
  const { loop_length: length, lengths, default_length } = state.draft;
  if (lengths || default_length) return nothing;
  const name = say(trackOf(state.draft) === "loop" ? "costs.loop_is" : "costs.track_is");
  const value = typeof length === "string" ? editableNumber(length) : (length?.typed ?? "");
  /** @param {string} text */
  const accept = async (text) => {
    const metres = text || hasMetres() ? await numberIn(text, true) : null;
    edit({ ...state.draft, loop_length: metres });
  };
  return html`
    <p><label>${t(name)} ${field({ id: "cost-length", name, value }, accept)} ${t("costs.metres")}</label></p>
    ${problemsOf("cost-length")}`;
}

function horizonView() {
  const { periods = "", period } = state.draft.costs ?? {};
  const about = { id: "cost-horizon", name: say("costs.horizon"), placeholder: "1" };
  /** @param {string} text */
  const accept = async (text) => setCosts({ periods: text && (await numberIn(text, true)) });
  const count = { number: periods || "1" };
  return html`
    <p>
      <label>${t("costs.within")} ${field({ ...about, value: editableNumber(periods) }, accept)}
        ${t(`costs.in_${period || "period"}`, { count })}</label>
    </p>
    ${problemsOf("cost-horizon")}`;
}

function outcomeView() {
  const { answer, stale } = recommendation();
  if (!answer) return nothing;
  return html`
    <div class="plan-preview ${stale ? "stale" : ""}" ?inert=${stale} data-testid="plan-answer">
      ${sentencesView(answer)} ${figuresTable(answer)} ${reportLink()}
    </div>`;
}
