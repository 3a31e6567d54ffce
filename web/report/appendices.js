/** What follows the report's first page. */
import { redraw, state } from "../state/store.js";
import { chosenTrial } from "../work/chosen.js";

/** @typedef {"options" | "products" | "method"} Appendix */

const MOST_MACHINES_IN_A_LESSON = 9;

/** What the user has ticked or unticked, for one scenario. @type {{work: number} & Partial<Record<Appendix, boolean>>} */
let ticks = { work: -1 };

/** A few machines that have only numbers, and no money, are a textbook's and not a plant's. */
function isLesson() {
  const { machines, costs } = state.draft;
  const isSmall = machines.length <= MOST_MACHINES_IN_A_LESSON;
  return isSmall && !costs && machines.every((name) => /^\d+$/.test(name));
}

/** @param {Appendix} name */
export function isWanted(name) {
  if (name === "method" && chosenTrial()?.isOtherShop) return false;
  if (name !== "options" && state.tab === "method") return true;
  return (
    (ticks.work === state.work ? ticks[name] : undefined) ?? (name === "options" || isLesson())
  );
}

/** @param {Appendix} name @param {boolean} wanted */
export function setWanted(name, wanted) {
  ticks = { ...(ticks.work === state.work ? ticks : {}), work: state.work, [name]: wanted };
  redraw();
}
