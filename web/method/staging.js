/**
 * What the lesson puts on the ring: today's layout to begin with, a product's spiral in step 2, and
 * the optimum in step 8 alone. The other tabs get the ring back as they left it.
 */
import { sameNames } from "../state/edits.js";
import { isPlainLoop } from "../state/equipment.js";
import { state, subscribe, update } from "../state/store.js";
import { answersFor } from "./answers.js";
import { isMemberOnTrial, putOnRing } from "./members.js";
import { LAPS_STEP, LAST_STEP, position } from "./position.js";

/** @import { State } from "../state/types" */
/** @typedef {Pick<State, "view" | "trial">} Choice */

/** @type {(Choice & Pick<State, "product" | "work">) | null} */
let borrowed = null;
/** The layout of steps 1 to 7. @type {Choice} */
let explained = { view: "today", trial: null };
let presenting = false;
/** The revision whose optimum is on the ring. @type {number | null} */
let concluded = null;

/** A trial made before an edit has the wrong price. @param {Choice} choice @returns {Choice} */
function unlessOutdated({ view, trial }) {
  if (!trial || trial.revision === state.revision) return { view, trial };
  return { view: view === "trial" ? "today" : view, trial: null };
}

function stage() {
  if (state.tab !== "method" || !isPlainLoop(state.draft)) return giveBack();
  const { view, trial, product, work } = state;
  const arriving = borrowed?.work !== work;
  const goingOnStage = state.presenting && !presenting;
  presenting = state.presenting;
  // The method is worked on the scenario's own machines and track.
  const keepsTrial = !state.presenting && !trial?.isOtherShop;
  if (arriving) borrowed = { view, trial, product, work };
  if (goingOnStage) position.grown = 0;
  if (arriving || goingOnStage) {
    // A layout that the reader has just made is worth explaining, but may be the optimum.
    explained = {
      view: view === "trial" && keepsTrial ? view : "today",
      trial: keepsTrial ? trial : null,
    };
    concluded = null;
    update(explained);
  }
  stageProduct();
  if (position.step === LAST_STEP) return stageOptimum();
  // A member is priced before it is shown, so it may come after step 8 has been left.
  if (concluded !== null || isMemberOnTrial()) update(unlessOutdated(explained));
  concluded = null;
  explained = { view: state.view, trial: state.trial };
}

function giveBack() {
  if (borrowed?.work === state.work) {
    update({ ...unlessOutdated(borrowed), product: borrowed.product });
  }
  borrowed = null;
}

function stageProduct() {
  const first = state.checked?.overview?.products[0] ?? null;
  const product = position.step === LAPS_STEP ? (state.product ?? first) : null;
  if (product !== state.product) update({ product });
}

function stageOptimum() {
  if (concluded === state.revision) return;
  const { lesson, tree, stale } = answersFor(LAST_STEP);
  if (stale || !(tree || lesson?.refusal)) return;
  concluded = state.revision;
  const optima = tree?.members.filter(({ optimal }) => optimal) ?? [];
  const best = state.best?.layout?.order ?? [];
  if (optima.length) putOnRing(optima.find(({ order }) => sameNames(order, best)) ?? optima[0]);
  else update({ view: "best" });
}

subscribe(stage);
