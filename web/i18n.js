/** Words and numbers in the page's language, from the same catalogues as the core's. */
import catalogues from "built:catalogues";
import { state } from "./state/store.js";

/** @import { Message, Parameter } from "./state/types" */

export const LANGUAGES = Object.keys(catalogues);

/**
 * A message to keep in state, so that it follows the language switch.
 * @param {string} key @param {Record<string, Parameter>} [parameters] @returns {Message}
 */
export const say = (key, parameters = {}) => ({ key, parameters });

/**
 * The words for a key or a message. Among the parameters, a string is a name and stays as it is;
 * a number, or an exact decimal marked by `exact`, is formatted; `count` picks the plural form.
 * @param {string | Message} what @param {Record<string, Parameter>} [values] @returns {string}
 */
export function t(what, values = {}) {
  const { key, parameters } = typeof what === "string" ? say(what, values) : what;
  let entry = catalogues[state.language][key];
  if (entry === undefined) {
    console.error(`No message for "${key}"`);
    return key;
  }
  if (typeof entry !== "string") {
    const { count } = /** @type {{count: number | {number: string}}} */ (parameters);
    const amount = typeof count === "number" ? count : Number(count.number);
    entry = entry[formats().plurals.select(amount)] ?? entry.other;
  }
  return entry.replace(/\{\{|\}\}|\{(\w+)(?::(\w+))?\}/g, (field, name, unit) => {
    if (!name) return field[0];
    return unit ? t(`unit.${unit}`, { count: parameters[name] }) : word(parameters[name]);
  });
}

/** Marks a decimal string from the core as a number. @param {string} number */
export const exact = (number) => ({ number });

/** Every digit of a number or of a decimal string, the local way. @param {string | number} value */
export function formatNumber(value) {
  return formats()
    .numbers.format(/** @type {number} */ (value))
    .replace("-", "−");
}

/** A decimal string as a person would type it: no grouping. @param {string} value */
export const editableNumber = (value) =>
  state.language === "ru" ? value.replace(".", ",") : value;

/** @param {Parameter} value @returns {string} */
function word(value) {
  if (typeof value === "string") return value;
  if (typeof value === "number") return formatNumber(value);
  if (Array.isArray(value)) return value.map(word).join(", ");
  return "number" in value ? formatNumber(value.number) : t(value);
}

const FORMATS = Object.fromEntries(
  LANGUAGES.map((language) => [
    language,
    {
      numbers: new Intl.NumberFormat(language, { maximumFractionDigits: 100 }),
      plurals: new Intl.PluralRules(language),
    },
  ]),
);

const formats = () => FORMATS[state.language];
