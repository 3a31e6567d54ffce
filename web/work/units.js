/** Figures in the scenario's units: kilograms or pieces, times laps, metres or places. */
import { exact, say, t } from "../i18n.js";
import { state } from "../state/store.js";

/** @import { Overview, Trial } from "../state/types" */

/**
 * A layout and an overview have both. A lesson is of the loop, so it has no `measure`.
 * @typedef {{unit: Overview["unit"], measure?: Overview["measure"]}} Units
 */

/** With nothing yet to solve, no weight has been given. @returns {Units} */
const openUnits = () => state.checked?.overview ?? { unit: "pieces" };

/** The units of a layout's `figure`. @param {Overview} overview @returns {Units} */
export const figureUnits = ({ unit, measure, objective, hasLengths }) => ({
  unit,
  measure: objective !== "distance" ? measure : hasLengths ? "m" : "places",
});

export const loadUnit = () => openUnits().unit;

/** "kg·laps", in the form that goes with the number. @param {string} turnover */
export const turnoverUnit = (turnover, { unit, measure = "laps" } = openUnits()) =>
  say(`unit.${unit}_${measure}`, { count: exact(turnover) });

/** "307 kg·laps" @param {string} turnover */
export const inTurnover = (turnover, units = openUnits()) =>
  amount(turnover, turnoverUnit(turnover, units));

/** "3,240 kg·m". A track's length seldom divides by its places. @param {string} turnover @param {Units["unit"]} unit */
export function inMetres(turnover, unit) {
  const isEndless = /\.\d{4}/.test(turnover) && Number(turnover) >= 1;
  const shown = isEndless ? Number(turnover).toFixed(Number(turnover) < 1000 ? 2 : 0) : turnover;
  return `${isEndless ? "≈\u00a0" : ""}${t(inTurnover(shown, { unit, measure: "m" }))}`;
}

/**
 * The figure that a layout is known by, with its unit.
 * @param {Pick<Trial, "layout" | "overview"> & Partial<Pick<Trial, "versus">>} scene
 */
export const figureOf = ({ layout: { figure }, overview, versus }) =>
  versus ?? { figure, unit: turnoverUnit(figure, figureUnits(overview)) };

/** @param {Parameters<typeof figureOf>[0]} scene */
export function inFigure(scene) {
  const { figure, unit } = figureOf(scene);
  return amount(figure, unit);
}

/** "20 kg" @param {string} load */
export const inLoad = (load, unit = loadUnit()) =>
  amount(load, load === "1" && unit === "pieces" ? say("unit.one_piece") : loadHeading(unit));

export const turnoverHeading = ({ unit, measure = "laps" } = openUnits()) =>
  say(measure === "laps" ? `unit.${unit}_laps_heading` : `unit.${unit}_${measure}`);

export const loadHeading = (unit = loadUnit()) => say(`unit.${unit}`);

/** @param {string} number @param {import("../state/types").Message} unit */
const amount = (number, unit) => say("unit.amount", { number: exact(number), unit });
