/** The certificate: cycles that any layout must break, explained, lit on the ring, and exported. */
import { html, nothing } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { plainLoopOffer } from "../ring/plain-loop.js";
import { isPlainLoop } from "../state/equipment.js";
import { state } from "../state/store.js";
import { download } from "../widgets/download.js";
import { icon } from "../widgets/icons.js";
import { turnoverHeading } from "../work/units.js";
import { PlanJob } from "./job.js";
import { bar, lightButton, Unfolding } from "./parts.js";

/** @import { CycleProof, ForcingCycle } from "../core/bridge" */

const certificate = new PlanJob("proof.certificate");
const rows = new Unfolding();

export function certificateView() {
  if (!isPlainLoop(state.draft))
    return html`<h2>${t("plan.proof_title")}</h2>${plainLoopOffer("certificate")}`;
  certificate.follow();
  return html`
    <h2>${t("plan.proof_title")}</h2>
    <p class="plan-lead">${t("plan.proof_lead")}</p>
    ${certificate.line()}
    ${certificate.show(
      (/** @type {CycleProof} */ answer) => html`
        <p class="plan-verdict" data-testid="coverage">${answer.sentences.map((sentence) => t(sentence)).join(" ")}</p>
        ${partsView(answer)} ${exportView(answer)} ${answer.count ? cyclesTable(answer) : nothing}`,
    )}`;
}

/** The layout's turnover, split by what accounts for it. @param {CycleProof} answer */
function partsView({ returns, forced, branched, short, count }) {
  const parts = [
    { kind: "returns", value: returns, name: t("planning.returns") },
    { kind: "forced", value: forced, name: t("plan.part_cycles", { count }) },
    { kind: "branched", value: branched, name: t("proof.by_branches") },
    { kind: "short", value: short, name: t("plan.part_short") },
  ].filter(({ value }) => value !== "0");
  const whole = parts.reduce((sum, { value }) => sum + Number(value), 0);
  return html`
    <div class="proof-bar" aria-hidden="true">
      ${parts.map(({ kind, value }) => html`<i class=${kind} style="flex-grow: ${Number(value) / whole}"></i>`)}
    </div>
    <ul class="proof-key">
      ${parts.map(({ kind, value, name }) => html`<li><i class=${kind}></i>${name}: <b>${formatNumber(value)}</b></li>`)}
    </ul>`;
}

/** @param {CycleProof} answer */
function exportView({ file }) {
  if (file === null)
    return html`<p class="plan-lead">${t("plan.too_large")} <code>placement certify FILE OUT</code></p>`;
  const save = () => download(new Blob([file], { type: "application/json" }), "certificate.json");
  return html`
    <p class="toolbar proof-export">
      <button data-testid="export-certificate" @click=${save}>${icon("download")}${t("plan.export")}</button>
      <span class="plan-lead">${t("plan.verify_hint")} <code>placement verify FILE CERTIFICATE</code></span>
    </p>`;
}

/** @param {CycleProof} answer */
function cyclesTable({ cycles, count }) {
  /** @param {ForcingCycle} cycle */
  const row = ({ machines, load }) => {
    const steps = machines.map((from, index) => ({
      from,
      to: machines[(index + 1) % machines.length],
    }));
    const path =
      machines.length === 2 ? machines.join(" ⇄ ") : [...machines, machines[0]].join(" → ");
    return html`
      <tr>
        <th scope="row">${lightButton({ steps }, path)}</th>
        <td class="number">${formatNumber(load)}${bar(load, cycles[0].load)}</td>
      </tr>`;
  };
  return html`
    <table class="data plan-table" data-testid="cycles">
      <thead><tr><th scope="col">${t("solve.cycle")}</th><th scope="col" class="number">${t("solve.forces_in", { unit: turnoverHeading() })}</th></tr></thead>
      <tbody>${rows.first(cycles).map(row)}</tbody>
    </table>
    ${rows.footer(cycles.length, count)}`;
}
