/** What the sections share: long lists that unfold, rows that light the ring, and offered layouts. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { sameNames } from "../state/edits.js";
import { trackOf } from "../state/equipment.js";
import { hasToday, redraw, state, update } from "../state/store.js";
import { showTrial } from "../work/trial.js";

/** @import { Highlight, Message, Track } from "../state/types" */

const MORE_ROWS = 100;

export let section = "rules";

/** @param {string} id */
export function openSection(id) {
  section = id;
  update({ highlight: null });
  // The link that led here is about to go, and would take the focus with it.
  if (document.activeElement?.closest(".plan-body"))
    /** @type {HTMLElement} */ (document.querySelector(`[data-testid=plan-${id}]`)).focus();
}

export const reportLink = () => html`
  <p class="plan-onward"><button class="link" data-testid="to-report" @click=${() => openSection("report")}>${t("brief.open")}</button></p>`;

/** A text that speaks of today has a twin, for when there is only the listed order. @param {string} key */
export const againstToday = (key) => (hasToday() ? key : `${key}_listed`);

/** Shows a list's first rows, and more on request. */
export class Unfolding {
  #rows = 0;
  #work = -1;

  constructor(firstRows = 12) {
    this.firstRows = firstRows;
  }

  /** @template Row @param {Row[]} rows */
  first(rows) {
    if (this.#work !== state.work) [this.#work, this.#rows] = [state.work, this.firstRows];
    return rows.slice(0, this.#rows);
  }

  /** @param {number} held The rows that the page has. @param {number} [all] Those that exist. */
  footer(held, all = held) {
    const shown = Math.min(held, this.#rows);
    if (shown >= all) return nothing;
    const more = () => {
      this.#rows += MORE_ROWS;
      redraw();
    };
    return html`
      <p class="toolbar plan-more">
        ${t("plan.shown", { shown, all })}
        ${shown < held ? html`<button class="small" @click=${more}>${t("plan.more")}</button>` : t("plan.rest_in_terminal")}
      </p>`;
  }
}

/** The highlight that a click has fixed, to which the ring returns. @type {{key: string, highlight: Highlight} | null} */
let held = null;
/** @type {Highlight | null} */
let pointed = null;

/** Anything else that sets or clears the ring's highlight lets go of ours. */
function holding() {
  if (
    state.highlight === null ||
    (state.highlight !== held?.highlight && state.highlight !== pointed)
  )
    held = null;
  return held;
}

/** @param {Highlight | null} highlight What the pointer or the focus is on. */
export function point(highlight) {
  const resting = holding()?.highlight ?? null;
  pointed = highlight;
  update({ highlight: highlight ?? resting });
}

/** A name that lights the ring while pointed at, and keeps it lit when pressed. @param {Highlight} highlight @param {unknown} label */
export function lightButton(highlight, label) {
  const key = JSON.stringify(highlight);
  const pressed = holding()?.key === key;
  const toggle = () => {
    held = pressed ? null : { key, highlight };
    update({ highlight: pressed ? null : highlight });
  };
  return html`<button class="link" aria-pressed=${pressed} title=${t("plan.light")} @click=${toggle}
    @mouseenter=${() => point(highlight)} @mouseleave=${() => point(null)}
    @focus=${() => point(highlight)} @blur=${() => point(null)}>${label}</button>`;
}

/** @param {string[]} order @param {Track} [track] */
export const isOnRing = (order, track = trackOf(state.draft)) =>
  state.view === "trial" &&
  state.trial?.overview.track === track &&
  sameNames(state.trial.layout.order, order);

/** Puts a layout on the ring, or takes it off again. @param {string[]} order @param {Message} name @param {unknown} label */
export function layoutButton(order, name, label) {
  const pressed = isOnRing(order) && t(state.trial?.label ?? name) === t(name);
  const toggle = () => (pressed ? update({ view: "best" }) : showTrial(order, name));
  return html`<button class="link" aria-pressed=${pressed} title=${t("plan.show_layout", { name })} @click=${toggle}>${label}</button>`;
}

/** A share from 0 to 1, as a length in CSS. @param {number} share */
export const along = (share) => `${(100 * (share || 0)).toFixed(2)}%`;

/** @param {string} value @param {string} largest */
export const bar = (value, largest) =>
  html`<span class="plan-bar" aria-hidden="true"><i style="width: ${along(Number(value) / Number(largest))}"></i></span>`;
