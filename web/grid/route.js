/** A route in a cell: as text that the core reads back unchanged, and with its lit steps. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { state } from "../state/store.js";

/** @import { Station } from "../state/types" */

// A cell has room for far fewer, and the editor holds them all.
const MOST_SHOWN_STEPS = 40;

/** @param {string[]} steps */
export function joinRoute(steps) {
  const risky = steps.length === 1 ? /[^\p{L}\p{N}_.]/u : /[>→⇒➔➜➝⟶⇨►▶"]|^\s|\s\s|[^\S ]|[\s=–—-]$/;
  return steps
    .map((name) => (risky.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(" > ");
}

/** @param {Station} from @param {Station} to */
const isLit = (from, to) =>
  state.highlight?.steps?.some((step) => step.from === from && step.to === to) ?? false;

/** Whether the machine at this index is an end of a lit step. @param {string[]} route @param {number} index */
export function stepIsLit(route, index) {
  if (!state.highlight || index >= route.length) return false;
  return (
    isLit(route[index - 1] ?? null, route[index]) || isLit(route[index], route[index + 1] ?? null)
  );
}

/** The store is shown only while a step from it or to it is lit. @param {string[]} route */
export function routeView(route) {
  const arrow = (/** @type {boolean} */ lit) =>
    html`<span class="arrow ${lit ? "lit" : ""}">&nbsp;› </span>`;
  const store = html`<span class="lit">${t("ring.store")}</span>`;
  return html`${isLit(null, route[0]) ? [store, arrow(true)] : nothing}${route
    .slice(0, MOST_SHOWN_STEPS)
    .map(
      (name, index) =>
        html`${index ? arrow(isLit(route[index - 1], name)) : nothing}<span class=${stepIsLit(route, index) ? "lit" : ""}>${name}</span>`,
    )}${route.length > MOST_SHOWN_STEPS ? " …" : nothing}${isLit(route[route.length - 1], null) ? [arrow(true), store] : nothing}`;
}
