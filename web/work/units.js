/** Figures in the scenario's unit: kilograms, or pieces if it gives no weights. */
import { exact, say } from "../i18n.js";
import { state } from "../state/store.js";

/** @typedef {import("../state/types").Overview["unit"]} LoadUnit */

/** With nothing yet to solve, no weight has been given. @returns {LoadUnit} */
export const loadUnit = () => state.checked?.overview?.unit ?? "pieces";

/** "kg·laps", in the form that goes with the number. @param {string} turnover */
export const lapsUnit = (turnover, unit = loadUnit()) =>
  say(`unit.${unit}_laps`, { count: exact(turnover) });

/** "307 kg·laps" @param {string} turnover */
export const inLaps = (turnover, unit = loadUnit()) => amount(turnover, lapsUnit(turnover, unit));

/** "20 kg" @param {string} load */
export const inLoad = (load, unit = loadUnit()) =>
  amount(load, load === "1" && unit === "pieces" ? say("unit.one_piece") : loadHeading(unit));

/** "3,240 kg·m" @param {string} turnover */
export const inMetres = (turnover, unit = loadUnit()) => amount(turnover, say(`unit.${unit}_m`));

export const lapsHeading = (unit = loadUnit()) => say(`unit.${unit}_laps_heading`);

export const loadHeading = (unit = loadUnit()) => say(`unit.${unit}`);

/** @param {string} number @param {import("../state/types").Message} unit */
const amount = (number, unit) => say("unit.amount", { number: exact(number), unit });
