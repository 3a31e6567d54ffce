/** Making rules: a sentence to fill in, and the pin that a click on the ring sets. */
import { html } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { live } from "lit-html/directives/live.js";
import { say, t } from "../i18n.js";
import { redraw, state } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { edit } from "../work/history.js";

/** @import { Rule } from "../state/types" */

const KINDS = {
  pin: "plan.kind_pin",
  avoid: "plan.kind_avoid",
  before: "plan.kind_before",
  adjacent: "plan.kind_adjacent",
};

const form = { machine: "", kind: "pin", site: "1", other: "" };

/** @param {Rule} rule */
export const describe = (rule) => say(`rule.${rule.type}`, rule);

/** @param {Rule[]} rules */
export const setRules = (rules) => edit({ ...state.draft, rules });

/** @param {Rule} first @param {Rule} second */
const isSame = (first, second) => t(describe(first)) === t(describe(second));

/** A machine has one pin, so a new one replaces the old. @param {string} machine @param {number} site */
export function togglePin(machine, site) {
  /** @type {Rule} */
  const pin = { type: "pin", machine, site };
  const rules = state.draft.rules ?? [];
  const others = rules.filter((rule) => rule.type !== "pin" || rule.machine !== machine);
  setRules(rules.some((rule) => isSame(rule, pin)) ? others : [...others, pin]);
}

export function ruleForm() {
  const { machines, rules = [] } = state.draft;
  const machine = machines.includes(form.machine) ? form.machine : machines[0];
  const others = machines.filter((name) => name !== machine);
  const second = others.includes(form.other) ? form.other : others[0];
  const site = Math.min(Number(form.site), machines.length);
  const aboutSite = form.kind === "pin" || form.kind === "avoid";
  const rule = /** @type {Rule} */ (
    aboutSite ? { type: form.kind, machine, site } : { type: form.kind, first: machine, second }
  );
  const isNew =
    (aboutSite ? machine : second) !== undefined && !rules.some((other) => isSame(other, rule));
  /** @param {Event} event */
  const add = (event) => {
    event.preventDefault();
    if (isNew) setRules([...rules, rule]);
  };
  const sites = machines.map((_, index) => String(index + 1));
  return html`
    <form class="toolbar rule-form" aria-label=${t("plan.new_rule")} @submit=${add}>
      ${choice("machine", t("plan.machine"), machines, machine)}
      ${choice("kind", t("plan.kind"), Object.keys(KINDS), form.kind, (kind) => t(KINDS[/** @type {keyof typeof KINDS} */ (kind)]))}
      ${aboutSite ? choice("site", t("plan.site"), sites, String(site)) : choice("other", t("plan.other"), others, second)}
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
      ${guard([field, state.draft.machines, form.machine, chosen, state.language], options)}
    </select>`;
}
