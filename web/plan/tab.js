/** The Plan tab: one question at a time, each answered beside the ring. */
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { formatNumber, t } from "../i18n.js";
import { ringPane } from "../ring/pane.js";
import { state } from "../state/store.js";
import { backflowName, backflowView } from "./backflow.js";
import { certificateView } from "./certificate.js";
import { compareReport, compareView, readyOptions } from "./compare.js";
import { copiesView } from "./copies.js";
import { curveView } from "./curve.js";
import { moneyView } from "./money.js";
import { section as openId, openSection } from "./parts.js";
import { offerPin, pinDialog } from "./pins.js";
import { rangesView } from "./ranges.js";
import { reportView } from "./report.js";
import { rulesView } from "./rules.js";
import { tiesView } from "./ties.js";
import "./plan.css";

const SECTIONS = [
  { id: "rules", view: rulesView },
  { id: "moves", view: curveView },
  { id: "copies", view: copiesView },
  { id: "money", view: moneyView },
  { id: "compare", view: compareView },
  { id: "report", view: reportView },
  { id: "ties", view: tiesView },
  { id: "ranges", view: rangesView },
  { id: "backflow", view: backflowView },
  { id: "proof", view: certificateView },
];

/** @param {(typeof SECTIONS)[number]} section */
const nameOf = ({ id }) => (id === "backflow" ? backflowName() : id);

/** @type {import("../state/types").Tab} */
export const planTab = {
  id: "plan",
  hasVerdict: true,
  view() {
    const open = SECTIONS.find(({ id }) => id === openId) ?? SECTIONS[0];
    const rules = state.draft.rules?.length;
    return html`
      <div class="split plan-tab">
        <section class="card plan plan-pane" aria-label=${t("tabs.plan")}>
          <div class="plan-sections" role="group" aria-label=${t("plan.sections")}>
            ${SECTIONS.map(
              (section) => html`
                <button class="quiet" data-testid="plan-${section.id}" aria-pressed=${section === open} @click=${() => openSection(section.id)}>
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
  report: compareReport,
  beforePrint: readyOptions,
};

/** @param {string} machine @param {number} site */
function onMachine(machine, site) {
  openSection("rules");
  offerPin({ machine, site });
}
