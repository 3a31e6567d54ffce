/** Each step's formulas in MathML, with the paper's numbers. */
import { html, mathml, nothing } from "lit-html";
import { t } from "../i18n.js";

/** @typedef {unknown} Part A letter, a number, a sign, an array of parts, or MathML. */

/** @param {Part} part @returns {unknown} */
function set(part) {
  if (Array.isArray(part)) return mathml`<mrow>${part.map(set)}</mrow>`;
  if (typeof part === "number") return mathml`<mn>${part}</mn>`;
  if (typeof part !== "string") return part;
  return /^\p{L}$/u.test(part)
    ? mathml`<mi mathvariant=${part === "Δ" ? "normal" : nothing}>${part}</mi>`
    : mathml`<mo stretchy="false">${part}</mo>`;
}

/** @param {Part} base @param {Part} index */
const sub = (base, index) => mathml`<msub>${set(base)}${set(index)}</msub>`;
/** @param {Part} base @param {Part} index */
const sup = (base, index) => mathml`<msup>${set(base)}${set(index)}</msup>`;
/** @param {Part} under @param {Part} [over] */
const sum = (under, over = []) =>
  mathml`<munderover><mo>∑</mo>${set(under)}${set(over)}</munderover>`;
/** @param {string} key */
const words = (key) => mathml`<mtext>${t(key)}</mtext>`;
/** @param {string} row @param {string} column */
const onSites = (row, column) => [sub("s", row), sub("s", column)];

const ofP = ["(", "P", ")"];
const space = mathml`<mspace width="0.4em"></mspace>`;
const prefix = [0, ",", sub("s", 1), ",", "…", ",", sub("s", "k")];
const timesInCell = mathml`<msubsup>${set("l")}${set(onSites("k", "r"))}${set("j")}</msubsup>`;
const half = mathml`<mfrac>${set(["C", "−", "U", ofP])}${set(2)}</mfrac>`;
const argMax = mathml`<munder><mo movablelimits="false">arg max</mo>${set(["P", "∈", "M"])}</munder>`;

/** By step: each formula, and its number in the paper. @type {(() => [Part, string?][])[]} */
// biome-ignore format: a formula reads best on one line
const FORMULAS = [
  () => [[[sub("D", ["k", "r"]), "=", ["{", "j", "∣", "k", "→", "r", space, words("lesson.in_route"), space, "j", "}"]]]],
  () => [[[sub("V", "j"), ofP, "=", sum(["k", ">", "r"]), timesInCell], "2"]],
  () => [
    [[sub("Q", ["k", "r"]), "=", sum(["j", "∈", sub("D", ["k", "r"])]), sub("q", "j"), sub("N", "j")], "5"],
    [[sum("r"), sub("Q", ["k", "r"]), "=", sum("r"), sub("Q", ["r", "k"])], "6"],
  ],
  () => [[["G", ofP, "=", sum("j"), sub("q", "j"), sub("N", "j"), sub("V", "j"), ofP, "=", sum(["k", ">", "r"]), sub("Q", onSites("k", "r"))], "7"]],
  () => [[["Δ", "=", "Q", "−", sup("Q", mathml`<mi mathvariant="normal">T</mi>`)]], [["G", ofP, "=", half], "8"]],
  () => [
    [[sum(["i", "=", "k", "+", 1], "r"), sub("Δ", onSites("k", "i")), "≥", 0]],
    [[sum(["i", "=", "r"], ["k", "−", 1]), sub("Δ", onSites("i", "k")), "≥", 0], "*"],
  ],
  () => [[[["(", prefix, ")"], space, words("lesson.breaks"), "⇒", ["(", prefix, ",", "…", ")"], "∉", "M"]]],
  () => [[[sup("P", "*"), "=", argMax, "U", ofP]]],
];

/** @param {number} step From 1. */
export function formulaView(step) {
  const where = { 2: "lesson.where_2", 4: "lesson.where_site", 6: "lesson.where_site" }[step];
  return html`
    <div class="formulas">
      ${FORMULAS[step - 1]().map(
        ([formula, number]) => html`
          <span class="formula">
            <math displaystyle="true">${set(formula)}</math>${number ? html`<span class="muted">(${number})</span>` : nothing}
          </span>`,
      )}
      ${where ? html`<span class="aside">${t(where)}</span>` : nothing}
    </div>`;
}
