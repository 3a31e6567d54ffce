/** The keys that turn the steps. Before an audience they also grow the tree, a stage at a press. */
import { state, update } from "../state/store.js";
import { answersFor } from "./answers.js";
import { growTo, stageCount } from "./growing.js";
import { position, TREE_STEP } from "./position.js";
import { turnTo } from "./stepper.js";

/** @type {Record<string, number>} */
const READER = { ArrowLeft: -1, ArrowRight: 1 };
/** Remote controls differ in which of these they send. @type {Record<string, number>} */
const PRESENTER = { ...READER, ArrowUp: -1, ArrowDown: 1, PageUp: -1, PageDown: 1, " ": 1 };

const TEXT_AND_MENUS = "input:not([type=range]), textarea, dialog, details[open]";
// A click leaves these unfocused, so whoever is in one came by keyboard, and wants its arrows.
const WALKED_BY_ARROWS = "[role=grid], [role=tree], .heat-map";

/** @param {KeyboardEvent} event @param {string} selector */
const isIn = ({ target }, selector) => target instanceof Element && target.closest(selector);

/** @param {KeyboardEvent} event */
const isOurs = (event) =>
  state.tab === "method" &&
  !(event.altKey || event.ctrlKey || event.metaKey) &&
  !isIn(event, TEXT_AND_MENUS);

/** @param {KeyboardEvent} event @returns {number} 1 for on, −1 for back, 0 for another key. */
function presentersWay(event) {
  if (!state.presenting || !isOurs(event)) return 0;
  if (event.key.startsWith("Arrow") && isIn(event, WALKED_BY_ARROWS)) return 0;
  if (event.shiftKey) return event.key === " " ? -1 : 0;
  return PRESENTER[event.key] ?? 0;
}

/** @param {number} way */
function advance(way) {
  if (position.step === TREE_STEP) {
    const stages = stageCount(answersFor(TREE_STEP));
    const next = Math.min(position.grown, stages) + way;
    if (next >= 0 && next <= stages && next !== Infinity) return growTo(next);
  }
  turnTo(position.step + way, way > 0 ? 0 : Infinity);
}

/** @param {KeyboardEvent} event */
function onPresentersKey(event) {
  const way = presentersWay(event);
  if (!way) return;
  // Space presses a focused button as it comes up.
  event.preventDefault();
  event.stopPropagation();
  if (event.type === "keydown") advance(way);
}

/** @param {KeyboardEvent} event */
function onReadersKey(event) {
  if (event.key === "Escape" && state.presenting && isOurs(event) && !event.defaultPrevented) {
    return update({ presenting: false });
  }
  const way = READER[event.key];
  if (!way || !isOurs(event) || event.shiftKey || event.defaultPrevented) return;
  if (isIn(event, "input, select")) return;
  event.preventDefault();
  turnTo(position.step + way);
}

// A remote control cannot move the focus, so it goes before whatever was last clicked.
document.addEventListener("keydown", onPresentersKey, { capture: true });
document.addEventListener("keyup", onPresentersKey, { capture: true });
document.addEventListener("keydown", onReadersKey);
