/** A student's answers, and the exercise last opened. */
import { readJson, writeIfPossible } from "./storage.js";

const PREFIX = "loop-layout:practice:";

/** Null if there is none. @param {string} name @returns {Promise<any>} */
export const loadPractice = async (name) => readJson(() => localStorage, PREFIX + name);

/** @param {string} name @param {unknown} value */
export const savePractice = (name, value) =>
  writeIfPossible(() => localStorage, PREFIX + name, value);
