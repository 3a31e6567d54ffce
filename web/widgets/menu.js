/** A button that drops a list of buttons. */
import { html } from "lit-html";
import { icon } from "./icons.js";
import "./menu.css";

/** @returns {HTMLDetailsElement | null} */
const openMenu = () => document.querySelector("details.menu[open]");

document.addEventListener(
  "click",
  ({ target }) => {
    const menu = openMenu();
    const element = /** @type {Element} */ (target);
    if (!menu || (menu.contains(element) && !element.closest(".menu-items :is(button, a)"))) return;
    if (menu.contains(document.activeElement)) menu.querySelector("summary")?.focus();
    menu.open = false;
  },
  true,
);

/** @param {KeyboardEvent} event */
function onKey(event) {
  const menu = /** @type {HTMLDetailsElement} */ (event.currentTarget);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Escape" && menu.open) {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  } else if (step) {
    menu.open = true;
    const items = /** @type {HTMLElement[]} */ ([
      ...menu.querySelectorAll("summary, button:enabled, a"),
    ]);
    items
      .at((items.indexOf(/** @type {HTMLElement} */ (event.target)) + step) % items.length)
      ?.focus();
  } else return;
  event.preventDefault();
  event.stopPropagation();
}

/** @param {FocusEvent} event */
function onLeave({ currentTarget, relatedTarget }) {
  const menu = /** @type {HTMLDetailsElement} */ (currentTarget);
  if (relatedTarget && !menu.contains(/** @type {Node} */ (relatedTarget))) menu.open = false;
}

/** @param {string} testId @param {unknown} label @param {unknown} items Buttons or links. */
export const menu = (testId, label, items) => html`
  <details class="menu" @keydown=${onKey} @focusout=${onLeave}>
    <summary class="button quiet" data-testid=${testId}>${label}${icon("down")}</summary>
    <div class="menu-items">${items}</div>
  </details>`;
