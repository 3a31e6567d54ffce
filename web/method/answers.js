/** What the tab has asked the core, and the last answers that belong together. */
import { Query } from "../core/query.js";
import { isPlainLoop } from "../state/equipment.js";
import { shown, state } from "../state/store.js";
import { LAST_STEP, TREE_STEP } from "./position.js";

/** @import { GrowthRow, Lesson, LessonTree } from "../core/bridge" */

const lessons = new Query("method.lesson");
const trees = new Query("method.tree");
const growths = new Query("method.growth");

/** @type {{work: number, lesson?: Lesson, tree?: LessonTree, growth?: GrowthRow[]}} */
let kept = { work: -1 };
/** Which revision the kept lesson is of: a tree must never meet another revision's stations. */
let revision = -1;
/** The layout last asked about and, if it was the solver's best, of which revision. */
let asked = { order: /** @type {string[]} */ ([]), best: -1 };

/**
 * Asks for what a step needs, or without one for the whole report, and gives what there is so far.
 * @param {number} [step]
 */
export function answersFor(step) {
  const scene = isPlainLoop(state.draft) ? shown() : null;
  const current = scene && !scene.stale ? scene : null;
  if (kept.work !== state.work || !scene) kept = { work: state.work };
  const known = revision === state.revision && kept.lesson;
  // The tree is the same for every layout.
  const needsLayout = !known || !step || step < TREE_STEP;
  // A solver may find better layouts faster than a large lesson can follow them.
  const chasing = lessons.running && asked.best === state.revision && scene?.view === "best";
  if (current && needsLayout && !chasing) {
    asked = { order: current.layout.order, best: current.view === "best" ? state.revision : -1 };
    takeLesson();
    lessons.about({ order: asked.order });
  }
  if (current) takeLesson();

  const needed = /** @type {Query<"method.lesson" | "method.tree" | "method.growth">[]} */ (
    needsLayout ? [lessons] : []
  );
  if (current && revision === state.revision && kept.lesson && !kept.lesson.refusal) {
    if ((step ?? LAST_STEP) >= TREE_STEP) needed.push(trees.about());
    if ((step ?? LAST_STEP) === LAST_STEP) needed.push(growths.about());
    if (!trees.stale) kept.tree = trees.answer;
    if (!growths.stale) kept.growth = growths.answer;
  }
  return {
    ...kept,
    stale: !current || (needsLayout && lessons.stale),
    /** The lesson is of this scenario, though perhaps of a layout that has just left the ring. */
    usable: Boolean(current) && revision === state.revision,
    busy: needed.some(
      (query) => query.running && !(query === lessons && known && state.solver === "solving"),
    ),
    /** Stopped, or failed. */
    halted: current ? needed.find((query) => !query.running && !query.finished) : undefined,
  };
}

function takeLesson() {
  if (lessons.stale) return;
  if (revision !== state.revision) kept = { work: state.work };
  kept.lesson = lessons.answer;
  revision = state.revision;
}

/** @param {Query<"method.lesson" | "method.tree" | "method.growth">} query */
export function askAgain(query) {
  query.start(query === lessons ? { order: asked.order } : {});
}
