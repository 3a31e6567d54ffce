/** Equally good layouts: step through them on the ring, and see which machines have a choice. */
import { html, nothing } from "lit-html";
import { say, t } from "../i18n.js";
import { siteCount } from "../state/equipment.js";
import { redraw, state } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { showTrial } from "../work/trial.js";
import { PlanJob } from "./job.js";
import { againstToday, along, layoutButton, lightButton, Unfolding } from "./parts.js";

/** @import { Ties } from "../core/bridge" */

const ties = new PlanJob("plan.ties");
const rows = new Unfolding();

let position = { index: 0, revision: -1 };

export function tiesView() {
  ties.follow();
  return html`
    <h2>${t("plan.ties_title")}</h2>
    <p class="plan-lead">${t("plan.ties_lead")}</p>
    ${ties.line()}
    ${ties.show(
      (answer) => html`
        <p class="plan-verdict" data-testid="ties">${t(answer.summary)}</p>
        ${answer.layouts.length > 1 ? [stepper(answer), sitesTable(answer)] : nothing}`,
    )}`;
}

/** @param {Ties} answer */
function stepper({ layouts, machines }) {
  const index =
    position.revision === state.revision ? Math.min(position.index, layouts.length - 1) : 0;
  const orderAt = (/** @type {number} */ at) =>
    layouts[at].order.map((machine) => machines[machine]);
  const nameAt = (/** @type {number} */ at) => say("plan.tie_name", { number: at + 1 });
  /** @param {"previous" | "next"} way @param {string} label @param {number} step */
  const turn = (way, label, step) => {
    const go = () => {
      position = {
        index: (index + step + layouts.length) % layouts.length,
        revision: state.revision,
      };
      showTrial(orderAt(position.index), nameAt(position.index));
      redraw();
    };
    return html`<button class="icon-only small" data-testid="tie-${way}" aria-label=${label} title=${label} @click=${go}>${icon(way)}</button>`;
  };
  return html`
    <div class="toolbar plan-stepper">
      ${turn("previous", t("plan.tie_previous"), -1)} ${turn("next", t("plan.tie_next"), 1)}
      <span aria-live="polite">
        ${layoutButton(orderAt(index), nameAt(index), t("plan.tie_of", { number: index + 1, all: layouts.length }))}
        · ${t(againstToday("plan.tie_moves"), { count: layouts[index].moves })}
      </span>
    </div>`;
}

/** @param {Ties} answer */
function sitesTable({ loose, machines, complete }) {
  const size = siteCount(state.draft);
  /** @param {number[]} sites */
  const strip = (sites) => html`
    <span class="site-strip ${size > 60 ? "dense" : ""}" style="--site: ${along(1 / size)}" aria-hidden="true">
      ${sites.map((site) => html`<i style="left: ${along((site - 1) / size)}"></i>`)}
    </span>`;
  return html`
    <table class="data plan-table" data-testid="tie-sites">
      <thead>
        <tr>
          <th scope="col">${t("plan.machine")}</th>
          <th scope="col" colspan="2">${t(complete ? "plan.sites_all" : "plan.sites_listed", { last: size })}</th>
        </tr>
      </thead>
      <tbody>
        ${rows.first(loose).map(
          ({ machine, sites, text }) => html`
            <tr>
              <th scope="row">${lightButton({ machines: [machine] }, machine)}</th>
              <td class="plan-wide">${strip(sites)}</td><td class="plan-spans">${text}</td>
            </tr>`,
        )}
      </tbody>
    </table>
    ${rows.footer(loose.length)}
    ${machines.length > loose.length ? html`<p class="plan-lead">${t("plan.fixed_machines", { count: machines.length - loose.length })}</p>` : nothing}`;
}
