/** A student's answers, and the exercise last opened. */
import { write } from "./database.js";
import { readValue } from "./entries.js";
import { askToPersist, holdTab, Warning } from "./safety.js";

const PRACTICE = "practice:";
const warning = new Warning("answers");

/** Null if there is none. @param {string} name @returns {Promise<any>} */
export const loadPractice = (name) => readValue(PRACTICE + name);

/** @param {string} name @param {unknown} value */
export function savePractice(name, value) {
  const { isSafe, done } = write({ [PRACTICE + name]: JSON.stringify(value) });
  (isSafe ? done : holdTab(done)).then(
    () => warning.clear(),
    (error) => warning.raise(error),
  );
  if (name !== "last") askToPersist();
}
