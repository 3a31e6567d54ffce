/** The branching tree in SVG: the root at the top, and a row for each site. */
import { html, nothing, svg } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { keepFocus } from "./cursor.js";
import { arrange, keyOf } from "./tree-layout.js";
import { nameOf } from "./words.js";
import "./tree-drawing.css";

/** @import { Lesson, TreeNode } from "../core/bridge" */
/** @import { Spot } from "./tree-layout.js" */

const NODE = 25;
const ROW = 46;
const GUTTER = 58;

/**
 * @param {Lesson} lesson
 * @param {TreeNode[]} nodes
 * @param {object} options
 * @param {boolean} options.collapsed
 * @param {Set<string>} [options.optima] The keys of the leaves to mark as optimal.
 * @param {Set<TreeNode>} [options.grown] The nodes to draw, if not all; the others keep their room.
 * @param {TreeNode} [options.chosen]
 * @param {(node: TreeNode) => void} [options.choose]
 */
export function treeDrawing(
  lesson,
  nodes,
  { collapsed, optima, grown: drawn = new Set(nodes), chosen, choose },
) {
  const { spots, slots } = arrange(nodes, collapsed);
  const grown = spots.filter(({ node }) => drawn.has(node));
  const width = Math.max(NODE, 10 + 9 * Math.max(...lesson.labels.map((label) => label.length)));
  const pitch = width + 4;
  const depth = Math.max(...spots.map(({ level }) => level));
  const x = (/** @type {Spot} */ { slot }) => GUTTER + (slot + 0.5) * pitch;
  const y = (/** @type {{level: number}} */ { level }) => NODE / 2 + 4 + level * ROW;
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
    const way = collapsed ? `V${bottom - 6}H${x(spot)}V${bottom}` : `L${x(spot)} ${bottom}`;
    return svg`<path class="edge ${spot.node.dropped ? "dropped" : ""} ${onPath(spot) ? "on-path" : ""}"
      d="M${x(spot.parent)} ${top}${way}" />`;
  };
  /** @param {Spot} spot */
  const nodeView = (spot) => {
    const { node, key, level } = spot;
    const isLeaf = !node.dropped && level === lesson.layout.length - 1;
    const kind = node.dropped
      ? "dropped"
      : optima?.has(key)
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
        ${node.dropped ? svg`<path class="cross" d="M${width / 2 - 6} ${NODE / 2 - 6}l6 6m0 -6l-6 6" />` : nothing}
        ${counted ? svg`<text class="count beside" x="6" y=${NODE / 2 + 10}>${formatNumber(node.members ?? 0)}</text>` : nothing}
        ${isLeaf ? svg`<text class="count" y=${NODE / 2 + 12}>${kind === "optimal" ? "★" : "M"}</text>` : nothing}
      </g>`;
  };
  const rank = (/** @type {Spot} */ spot) => (onPath(spot) ? 2 : spot.node.dropped ? 0 : 1);
  return html`
    <svg class="tree ${collapsed ? "collapsed" : ""}" data-testid="tree" viewBox="0 0 ${size.width} ${size.height}" style="--width: ${size.width / 16}rem; --height: ${size.height / 16}rem"
      preserveAspectRatio="xMidYMin" role=${choose ? "tree" : "img"} aria-label=${t("method.title_7")} @keydown=${onKey}>
      <g aria-hidden="true">
        ${Array.from({ length: depth }, (_, index) => svg`<text class="level" y=${y({ level: index + 1 })} dy="0.35em">${t("tree.site", { site: index + 1 })}</text>`)}
        ${grown.toSorted((one, other) => rank(one) - rank(other)).map(edge)}
      </g>
      ${spots.map((spot) => (drawn.has(spot.node) ? nodeView(spot) : nothing))}
    </svg>`;
}
