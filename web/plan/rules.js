/** The rules of the floor and the objective: what each rule costs, and which of them conflict. */
import { html, nothing } from "lit-html";
import { say, t } from "../i18n.js";
import { trackOf } from "../state/equipment.js";
import { machinesOf } from "../state/machines.js";
import { shown, state } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { edit } from "../work/history.js";
import { PlanJob } from "./job.js";
import { againstToday, layoutButton, point } from "./parts.js";
import { describe, isAsToday, setRules } from "./pins.js";
import { hasMoney } from "./prices.js";
import { ruleForm } from "./rule-form.js";

/** @import { Message, Rule } from "../state/types" */
/** @import { WithoutRule } from "../core/bridge" */

const costs = new PlanJob("plan.rule_costs", () => ({ proved: state.best?.status === "optimal" }));

export function rulesView() {
  const rules = state.draft.rules ?? [];
  const best = state.best?.revision === state.revision ? state.best : null;
  const conflict = best?.status === "infeasible" ? best.conflict : [];
  if (rules.length) costs.follow();
  return html`
    <h2>${t("plan.rules_title")}</h2>
    <p class="plan-lead">${t("plan.rules_lead")}</p>
    ${ruleForm()}
    <div role="alert">${conflict.length ? conflictView(conflict) : nothing}</div>
    ${rules.length ? ruleList(rules, conflict) : nothing}
    ${
      rules.length && !conflict.length
        ? [
            costs.show(
              ({ summary, free }) => html`<p class="plan-verdict" data-testid="rules-cost">
                ${t(summary)} ${free ? layoutButton(free, say("plan.without_rules"), t("plan.show")) : nothing}</p>`,
            ),
            costs.line({ done: costs.answer?.without.length, total: rules.length }),
          ]
        : nothing
    }
    ${objectiveView()}`;
}

/** @param {Message[]} conflict */
function conflictView(conflict) {
  const key = state.solver === "finished" ? "plan.conflict_minimal" : "plan.conflict_some";
  return html`<p class="plan-conflict" data-testid="conflict">
    <b>${t("planning.conflict")}</b> ${t(key, { count: conflict.length })}</p>`;
}

/** @param {Rule[]} rules @param {Message[]} conflict */
function ruleList(rules, conflict) {
  const texts = (/** @type {Message[]} */ messages) =>
    new Set(messages.map((message) => t(message)));
  const scene = shown();
  const [clashing, broken] = [
    texts(conflict),
    texts(scene && !scene.stale ? scene.layout.brokenRules : []),
  ];
  /** @type {WithoutRule[]} */
  const known = costs.stale ? [] : (costs.answer?.without ?? []);
  const without = new Map(known.map((cost) => [t(cost.rule), cost]));
  const problems = state.checked?.revision === state.revision ? state.checked.problems : [];
  const item = (/** @type {Rule} */ rule, /** @type {number} */ index) => {
    const text = t(describe(rule));
    const unusable = problems.some(({ part, row }) => part === "rules" && row === index);
    const flag =
      (unusable && "plan.flag_unusable") ||
      (clashing.has(text) && "plan.flag_conflict") ||
      (!conflict.length && broken.has(text) && "plan.flag_broken");
    const remove = () => {
      setRules(rules.toSpliced(index, 1));
      point(null);
      // The last button goes with its row, and would take the focus with it.
      if (index === rules.length - 1)
        /** @type {HTMLElement} */ (document.querySelector(".rule-form button")).focus();
    };
    return html`
      <li data-testid="rule" class=${clashing.has(text) ? "clashing" : ""}
        @mouseenter=${() => point({ machines: machinesOf(rule) })} @mouseleave=${() => point(null)}>
        <span class="rule-text">${text} ${isAsToday(rule) ? html`<span class="muted">${t("plan.as_today")}</span>` : nothing} ${flag ? html`<em class="rule-flag">${t(flag)}</em>` : nothing}</span>
        <span class="rule-cost">${costView(without.get(text))}</span>
        <button class="quiet small icon-only" aria-label=${t("plan.remove", { rule: text })}
          title=${t("plan.remove", { rule: text })} @click=${remove}>${icon("delete")}</button>
      </li>`;
  };
  return html`<ul class="rule-list" aria-label=${t("plan.rules")}>${rules.map(item)}</ul>`;
}

/** What dropping one rule would gain. @param {WithoutRule | undefined} cost */
function costView(cost) {
  if (!cost) return nothing;
  const { rule, order, proved, saving, worstLaps } = cost;
  const caveat = proved ? "" : ` ${t("plan.unproved")}`;
  if (saving === null && worstLaps === null) return `${t("plan.costs_nothing")}${caveat}`;
  const text =
    worstLaps === null
      ? t("plan.costs", { saving: saving ?? "" })
      : t("plan.costs_laps", { laps: worstLaps });
  return html`${layoutButton(order, say("plan.without_rule", { rule }), text)}${caveat}`;
}

function objectiveView() {
  const { objective = "turnover", flows } = state.draft;
  const onLoop = trackOf(state.draft) === "loop";
  // Only for a matrix on the one-way loop can distance and turnover favour different layouts.
  const offersDistance = onLoop && Boolean(flows);
  const chosen = objective === "distance" && !offersDistance ? "turnover" : objective;
  /** @param {typeof objective} value @param {string} label */
  const option = (value, label, disabled = false) => html`
    <label>
      <input type="radio" name="objective" data-testid="objective-${value}" .checked=${value === chosen}
        ?disabled=${disabled} @change=${() => edit({ ...state.draft, objective: value })}>
      ${label}
    </label>`;
  const [best, today] = [state.best?.layout, state.best?.overview.today];
  const isCurrent = state.best?.revision === state.revision;
  const noLaps = !onLoop ? "plan.no_laps" : flows ? "plan.no_products" : null;
  return html`
    <fieldset class="plan-objective">
      <legend>${t("plan.objective")}</legend>
      ${option("turnover", t(onLoop ? "plan.objective_turnover" : "plan.objective_distance"))}
      ${offersDistance ? option("distance", t("plan.objective_distance")) : nothing}
      ${option("max_laps", t("plan.objective_laps"), noLaps !== null)}
      ${hasMoney() ? option("cost", t("plan.objective_cost")) : nothing}
      <p class="plan-lead ${isCurrent ? "" : "stale"}" data-testid="worst-laps">
        ${noLaps ? t(noLaps) : best && today ? t(againstToday("plan.worst_laps"), { best: best.worstLaps, today: today.worstLaps }) : nothing}
      </p>
    </fieldset>`;
}
