/** What the page has to tell: how a file was read, what failed, what can be done about it. */
import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import { dismiss, state } from "../state/store.js";
import { icon } from "./icons.js";
import "./notices.css";

export const noticesView = () => html`
  <div class="notices no-print" aria-live="polite">
    ${state.notices.map(
      ({ id, kind, message, details = [], actions = [] }) => html`
        <div class="notice ${kind}" data-testid="notice-${id}" role=${kind === "error" ? "alert" : nothing}>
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
