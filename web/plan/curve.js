/** The few moves that matter: the curve of savings, and the moves behind the chosen point. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, say, t } from "../i18n.js";
import { sameNames } from "../state/edits.js";
import { hasToday, redraw, state } from "../state/store.js";
import { invitation } from "../today/today.js";
import { showTrial } from "../work/solving.js";
import { inTurnover } from "../work/units.js";
import { chartView } from "./chart.js";
import { PlanJob } from "./job.js";
import { againstToday, isOnRing, lightButton } from "./parts.js";

/** @import { CurvePoint, PointLayout } from "../core/bridge" */

const curve = new PlanJob("plan.curve");

/** The point picked, in which scenario, and the layout last put on the ring for it. */
let picked = { limit: -1, work: -1, order: /** @type {string[]} */ ([]) };

const chosenPoint = () =>
  picked.work === state.work
    ? curve.answer?.points.find((/** @type {CurvePoint} */ { limit }) => limit === picked.limit)
    : undefined;

/** @param {CurvePoint} point */
function pick({ limit, layout }) {
  picked = { limit, work: state.work, order: layout?.order ?? [] };
  if (layout) showTrial(layout.order, say("plan.point_name", { count: limit }));
  redraw();
}

export function curveView() {
  /** @type {CurvePoint[]} */
  // Moves from an order that nobody gave are seldom wanted, so they wait to be asked for.
  if (hasToday()) curve.follow();
  const points = curve.answer?.points ?? [];
  const chosen = chosenPoint();
  // As the search improves the chosen point, the ring keeps up with its list of moves.
  const isFollowed = !picked.order.length || isOnRing(picked.order);
  if (chosen?.layout && !curve.stale && isFollowed && !sameNames(picked.order, chosen.layout.order))
    pick(chosen);
  const done = points.filter(
    ({ status }) => status === "optimal" || status === "infeasible",
  ).length;
  return html`
    <h2>${t("plan.moves_title")}</h2>
    ${hasToday() || !state.checked?.overview ? nothing : invitation()}
    <p class="plan-lead">${t(againstToday("plan.moves_lead"))}</p>
    ${curve.line({ done, total: points.length }, hasToday() ? undefined : "plan.start_listed")}
    ${curve.show(({ summary }) =>
      points.length === 1 && points[0].status === "optimal" && curve.query.finished
        ? html`<p class="plan-verdict">${t(againstToday("plan.nothing_to_move"))}</p>`
        : html`
          ${chartView(points, chosen?.limit ?? null, speak, pick)}
          <div data-testid="chosen-point">${chosen ? pointView(chosen) : html`<p class="plan-verdict">${t(summary)} ${t("plan.pick")}</p>`}</div>`,
    )}`;
}

export function curveReport() {
  const chosen = chosenPoint();
  return chosen && !curve.stale
    ? html`<h2>${t("plan.moves_list")}</h2>${pointView(chosen)}`
    : nothing;
}

/** @param {CurvePoint} point */
function speak({ limit, layout, proof }) {
  const name = say("plan.point_name", { count: limit });
  if (!layout) return t("plan.point_empty", { name, proof });
  const { turnover, saving, percent, worstLaps } = layout;
  const figures = { size: exact(saving.replace("-", "")), percent: exact(percent) };
  const way = saving === "0" ? "same" : saving.startsWith("-") ? "more" : "less";
  const change = say(againstToday(`plan.point_${way}`), figures);
  const sentence = t("plan.point", { name, turnover: inTurnover(turnover), change, proof });
  return worstLaps === null ? sentence : `${sentence} ${t("plan.point_laps", { laps: worstLaps })}`;
}

/** @param {CurvePoint} point */
function pointView(point) {
  return html`<p class="plan-verdict">${speak(point)}</p>${point.layout?.moves.length ? movesTable(point.layout) : nothing}`;
}

/** @param {PointLayout} layout */
function movesTable({ moves }) {
  return html`
    <table class="data plan-moves" data-testid="moves" aria-label=${t("plan.moves_list")}>
      <thead>
        <tr><th scope="col">${t("solve.move")}</th><th scope="col" class="number">${t("solve.from")}</th><th scope="col" class="number">${t("solve.to")}</th></tr>
      </thead>
      <tbody>
        ${moves.map(
          ({ machine, from, to }) => html`
            <tr>
              <th scope="row">${lightButton({ machines: [machine] }, machine)}</th>
              <td class="number">${formatNumber(from)}</td><td class="number">${to === null ? "—" : formatNumber(to)}</td>
            </tr>`,
        )}
      </tbody>
    </table>`;
}
