/** Where a tree's nodes stand: a row for each level, and a slot across it. */

/** @import { TreeNode } from "../core/bridge" */
/** @typedef {{node: TreeNode, key: string, level: number, slot: number, parent?: Spot, children: Spot[]}} Spot */

// Between neighbours that have different parents, in slots.
const COUSINS_APART = 1.3;

/** @param {number[]} prefix */
export const keyOf = (prefix) => prefix.join(" ");

/** @param {TreeNode[]} nodes A parent before its children. @param {boolean} collapsed */
export function arrange(nodes, collapsed) {
  /** @type {Map<string, Spot>} */
  const byKey = new Map();
  for (const node of nodes) {
    const [key, parent] = [keyOf(node.prefix), byKey.get(keyOf(node.prefix.slice(0, -1)))];
    const spot = { node, key, parent, level: node.prefix.length - 1, slot: 0, children: [] };
    byKey.set(key, spot);
    parent?.children.push(spot);
  }
  const spots = [...byKey.values()];
  if (collapsed) spots.forEach(centreChildren);
  else pack(spots[0]);
  const leftmost = Math.min(...spots.map(({ slot }) => slot));
  for (const spot of spots) spot.slot -= leftmost;
  return { spots, slots: Math.max(...spots.map(({ slot }) => slot)) + 1 };
}

/** @param {Spot} spot */
function centreChildren({ children }) {
  children.forEach((child, index) => {
    child.slot = index - (children.length - 1) / 2;
  });
}

/**
 * Reingold and Tilford's tidy tree: each subtree stands as close to those on its left as every
 * level allows, and a parent over the middle of its children.
 * @param {Spot} spot @returns {Spot[]} The subtree.
 */
function pack(spot) {
  /** @type {Spot[]} */
  const placed = [];
  for (const child of spot.children) {
    const subtree = pack(child);
    const overlaps = subtree.map(({ level, slot }) => {
      const edge = placed.findLast((other) => other.level === level)?.slot ?? -Infinity;
      return edge + (level === child.level ? 1 : COUSINS_APART) - slot;
    });
    const shift = placed.length ? Math.max(...overlaps) : 0;
    for (const each of subtree) each.slot += shift;
    placed.push(...subtree);
  }
  spot.slot = ((spot.children[0]?.slot ?? 0) + (spot.children.at(-1)?.slot ?? 0)) / 2;
  return [spot, ...placed];
}
