/** Changing the rules, and the pin that a click on the ring offers. Every site is named before it is set. */
import { html, nothing } from "lit-html";
import { say, t } from "../i18n.js";
import { copiesOf, sitesOf } from "../state/equipment.js";
import { hasToday, redraw, state } from "../state/store.js";
import { askForToday } from "../today/today.js";
import { dialog } from "../widgets/dialog.js";
import { edit } from "../work/history.js";

/** @import { Rule } from "../state/types" */

/** The machine that was pressed, and where it stood on the ring then. @type {{machine: string, site: number} | null} */
let pressed = null;

/** @param {Rule} rule */
export const describe = (rule) => say(`rule.${rule.type}`, rule);

/** @param {Rule[]} rules */
export const setRules = (rules) => edit({ ...state.draft, rules });

/** Of several sites, the nearest to `site`. Zero if there is none. @param {number[]} sites @param {number} site */
const nearest = (sites, site) =>
  sites.toSorted((one, other) => Math.abs(one - site) - Math.abs(other - site))[0] ?? 0;

/** Zero if today's layout is not known. @param {string} machine @param {number} [near] Picks among its copies. */
export const siteToday = (machine, near = 0) => nearest(sitesOf(state.draft.layout, machine), near);

/** @param {Rule} rule */
export const isAsToday = (rule) =>
  rule.type === "pin" && state.draft.layout?.[rule.site - 1] === rule.machine;

/**
 * The pin that holds the copy on `site`. Null while that copy is free.
 * @param {string} machine @param {number} site
 */
function pinOf(machine, site) {
  const sites = (state.draft.rules ?? []).flatMap((rule) =>
    rule.type === "pin" && rule.machine === machine ? [rule.site] : [],
  );
  const isHeld = sites.includes(site) || sites.length >= copiesOf(state.draft, machine);
  return isHeld ? nearest(sites, site) : null;
}

/**
 * A copy has one pin, so a new one replaces the old.
 * @param {string} machine @param {number | null} site @param {number} [from] Where the copy stands.
 */
export function setPin(machine, site, from = site ?? 0) {
  const replaced = [pinOf(machine, from), site];
  const others = (state.draft.rules ?? []).filter(
    (rule) => !(rule.type === "pin" && rule.machine === machine && replaced.includes(rule.site)),
  );
  setRules(site === null ? others : [...others, { type: "pin", machine, site }]);
}

/** @param {typeof pressed} next */
export function offerPin(next) {
  pressed = next;
  redraw();
}

/** Closing it natively hands the focus back to the machine. @param {Event} event */
const close = ({ target }) => /** @type {Element} */ (target).closest("dialog")?.close();

export function pinDialog() {
  if (pressed && !state.draft.machines.includes(pressed.machine)) pressed = null;
  if (!pressed) return nothing;
  const { machine, site } = pressed;
  const today = siteToday(machine, site);
  const pinned = pinOf(machine, site);
  /** @param {string} name @param {number | null} to */
  const choice = (name, to, first = false) => html`
    <button class=${first ? "primary" : ""} data-testid="pin-${name}" ?autofocus=${first}
      @click=${(/** @type {Event} */ event) => {
        setPin(machine, to, site);
        close(event);
      }}>
      ${t(`plan.pin_${name}`, { site })}<small>${t(`plan.pin_${name}_about`, { site: to ?? pinned ?? site })}</small>
    </button>`;
  const keep = hasToday()
    ? choice("today", today, true)
    : html`<button class="primary" data-testid="pin-today" autofocus @click=${() => askForToday()}>
        ${t("plan.pin_today")}<small>${t("plan.pin_today_unknown")}</small>
      </button>`;
  return dialog(
    { id: "pin-dialog", title: t("plan.pin_title", { machine }), onClose: () => offerPin(null) },
    html`
      <div class="choices">
        ${pinned === today ? nothing : keep}
        ${pinned === null ? nothing : choice("free", null, pinned === today)}
        ${site === today || site === pinned ? nothing : choice("here", site)}
      </div>`,
  );
}
