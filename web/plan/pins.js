/** Changing the rules, and the pin that a click on the ring offers. Every site is named before it is set. */
import { html, nothing } from "lit-html";
import { say, t } from "../i18n.js";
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

/** Zero if today's layout is not known. @param {string} machine */
export const siteToday = (machine) => (state.draft.layout ?? []).indexOf(machine) + 1;

/** @param {Rule} rule */
export const isAsToday = (rule) => rule.type === "pin" && rule.site === siteToday(rule.machine);

/** @param {string} machine @param {Rule} rule */
const pins = (machine, rule) => rule.type === "pin" && rule.machine === machine;

/** A machine has one pin, so a new one replaces the old. @param {string} machine @param {number | null} site */
export function setPin(machine, site) {
  const others = (state.draft.rules ?? []).filter((rule) => !pins(machine, rule));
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
  const today = siteToday(machine);
  const pin = state.draft.rules?.find((rule) => pins(machine, rule));
  const pinned = pin?.type === "pin" ? pin.site : null;
  /** @param {string} name @param {number | null} to */
  const choice = (name, to, first = false) => html`
    <button class=${first ? "primary" : ""} data-testid="pin-${name}" ?autofocus=${first}
      @click=${(/** @type {Event} */ event) => {
        setPin(machine, to);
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
