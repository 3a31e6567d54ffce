/** What two searches of one scenario know together. */

/** @import { Best } from "./bridge" */

/**
 * The better layout, with the higher bound. Rounding to a float never reverses two decimals, and a
 * proof rests only on their exact digits.
 * @param {(Best | undefined)[]} answers @param {boolean} isExact @returns {Best | undefined}
 */
export function joined([first, second], isExact) {
  if (first?.status !== "feasible" || !second?.layout) return first;
  if (second.status === "optimal") return second;
  const best = Number(second.value) < Number(first.value) ? second : first;
  const { bound } = Number(second.bound) > Number(first.bound) ? second : first;
  if (bound === best.bound) return best;
  if (bound === best.value && isExact) return { ...best, bound, gap: "0", status: "optimal" };
  const gap = 100 * (1 - Number(bound) / Number(best.value));
  const places = Math.min(Math.max(1, -Math.floor(Math.log10(gap))), 15);
  return { ...best, bound, gap: gap.toFixed(places).replace(/\.?0+$/, "") };
}
