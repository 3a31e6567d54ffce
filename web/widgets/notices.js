/** What the page has to tell: how a file was read, what failed, what can be done about it. */
import { html, nothing } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { repeat } from "lit-html/directives/repeat.js";
import { t } from "../i18n.js";
import { dismiss, state } from "../state/store.js";
import { icon } from "./icons.js";
import "./notices.css";

const ABOUT_THE_SCENARIO = ["reading", "merged", "today", "solving", "export"];

/** @type {WeakSet<Element>} */
const seen = new WeakSet();

/** @param {Element | undefined} notice */
function bringIntoSight(notice) {
  if (!notice || seen.has(notice)) return;
  seen.add(notice);
  queueMicrotask(() => notice.scrollIntoView({ block: "nearest" }));
}

/** They wait, undrawn, during an exercise; and mere news waits during a lecture too. @param {import("../state/types").Notice} notice */
function isWanted({ id, kind }) {
  const waits =
    state.tab === "practice" || (state.presenting && state.tab === "method" && kind === "info");
  return !(waits && ABOUT_THE_SCENARIO.includes(id));
}

export const noticesView = () => html`
  <div class="notices no-print" aria-live="polite">
    ${repeat(
      state.notices.filter(isWanted),
      (notice) => notice,
      ({ id, kind, message, details = [], actions = [] }) => html`
        <div class="notice ${kind}" data-testid="notice-${id}" role=${kind === "error" ? "alert" : nothing}
          ${ref(kind === "error" ? bringIntoSight : undefined)}>
          <div class="notice-text">
            ${t(message)}
            ${details.length ? html`<ul>${details.map((detail) => html`<li>${t(detail)}</li>`)}</ul>` : nothing}
          </div>
          ${actions.map(({ label, run }) => html`<button class="small" @click=${run}>${t(label)}</button>`)}
          <button class="icon-only quiet small" aria-label=${t("notice.dismiss")} @click=${() => dismiss(id)}>
            ${icon("close")}
          </button>
        </div>`,
    )}
  </div>`;
