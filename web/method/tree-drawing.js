/** The branching tree in SVG: the root at the top, and a row for each site. */
import { html, nothing, svg } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { keepFocus } from "./cursor.js";
import { nameOf } from "./words.js";

/** @import { Lesson, TreeNode } from "./types" */
/** @typedef {{node: TreeNode, key: string, level: number, slot: number, parent?: Spot}} Spot */

const NODE = 25;
const GUTTER = 58;

/** @param {number[]} prefix */
export const keyOf = (prefix) => prefix.join(" ");

/**
 * Leaves stand side by side and a parent over its children; in a collapsed tree each row is centred.
 * @param {TreeNode[]} nodes A parent before its children. @param {boolean} collapsed
 */
function arrange(nodes, collapsed) {
  /** @type {Map<string, Spot>} */
  const byKey = new Map();
  for (const node of nodes) {
    const [key, parent] = [keyOf(node.prefix), byKey.get(keyOf(node.prefix.slice(0, -1)))];
    byKey.set(key, { node, key, parent, level: node.prefix.length - 1, slot: 0 });
  }
  const spots = [...byKey.values()];
  const childrenOf = (/** @type {Spot | undefined} */ parent) =>
    spots.filter((spot) => spot.parent === parent);
  let slots = collapsed ? childrenOf(spots[0]).length : 0;
  /** @param {Spot} spot */
  const settle = (spot) => {
    const children = childrenOf(spot);
    children.forEach(settle);
    const row = childrenOf(spot.parent);
    if (collapsed) spot.slot = (slots - row.length) / 2 + row.indexOf(spot);
    else
      spot.slot = children.length
        ? (children[0].slot + children[children.length - 1].slot) / 2
        : slots++;
  };
  settle(spots[0]);
  return { spots, slots };
}

/**
 * @param {Lesson} lesson
 * @param {TreeNode[]} nodes
 * @param {object} options
 * @param {boolean} options.collapsed
 * @param {Set<string>} options.optima The keys of the optimal leaves.
 * @param {(node: TreeNode) => boolean} [options.isGrown]
 * @param {TreeNode} [options.chosen]
 * @param {(node: TreeNode) => void} [options.choose]
 */
export function treeDrawing(
  lesson,
  nodes,
  { collapsed, optima, isGrown = () => true, chosen, choose },
) {
  const { spots, slots } = arrange(nodes, collapsed);
  const grown = spots.filter(({ node }) => isGrown(node));
  const width = Math.max(NODE, 9 + 7.5 * Math.max(...lesson.labels.map((label) => label.length)));
  const [pitch, row] = [width + 4, collapsed ? 48 : 43];
  const depth = Math.max(...spots.map(({ level }) => level));
  const x = (/** @type {Spot} */ { slot }) => GUTTER + (slot + 0.5) * pitch;
  const y = (/** @type {{level: number}} */ { level }) => NODE / 2 + 4 + level * row;
  const size = { width: GUTTER + slots * pitch + 4, height: y({ level: depth }) + NODE + 6 };
  const chosenKey = chosen ? keyOf(chosen.prefix) : "";
  const onPath = (/** @type {Spot} */ { key }) => `${chosenKey} `.startsWith(`${key} `);

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    const here = grown.find(({ key }) => key === chosenKey);
    if (!here || !event.key.startsWith("Arrow") || event.altKey) return;
    event.preventDefault();
    const level = grown.filter((spot) => spot.level === here.level);
    const next = {
      ArrowUp: here.parent,
      ArrowDown: grown.find(({ parent }) => parent === here),
      ArrowLeft: level[level.indexOf(here) - 1],
      ArrowRight: level[level.indexOf(here) + 1],
    }[event.key];
    if (!next) return;
    choose?.(next.node);
    /** @type {SVGElement} */ (
      /** @type {Element} */ (event.currentTarget).querySelector(`[data-node="${next.key}"]`)
    ).focus();
  };
  /** @param {Spot} spot */
  const edge = (spot) => {
    if (!spot.parent) return nothing;
    const [top, bottom] = [y(spot.parent) + NODE / 2, y(spot) - NODE / 2];
    const middle = collapsed ? bottom - 6 : (top + bottom) / 2;
    return svg`<path class="edge ${spot.node.dropped ? "dropped" : ""} ${onPath(spot) ? "on-path" : ""}"
      d="M${x(spot.parent)} ${top}V${middle}H${x(spot)}V${bottom}" />`;
  };
  /** @param {Spot} spot */
  const nodeView = (spot) => {
    const { node, key, level } = spot;
    const isLeaf = !node.dropped && level === lesson.layout.length - 1;
    const kind = node.dropped
      ? "dropped"
      : optima.has(key)
        ? "optimal"
        : isLeaf
          ? "member"
          : "kept";
    const names = node.prefix.slice(level ? 1 : 0).map((station) => nameOf(lesson, station));
    const spoken = t(`tree.spoken_${kind}`, { prefix: names });
    const counted = collapsed && !node.dropped && !isLeaf && node.members !== null;
    return svg`
      <g class="node ${kind} ${key === chosenKey ? "chosen" : ""}" data-node=${key} transform="translate(${x(spot)} ${y(spot)})"
        role=${choose ? "treeitem" : nothing} aria-level=${choose ? level + 1 : nothing}
        aria-selected=${choose ? key === chosenKey : nothing} tabindex=${choose ? (key === chosenKey ? 0 : -1) : nothing}
        @mousedown=${keepFocus} @click=${() => choose?.(node)}>
        <title>${spoken}</title>
        <rect x=${-width / 2} y=${-NODE / 2} width=${width} height=${NODE} rx=${NODE / 2} />
        <text dy="0.35em">${level || !lesson.first ? lesson.labels[node.prefix[level]] : "•"}</text>
        ${node.dropped ? svg`<path class="cross" d="M-3 ${NODE / 2 + 3}l6 6m0 -6l-6 6" />` : nothing}
        ${counted ? svg`<text class="count beside" x="3" y=${NODE / 2 + 11}>${formatNumber(node.members ?? 0)}</text>` : nothing}
        ${isLeaf ? svg`<text class="count" y=${NODE / 2 + 12}>${kind === "optimal" ? "★" : "M"}</text>` : nothing}
      </g>`;
  };
  const rank = (/** @type {Spot} */ spot) => (onPath(spot) ? 2 : spot.node.dropped ? 0 : 1);
  return html`
    <svg class="tree ${collapsed ? "collapsed" : ""}" data-testid="tree" viewBox="0 0 ${size.width} ${size.height}" style="--width: ${size.width / 16}rem"
      role=${choose ? "tree" : "img"} aria-label=${t("method.title_7")} @keydown=${onKey}>
      <g aria-hidden="true">
        ${Array.from({ length: depth }, (_, index) => svg`<text class="level" y=${y({ level: index + 1 })} dy="0.35em">${t("tree.site", { site: index + 1 })}</text>`)}
        ${grown.toSorted((one, other) => rank(one) - rank(other)).map(edge)}
      </g>
      ${spots.map((spot) => (isGrown(spot.node) ? nodeView(spot) : nothing))}
    </svg>`;
}
