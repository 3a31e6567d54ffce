/** Step 7: the tree, whole, grown node by node, or collapsed; and the chosen node's triangle. */
import { html, nothing } from "lit-html";
import { exact, formatNumber, t } from "../i18n.js";
import { icon } from "../widgets/icons.js";
import { openExample } from "../work/examples.js";
import { choose, growTo, treeOnShow } from "./growing.js";
import { heading, outlinesAt } from "./matrix.js";
import { treeDrawing } from "./tree-drawing.js";
import { keyOf } from "./tree-layout.js";
import { countText, finding, layoutText, nameOf, scrolling } from "./words.js";
import "./tree.css";

/** @import { Lesson, LessonTree, TreeNode } from "../core/bridge" */

/** @param {Lesson} lesson @param {LessonTree} tree @param {boolean} live */
export function treeStep(lesson, tree, live) {
  const summary = tree.excuse
    ? t(tree.excuse)
    : t("tree.summary", { count: tree.nodeCount, layouts: countText(tree.layouts) });
  if (!live) return [finding("tree-summary", summary), printedTree(lesson, tree)];
  if (!tree.explorable) {
    return html`
      ${finding("tree-summary", summary)}
      <p class="aside">${t("tree.smaller")} <button class="link" @click=${() => openExample()}>${t("link.show_example")}</button></p>`;
  }
  const onShow = treeOnShow(tree);
  if (!onShow) return finding("tree-summary", summary);
  const { nodes, grown, chosen, stage, stages } = onShow;
  const hint = tree.whole ? "tree.choose" : tree.excuse ? "tree.explore" : "tree.collapsed";
  return html`
    ${finding("tree-summary", summary)}
    <div class="tree-step ${tree.whole || tree.excuse ? "" : "one-branch"}">
      <div class="tree-side">
        ${tree.excuse ? nothing : growthControls(stage, stages, tree.whole ? "node" : "site")}
        <div class="scroll tree-room">${treeDrawing(lesson, nodes, { collapsed: !tree.whole, grown, chosen, choose })}</div>
        ${legend(t(hint))}
      </div>
      <div class="tree-side">${nodeDetail(lesson, chosen)} ${tree.whole ? nothing : levelsTable(tree)}</div>
    </div>`;
}

/** Paper has no step to wait for, so the optimum is marked. @param {Lesson} lesson @param {LessonTree} tree */
function printedTree(lesson, tree) {
  if (!tree.whole) return levelsTable(tree);
  const optimal = tree.members.filter((member) => member.optimal);
  const optima = new Set(optimal.map(({ layout }) => keyOf(layout)));
  return [
    treeDrawing(lesson, tree.whole, { collapsed: false, optima }),
    legend(html`<b>★</b> ${t("method.optimal")}`),
  ];
}

/** @param {number} stage @param {number} stages @param {"node" | "site"} each What a stage adds. */
function growthControls(stage, stages, each) {
  const isWhole = stage === stages;
  return html`
    <div class="toolbar growth-controls">
      <button data-testid="grow" @click=${() => growTo(isWhole ? 0 : stages)}>${t(isWhole ? "tree.grow" : "tree.whole")}</button>
      <button class="icon-only" aria-label=${t(`tree.previous_${each}`)} aria-disabled=${!stage}
        @click=${() => growTo(Math.max(0, stage - 1))}>${icon("previous")}</button>
      <button data-testid="next-node" class=${isWhole ? "" : "primary"} aria-disabled=${isWhole}
        @click=${() => growTo(Math.min(stages, stage + 1))}>${t(`tree.next_${each}`)}${icon("next")}</button>
      <input type="range" min="0" max=${stages} .value=${String(stage)} aria-label=${t("tree.grown")}
        @input=${(/** @type {Event} */ { target }) => growTo(/** @type {HTMLInputElement} */ (target).valueAsNumber)}>
      <span class="aside" data-testid="grown">${formatNumber(stage)} / ${formatNumber(stages)}</span>
    </div>`;
}

/** @param {unknown} last */
const legend = (last) => html`
  <p class="aside tree-legend">
    <span><b class="dropped">×</b> ${t("tree.dropped")}</span>
    <span><b>M</b> ${t("tree.member")}</span>
    <span>${last}</span>
  </p>`;

/** @param {Lesson} lesson @param {TreeNode} node */
function nodeDetail(lesson, { prefix, dropped, endings }) {
  const site = prefix.length - 1;
  let verdict = t(
    !site
      ? "tree.root"
      : prefix.length === lesson.layout.length
        ? "tree.is_member"
        : "tree.is_kept",
  );
  if (dropped) {
    const why = t(dropped.line === "row" ? "method.row_sum" : "method.column_sum", {
      station: prefix[dropped.site] ? nameOf(lesson, prefix[dropped.site]) : "0",
      sum: exact(dropped.sum),
    });
    verdict = t("tree.is_dropped", { why, layouts: countText(endings) });
  }
  return html`
    <div class="node-detail ${dropped ? "dropped" : ""}" data-testid="node">
      <p aria-live="polite"><b>${site ? layoutText(lesson, prefix, 32) : ""}</b> ${verdict}</p>
      ${site > lesson.first ? scrolling(t("tree.triangle"), triangle(lesson, prefix, dropped)) : nothing}
    </div>`;
}

/** @param {Lesson} lesson @param {number[]} prefix @param {TreeNode["dropped"]} dropped */
function triangle(lesson, prefix, dropped) {
  const { first, sheets } = lesson;
  const sites = [...prefix.keys()].slice(first);
  /** @param {number} row @param {number} column */
  const figure = (row, column) =>
    formatNumber(sheets.delta.cells[prefix[row] - first][prefix[column] - first]);
  const letters = (/** @type {number} */ column) =>
    Math.max(
      3,
      lesson.labels[prefix[column]].length + 1,
      ...sites.filter((row) => row < column).map((row) => figure(row, column).length),
    );
  const ems = sites.reduce((sum, column) => sum + 0.62 * letters(column) + 1, 0);
  /** @param {number} row @param {number} column */
  const cell = (row, column) =>
    column <= row
      ? html`<td class="absent"></td>`
      : html`<td class="above" data-cell="${prefix[row]} ${prefix[column]}">
          ${outlinesAt(dropped ? [dropped] : [], row, column, dropped)}
          <span class="figure">${figure(row, column)}</span>
        </td>`;
  return html`
    <table class="matrix" style="--ems: ${ems}" aria-label=${t("tree.triangle")}>
      <thead><tr><th scope="col">Δ</th>${sites.slice(1).map((site) => heading(lesson, prefix[site], "col"))}</tr></thead>
      <tbody>
        ${sites.slice(0, -1).map((row) => html`<tr>${heading(lesson, prefix[row], "row")}${sites.slice(1).map((column) => cell(row, column))}</tr>`)}
      </tbody>
    </table>`;
}

/** @param {LessonTree} tree */
function levelsTable({ levels }) {
  if (!levels.length) return nothing;
  /** @param {"tried" | "kept"} kind */
  const row = (kind) => html`
    <tr><th scope="row">${t(`method.${kind}`)}</th>${levels.map((level) => html`<td class="number">${formatNumber(level[kind])}</td>`)}</tr>`;
  return scrolling(
    t("tree.levels"),
    html`<table class="data levels" data-testid="levels">
      <thead><tr><th scope="col">${t("tree.site_heading")}</th>${levels.map((_, index) => html`<th scope="col" class="number">${index + 1}</th>`)}</tr></thead>
      <tbody>${row("tried")}${row("kept")}</tbody>
    </table>`,
  );
}
