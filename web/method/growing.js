/**
 * What of the tree is on show. It grows in stages: a node at a time, level by level, or, if it is
 * collapsed to one branch, a row at a time.
 */
import { Query } from "../core/query.js";
import { redraw } from "../state/store.js";
import { position } from "./position.js";
import { keyOf } from "./tree-layout.js";

/** @import { LessonTree, TreeNode } from "../core/bridge" */

const branches = new Query("method.branches");

/**
 * What the reader has done with the tree. `open` is the branch that a collapsed tree shows.
 * @type {{tree: LessonTree | null, chosen: string | null, open: number[], nodes: TreeNode[]}}
 */
let seen = { tree: null, chosen: null, open: [0], nodes: [] };

/** @param {LessonTree} tree */
function follow(tree) {
  if (seen.tree === tree) return;
  // Not the best member's branch: which one is best is for step 8 to say.
  const [open = [0]] = tree.members.map(({ layout }) => layout).sort();
  seen = { tree, open, chosen: null, nodes: tree.whole ?? [] };
}

/**
 * How many stages follow the root; endless while the tree is on its way, so that no press is lost.
 * @param {{tree?: LessonTree, busy?: boolean}} answers
 */
export function stageCount({ tree, busy }) {
  if (!tree) return busy ? Infinity : 0;
  if (tree.excuse) return 0;
  follow(tree);
  return tree.whole ? tree.whole.length - 1 : Math.min(seen.open.length, tree.machines);
}

/** @param {number} stage */
export function growTo(stage) {
  position.grown = stage;
  seen.chosen = null;
  redraw();
}

/** Shows a node's triangle, and opens its branch. @param {TreeNode} node */
export function choose({ prefix, dropped }) {
  seen.chosen = keyOf(prefix);
  if (!dropped && !seen.tree?.whole && !isOpen(prefix)) {
    seen.open = prefix;
    position.grown = Infinity;
  }
  redraw();
}

/** @param {number[]} prefix */
const isOpen = (prefix) => prefix.every((station, site) => seen.open[site] === station);

/** Null until the first nodes have come. @param {LessonTree} tree */
export function treeOnShow(tree) {
  follow(tree);
  const stages = stageCount({ tree });
  if (!tree.whole && !branches.about({ prefix: seen.open }).stale) {
    seen.nodes = branches.answer ?? [];
  }
  const { nodes } = seen;
  if (!nodes.length) return null;
  const stage = Math.min(position.grown, stages);
  const byLevel = nodes.toSorted((one, other) => one.prefix.length - other.prefix.length);
  const grown = byLevel.filter(({ prefix }, index) =>
    tree.whole ? index <= stage : tree.excuse || prefix.length <= stage + 1,
  );
  const chosen =
    grown.find(({ prefix }) => keyOf(prefix) === seen.chosen) ??
    (position.grown === Infinity ? longestDrop(grown) : undefined) ??
    grown.findLast(({ prefix }) => tree.whole || isOpen(prefix)) ??
    grown[0];
  return { nodes, grown: new Set(grown), chosen, stage, stages };
}

/** The node that best shows why branches are dropped. @param {TreeNode[]} nodes */
function longestDrop(nodes) {
  const terms = (/** @type {TreeNode} */ { dropped }) =>
    dropped ? Math.abs(dropped.reach - dropped.site) : 0;
  return nodes
    .filter((node) => node.dropped && node.prefix.length <= 6)
    .sort((one, other) => terms(other) - terms(one))[0];
}
