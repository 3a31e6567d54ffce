/** The few moves that matter: the curve of savings, and the moves behind the chosen point. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, say, t } from "../i18n.js";
import { hasToday, state } from "../state/store.js";
import { invitation } from "../today/today.js";
import { chartView } from "./chart.js";
import { PlanJob } from "./job.js";
import { againstToday, lightButton, reportLink } from "./parts.js";
import { Picker } from "./picker.js";

/** @import { CurvePoint, PointLayout, SavingCurve } from "../core/bridge" */

const curve = new PlanJob("plan.curve");
const picker = new Picker();

/** @param {unknown} count */
const pointAt = (count) => curve.answer?.points.find(({ limit }) => limit === count);

/** @param {CurvePoint | undefined} point */
const offerOf = (point) =>
  point?.layout ? { ...point.layout, label: say("plan.point_name", { count: point.limit }) } : null;

export function curveView() {
  // Moves from an order that nobody gave are seldom wanted, so they wait to be asked for.
  if (hasToday()) curve.follow();
  const points = curve.answer?.points ?? [];
  const chosen = pointAt(picker.key);
  if (!curve.stale) picker.follow(offerOf(chosen));
  const done = points.filter(
    ({ status }) => status === "optimal" || status === "infeasible",
  ).length;
  const isFlat = points.length === 1 && points[0].status === "optimal" && curve.query.finished;
  const isByCost = state.checked?.overview?.objective === "cost";
  const flat = isByCost ? "plan.nothing_pays" : againstToday("plan.nothing_to_move");
  return html`
    <h2>${t("plan.moves_title")}</h2>
    ${hasToday() || !state.checked?.overview ? nothing : invitation()}
    <p class="plan-lead">${t(againstToday("plan.moves_lead"))}</p>
    ${curve.line({ done, total: points.length }, hasToday() ? undefined : "plan.start_listed")}
    ${curve.show((answer) =>
      isFlat
        ? html`<p class="plan-verdict">${t(flat)}</p>`
        : html`
          ${chart(answer)}
          ${answer.aboutPeak ? html`<p class="plan-verdict" data-testid="about-peak">${t(answer.aboutPeak)}</p>` : nothing}
          <div data-testid="chosen-point">${chosen ? pointView(chosen) : html`<p class="plan-verdict">${t(answer.summary)} ${t("plan.pick")}</p>`}</div>`,
    )}`;
}

/** @param {SavingCurve} answer */
function chart({ points, unit, netHeading, peak }) {
  /** @param {(layout: PointLayout) => (string | undefined)[]} figures */
  const series = (figures) =>
    points.map((point) => {
      const [saving = null, most = null] = point.layout ? figures(point.layout) : [];
      return { count: point.limit, status: point.status, saving, most, words: speak(point) };
    });
  const title = t(againstToday("plan.axis_saving"), { unit });
  const hauling = series(({ saving, mostSaving }) => [saving, mostSaving]);
  const net = series(({ money }) => [money?.net, money?.mostNet]);
  return chartView(
    [
      { name: "point", title, points: hauling },
      ...(netHeading ? [{ name: "net", title: t(netHeading), points: net, peak }] : []),
    ],
    {
      counted: t("plan.axis_moves"),
      chosen: picker.key,
      pick: (count) => picker.pick(count, offerOf(pointAt(count))),
    },
  );
}

/** @param {CurvePoint} point */
function speak({ limit, layout, proof }) {
  const name = say("plan.point_name", { count: limit });
  if (!layout) return t("plan.point_empty", { name, proof });
  const { hauling, saving, percent, worstLaps, money, moves } = layout;
  const figures = { size: exact(saving.replace("-", "")), percent: exact(percent) };
  const way = saving === "0" ? "same" : saving.startsWith("-") ? "more" : "less";
  const change = say(againstToday(`plan.point_${way}`), figures);
  const sentences = [t("plan.point", { name, turnover: hauling, change, proof })];
  if (worstLaps !== null) sentences.push(t("plan.point_laps", { laps: worstLaps }));
  if (money && moves.length) sentences.push(t(money.sentence));
  return sentences.join(" ");
}

/** @param {CurvePoint} point */
function pointView(point) {
  const moves = point.layout?.moves ?? [];
  return html`
    <p class="plan-verdict">${speak(point)}</p>
    ${moves.length ? movesTable(moves) : nothing} ${hasToday() && picker.shown !== null ? reportLink() : nothing}`;
}

/** @param {PointLayout["moves"]} moves */
function movesTable(moves) {
  /** @param {number | null} site @param {string} none */
  const cell = (site, none) => html`<td class="number">${site ? formatNumber(site) : t(none)}</td>`;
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
              ${cell(from, "report.is_new")}${cell(to, "plan.taken_off")}
            </tr>`,
        )}
      </tbody>
    </table>`;
}
