/** A modal dialog, open for as long as a view returns it. */
import { html } from "lit-html";
import { ref } from "lit-html/directives/ref.js";
import { t } from "../i18n.js";
import { icon } from "./icons.js";
import "./dialog.css";

/** @param {Element | undefined} element */
function open(element) {
  queueMicrotask(() => {
    if (element instanceof HTMLDialogElement && element.isConnected && !element.open)
      element.showModal();
  });
}

/** @param {Event} event */
const close = ({ target }) => /** @type {Element} */ (target).closest("dialog")?.close();

/**
 * @param {{id: string, title: string, onClose: () => void}} about `id` is its class and test id.
 * @param {unknown} body
 */
export const dialog = ({ id, title, onClose }, body) => html`
  <dialog class=${id} data-testid=${id} aria-labelledby="${id}-title" ${ref(open)} @close=${onClose}>
    <div class="dialog-head">
      <h2 id="${id}-title">${title}</h2>
      <button class="icon-only quiet" aria-label=${t("page.close")} @click=${close}>${icon("close")}</button>
    </div>
    ${body}
  </dialog>`;
