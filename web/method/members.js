/** Step 8: the set M, its optimum, and its size beside m!. */
import { html, nothing } from "lit-html";
import { formatNumber, say, t } from "../i18n.js";
import { sameNames } from "../state/edits.js";
import { shown, state, update } from "../state/store.js";
import { showTrial } from "../work/trial.js";
import { inTurnover } from "../work/units.js";
import { smallRing } from "./small-ring.js";
import { countText, finding, layoutText, moreNote, scrolling } from "./words.js";
import "./members.css";

/** @import { GrowthRow, Lesson, LessonTree, TreeMember } from "../core/bridge" */

// Past this many letters, the optimum is written in labels.
const LONGEST_ORDER = 120;
const LABELS = { optimal: "tree.an_optimum", other: "tree.a_false_candidate" };

/** @param {TreeMember} member */
export function putOnRing({ order, optimal }) {
  if (state.best?.layout && sameNames(state.best.layout.order, order)) update({ view: "best" });
  else showTrial(order, say(optimal ? LABELS.optimal : LABELS.other));
}

export const isMemberOnTrial = () => Object.values(LABELS).includes(state.trial?.label?.key ?? "");

/** Where the paper's method gives no optimum, the page's own solver has the last word. */
export function solversAnswer() {
  const { best, revision } = state;
  if (!best?.layout || best.revision !== revision) return nothing;
  // Under these, what the solver proves is not about the turnover.
  if (["distance", "cost"].includes(best.overview.objective)) return nothing;
  const values = { turnover: inTurnover(best.layout.turnover) };
  const key = best.status === "optimal" ? "tree.solver_proved" : "tree.solver_found";
  const bound = best.status !== "optimal" && best.bound && state.draft.objective !== "max_laps";
  return finding("solvers-answer", [
    html`<b class="optimum">${t(key, values)}</b> `,
    bound ? t("tree.solver_bound", { bound: inTurnover(best.bound ?? "0") }) : nothing,
  ]);
}

/** @param {Lesson} lesson @param {LessonTree} tree @param {boolean} live */
export function membersStep(lesson, tree, live) {
  const size = { machines: lesson.layout.length - 1, all: countText(tree.layouts) };
  if (tree.excuse) {
    const unknown = finding("members-size", `${t("tree.unknown_size", size)} ${t(tree.excuse)}`);
    return [unknown, live ? solversAnswer() : nothing];
  }
  const [best] = tree.members;
  const onRing = shown()?.layout.order ?? [];
  /** @param {TreeMember} member */
  const row = (member) => {
    const here = live && sameNames(member.order, onRing);
    const text = layoutText(lesson, member.layout, 32);
    return html`
      <tr class=${here ? "chosen" : ""} data-testid="member">
        <th scope="row" title=${member.order.join(", ")}>
          ${live ? html`<button class="link" aria-pressed=${here} @click=${() => putOnRing(member)}>${text}</button>` : text}
        </th>
        <td class="number">${formatNumber(member.u)}</td>
        <td class="number">${formatNumber(member.turnover)}</td>
        <td>${member.optimal ? html`<b class="optimal">★ ${t("method.optimal")}</b>` : t("tree.false_candidate")}</td>
      </tr>`;
  };
  return html`
    ${finding("members-size", [
      `${t("method.size", { ...size, count: tree.memberCount })} `,
      html`<b class="optimum">${t("tree.optimum", { order: best.order.join().length > LONGEST_ORDER ? layoutText(lesson, best.layout, 32) : best.order, turnover: inTurnover(best.turnover, lesson) })}</b>`,
      tree.optimumCount > 1 ? ` ${t("tree.ties", { count: tree.optimumCount })}` : nothing,
    ])}
    <div class="side-by-side">
      <div class="members">
        ${scrolling(
          t("method.title_8"),
          html`<table class="data">
            <thead>
              <tr>
                <th scope="col">${t("tree.layout")}</th><th scope="col" class="number">U</th>
                <th scope="col" class="number">G</th><th scope="col"><span class="visually-hidden">${t("tree.verdict")}</span></th>
              </tr>
            </thead>
            <tbody>${tree.members.map(row)}</tbody>
          </table>`,
        )}
        ${moreNote(tree.members.length, tree.memberCount)}
      </div>
      ${live ? nothing : smallRing(best.order, { hasStore: lesson.first === 0 })}
    </div>`;
}

/** Bars on a scale of powers of ten, on which m! and M can both be seen. @param {GrowthRow[]} rows */
export function growthView(rows) {
  if (rows.length < 2) return nothing;
  const length = (/** @type {string | number} */ count) => Math.log10(Number(count)) + 0.15;
  const longest = length(rows[rows.length - 1].layouts.digits);
  /** @param {string} kind @param {string | number} count */
  const bar = (kind, count) =>
    html`<i class=${kind} style="width: ${(100 * length(count)) / longest}%"></i>`;
  return html`
    <div class="growth list" tabindex="0" role="group" aria-label=${t("tree.growth_title")}>
      <h3>${t("tree.growth_title")}</h3>
      <p class="aside">${t("tree.growth_text")}</p>
      <table class="data" data-testid="growth">
        <thead>
          <tr>
            <th scope="col" class="number">${t("tree.machines")}</th>
            <th scope="col" class="number">${t("tree.all_layouts")}</th>
            <th scope="col" class="number">${t("tree.in_m")}</th>
            <td></td>
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            ({ machines, members, layouts }) => html`
              <tr>
                <th scope="row" class="number">${machines}</th>
                <td class="number">${countText(layouts)}</td>
                <td class="number"><b>${formatNumber(members)}</b></td>
                <td class="bars">${bar("all", layouts.digits)}${bar("kept", members)}</td>
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
}
