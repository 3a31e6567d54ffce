/** Step 7: the tree, whole, grown node by node, or collapsed; and the chosen node's triangle. */
import { html, nothing } from "lit-html";
import { Query } from "../core/query.js";
import { exact, formatNumber, t } from "../i18n.js";
import { redraw } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { heading, outlinesAt } from "./matrix.js";
import { keyOf, treeDrawing } from "./tree-drawing.js";
import { countText, finding, layoutText, nameOf, scrolling } from "./words.js";
import "./tree.css";

/** @import { Lesson, Tree, TreeNode } from "./types" */

const branches = new Query("method.branches");

/**
 * What the reader has done with the tree on screen. `grown` counts nodes in the order of growth,
 * and `open` is the branch that a collapsed tree shows.
 * @type {{tree: Tree | null, chosen: number[], open: number[], grown: number, nodes: TreeNode[]}}
 */
let seen = { tree: null, chosen: [0], open: [0], grown: Infinity, nodes: [] };

/** @param {Lesson} lesson @param {Tree} tree @param {boolean} live */
export function treeStep(lesson, tree, live) {
  const optima = new Set(
    tree.members.filter(({ optimal }) => optimal).map(({ layout }) => keyOf(layout)),
  );
  const summary = tree.excuse
    ? `${t(tree.excuse)} ${t("tree.default_solver")}`
    : t("tree.summary", { count: tree.nodeCount, layouts: countText(tree.layouts) });
  if (!live || !tree.explorable) {
    return html`
      ${finding("tree-summary", summary)}
      ${tree.whole ? [treeDrawing(lesson, tree.whole, { collapsed: false, optima }), legend(false)] : levelsTable(tree)}`;
  }
  if (seen.tree !== tree) {
    const open = tree.members[0]?.layout ?? [0];
    seen = {
      tree,
      open,
      chosen: tree.whole ? open : [0],
      grown: Infinity,
      nodes: tree.whole ?? [],
    };
  }
  if (!tree.whole && !branches.about({ prefix: seen.open }).stale)
    seen.nodes = branches.answer ?? [];
  if (!seen.nodes.length) return finding("tree-summary", summary);

  const byLevel = seen.nodes.toSorted((one, other) => one.prefix.length - other.prefix.length);
  const grown = new Set(byLevel.slice(0, seen.grown + 1));
  const chosen = byLevel.find(({ prefix }) => keyOf(prefix) === keyOf(seen.chosen)) ?? byLevel[0];
  /** @param {TreeNode} node */
  const choose = ({ prefix, dropped }) => {
    seen.chosen = prefix;
    if (!dropped && !`${keyOf(seen.open)} `.startsWith(`${keyOf(prefix)} `)) seen.open = prefix;
    redraw();
  };
  const options = {
    collapsed: !tree.whole,
    optima,
    chosen,
    choose,
    isGrown: (/** @type {TreeNode} */ node) => grown.has(node),
  };
  return html`
    ${tree.whole ? growthControls(byLevel) : [finding("tree-summary", summary), html`<p class="aside">${t(tree.excuse ? "tree.explore" : "tree.collapsed")}</p>`]}
    <div class="scroll">${treeDrawing(lesson, seen.nodes, options)}</div>
    ${legend(true)} ${nodeDetail(lesson, chosen)}
    ${tree.whole ? finding("tree-summary", summary) : levelsTable(tree)}`;
}

/** @param {TreeNode[]} byLevel */
function growthControls(byLevel) {
  const last = byLevel.length - 1;
  const grown = Math.min(seen.grown, last);
  /** @param {number} count */
  const growTo = (count) => {
    seen.grown = Math.max(0, Math.min(last, count));
    seen.chosen = byLevel[seen.grown].prefix;
    redraw();
  };
  return html`
    <div class="toolbar growth-controls">
      <button data-testid="grow" @click=${() => growTo(grown < last ? last : 0)}>${t(grown < last ? "tree.whole" : "tree.grow")}</button>
      <button class="icon-only" aria-label=${t("tree.previous")} aria-disabled=${!grown} @click=${() => growTo(grown - 1)}>${icon("previous")}</button>
      <button data-testid="next-node" class=${grown < last ? "primary" : ""} aria-disabled=${grown === last} @click=${() => growTo(grown + 1)}>
        ${t("tree.next")}${icon("next")}
      </button>
      <input type="range" min="0" max=${last} .value=${String(grown)} aria-label=${t("tree.grown")}
        @input=${(/** @type {Event} */ { target }) => growTo(/** @type {HTMLInputElement} */ (target).valueAsNumber)}>
      <span class="aside">${formatNumber(grown)} / ${formatNumber(last)}</span>
    </div>`;
}

/** @param {boolean} live */
const legend = (live) => html`
  <p class="aside tree-legend">
    <span><b class="dropped">×</b> ${t("tree.dropped")}</span>
    <span><b>M</b> ${t("tree.member")}</span>
    <span><b>★</b> ${t("method.optimal")}</span>
    ${live ? html`<span>${t("tree.choose")}</span>` : nothing}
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
    <div class="side-by-side node-detail" data-testid="node">
      ${site > lesson.first ? scrolling(t("tree.triangle"), triangle(lesson, prefix, dropped)) : nothing}
      <p aria-live="polite"><b>${site ? layoutText(lesson, prefix, 32) : ""}</b> ${verdict}</p>
    </div>`;
}

/** @param {Lesson} lesson @param {number[]} prefix @param {TreeNode["dropped"]} dropped */
function triangle(lesson, prefix, dropped) {
  const { first, sheets } = lesson;
  const sites = [...prefix.keys()].slice(first);
  /** @param {number} row @param {number} column */
  const cell = (row, column) =>
    column <= row
      ? html`<td class="absent"></td>`
      : html`<td class="above" data-cell="${prefix[row]} ${prefix[column]}">
          ${outlinesAt(dropped ? [dropped] : [], row, column, dropped)}
          <span class="figure">${formatNumber(sheets.delta.cells[prefix[row] - first][prefix[column] - first])}</span>
        </td>`;
  return html`
    <table class="matrix dense" aria-label=${t("tree.triangle")}>
      <thead><tr><th scope="col">Δ</th>${sites.slice(1).map((site) => heading(lesson, prefix[site], "col"))}</tr></thead>
      <tbody>
        ${sites.slice(0, -1).map((row) => html`<tr>${heading(lesson, prefix[row], "row")}${sites.slice(1).map((column) => cell(row, column))}</tr>`)}
      </tbody>
    </table>`;
}

/** @param {Tree} tree */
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
