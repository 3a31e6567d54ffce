/** Where the lesson is: its step and, in step 7, how far the tree has grown. */
import { say } from "../i18n.js";
import { keepInAddress } from "../keeping/place.js";
import { dismiss, notify, state, update } from "../state/store.js";
import { forgetCursor } from "./cursor.js";

export const STEPS = [1, 2, 3, 4, 5, 6, 7, 8];
export const [LAPS_STEP, TREE_STEP, LAST_STEP] = [2, 7, 8];

const LONGEST_QUOTE = 20;

export const position = {
  step: 1,
  /** How many of the tree's stages are on show. */
  grown: Infinity,
};

/** Before an audience the tree starts from its root. @param {number} step */
export function goTo(step, grown = state.presenting ? 0 : Infinity) {
  if (!STEPS.includes(step) || step === position.step) return;
  Object.assign(position, { step, grown });
  forgetCursor();
  dismiss("step");
  update({ highlight: null });
}

keepInAddress("method", {
  names: ["step"],
  write: () => ({ step: String(position.step) }),
  read({ step }) {
    const known = STEPS.find((each) => each === Number(step));
    goTo(known ?? 1);
    if (known) return;
    const message = say("lesson.no_such_step", { step: step.slice(0, LONGEST_QUOTE) });
    notify({ id: "step", kind: "warning", message });
  },
});
