/** The Plan tab: one question at a time, each answered beside the ring. */
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { formatNumber, t } from "../i18n.js";
import { ringPane } from "../ring/pane.js";
import { state, update } from "../state/store.js";
import { backflowName, backflowView } from "./backflow.js";
import { certificateView } from "./certificate.js";
import { curveReport, curveView } from "./curve.js";
import { offerPin, pinDialog } from "./pins.js";
import { rangesView } from "./ranges.js";
import { rulesReport, rulesView } from "./rules.js";
import { tiesView } from "./ties.js";
import "./plan.css";

const SECTIONS = [
  { id: "rules", view: rulesView },
  { id: "moves", view: curveView },
  { id: "ties", view: tiesView },
  { id: "ranges", view: rangesView },
  { id: "backflow", view: backflowView },
  { id: "proof", view: certificateView },
];

let [open] = SECTIONS;

/** @param {(typeof SECTIONS)[number]} section */
const nameOf = ({ id }) => (id === "backflow" ? backflowName() : id);

/** @param {(typeof SECTIONS)[number]} section */
function choose(section) {
  open = section;
  update({ highlight: null });
}

/** @type {import("../state/types").Tab} */
export const planTab = {
  id: "plan",
  hasVerdict: true,
  view() {
    const rules = state.draft.rules?.length;
    return html`
      <div class="split plan-tab">
        <section class="card plan plan-pane" aria-label=${t("tabs.plan")}>
          <div class="plan-sections" role="group" aria-label=${t("plan.sections")}>
            ${SECTIONS.map(
              (section) => html`
                <button class="quiet" data-testid="plan-${section.id}" aria-pressed=${section === open} @click=${() => choose(section)}>
                  <span>${t(`plan.${nameOf(section)}`)}${section.id === "rules" && rules ? html` <b>${formatNumber(rules)}</b>` : ""}</span>
                  <small>${t(`plan.${nameOf(section)}_asks`)}</small>
                </button>`,
            )}
          </div>
          ${keyed(open.id, html`<div class="plan-body">${open.view()}</div>`)}
        </section>
        ${ringPane(onMachine)}
      </div>
      ${pinDialog()}`;
  },
  report: () => html`<div class="plan">${rulesReport()}${curveReport()}</div>`,
};

/** @param {string} machine @param {number} site */
function onMachine(machine, site) {
  choose(SECTIONS[0]);
  offerPin({ machine, site });
}
