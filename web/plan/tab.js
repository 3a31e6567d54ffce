/** The Plan tab: one question at a time, each answered beside the ring. */
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { formatNumber, t } from "../i18n.js";
import { state, update } from "../state/store.js";
import { backflowView } from "./backflow.js";
import { certificateView } from "./certificate.js";
import { curveReport, curveView } from "./curve.js";
import { rangesView } from "./ranges.js";
import { togglePin } from "./rule-form.js";
import { rulesReport, rulesView } from "./rules.js";
import { tiesView } from "./ties.js";
import "./plan.css";

const SECTIONS = [
  { id: "rules", name: "plan.rules", view: rulesView },
  { id: "moves", name: "plan.moves", view: curveView },
  { id: "ties", name: "plan.ties", view: tiesView },
  { id: "ranges", name: "plan.ranges", view: rangesView },
  { id: "backflow", name: "plan.backflow", view: backflowView },
  { id: "proof", name: "plan.proof", view: certificateView },
];

let [open] = SECTIONS;

/** @param {(typeof SECTIONS)[number]} section */
function choose(section) {
  open = section;
  update({ highlight: null });
}

/** @type {import("../state/types").Tab} */
export const planTab = {
  id: "plan",
  view() {
    const rules = state.draft.rules?.length;
    return html`
      <div class="plan">
        <div class="segments plan-sections" role="group" aria-label=${t("plan.sections")}>
          ${SECTIONS.map(
            (section) => html`
              <button data-testid="plan-${section.id}" aria-pressed=${section === open} @click=${() => choose(section)}>
                ${t(section.name)}${section.id === "rules" && rules ? html` <b>${formatNumber(rules)}</b>` : ""}
              </button>`,
          )}
        </div>
        ${keyed(open.id, open.view())}
      </div>`;
  },
  report: () => html`<div class="plan">${rulesReport()}${curveReport()}</div>`,
  onMachine(machine, site) {
    choose(SECTIONS[0]);
    togglePin(machine, site);
  },
};
