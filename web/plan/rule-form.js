/** A new rule, as a sentence to fill in. */
import { html } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { live } from "lit-html/directives/live.js";
import { t } from "../i18n.js";
import { siteCount } from "../state/equipment.js";
import { meaningOf } from "../state/machines.js";
import { hasToday, redraw, state } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { setPin, setRules, siteToday } from "./pins.js";

/** @import { Rule } from "../state/types" */

const KINDS = ["stay", "pin", "avoid", "before", "adjacent"];

const form = { machine: "", kind: "stay", site: "", other: "" };

export function ruleForm() {
  const { machines, rules = [] } = state.draft;
  const machine = machines.includes(form.machine) ? form.machine : machines[0];
  const others = machines.filter((name) => name !== machine);
  const second = others.includes(form.other) ? form.other : others[0];
  const kinds = hasToday() ? KINDS : KINDS.slice(1);
  const kind = kinds.includes(form.kind) ? form.kind : kinds[0];
  // No site is filled in for the user: it is today's, or one that they chose.
  const lastSite = siteCount(state.draft);
  const chosenSite = Number(form.site) <= lastSite ? form.site : "";
  const site = kind === "stay" ? siteToday(machine) : Number(chosenSite);
  const aboutSite = kind !== "before" && kind !== "adjacent";
  const type = kind === "stay" ? "pin" : kind;
  const rule = /** @type {Rule} */ (
    aboutSite ? { type, machine, site } : { type, first: machine, second }
  );
  const isWhole = aboutSite ? site > 0 : second !== undefined;
  const isNew = isWhole && !rules.some((other) => meaningOf(other) === meaningOf(rule));
  /** @param {Event} event */
  const add = (event) => {
    event.preventDefault();
    if (!isNew) return;
    if (type === "pin") setPin(machine, site);
    else setRules([...rules, rule]);
  };
  const sites = ["", ...Array.from({ length: lastSite }, (_, index) => String(index + 1))];
  const last =
    kind === "stay"
      ? html`<span class="muted" data-testid="rule-site-today">${t("plan.on_site", { site })}</span>`
      : aboutSite
        ? choice("site", t("plan.site"), sites, chosenSite, (number) => number || "…")
        : choice("other", t("plan.other"), others, second);
  return html`
    <form class="toolbar rule-form" aria-label=${t("plan.new_rule")} @submit=${add}>
      ${choice("machine", t("plan.machine"), machines, machine)}
      ${choice("kind", t("plan.kind"), kinds, kind, (name) => t(`plan.kind_${name}`))}
      ${last}
      <button data-testid="rule-add" aria-disabled=${!isNew}>${icon("add")}${t("plan.add_rule")}</button>
    </form>`;
}

/**
 * @param {keyof typeof form} field @param {string} label @param {string[]} values @param {string} chosen
 * @param {(value: string) => string} [word]
 */
function choice(field, label, values, chosen, word = String) {
  /** @param {Event} event */
  const onChange = ({ target }) => {
    form[field] = /** @type {HTMLSelectElement} */ (target).value;
    redraw();
  };
  const options = () =>
    values.map(
      (value) =>
        html`<option value=${value} .selected=${live(value === chosen)}>${word(value)}</option>`,
    );
  return html`
    <select class="rule-${field}" data-testid="rule-${field}" aria-label=${label} @change=${onChange}>
      ${guard([field, values.length, state.draft.machines, form.machine, chosen, state.language], options)}
    </select>`;
}
