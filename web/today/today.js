/** Today's layout comes from the user alone. These are the ways of asking for it. */
import { html } from "lit-html";
import { say, t } from "../i18n.js";
import { dismiss, state, update } from "../state/store.js";
import { edit } from "../work/history.js";
import { showTrial } from "../work/trial.js";
import "./today.css";

const MOST_PREVIEWED = 30;

/** Opens the dialog. @param {string} [text] A list to start from. */
export const askForToday = (text = "") => update({ askingToday: text });

/** @param {string[] | null} layout @param {"today" | "best"} [view] What the ring then shows. */
export function setToday(layout, view = "best", draft = state.draft) {
  edit({ ...draft, layout });
  dismiss("today");
  update({ view, trial: null, askingToday: null });
}

export const confirmListedOrder = () => setToday(state.draft.machines);

/** A trial to drag into shape. It is today's only once the user says so. */
export function arrangeOnRing() {
  const { layout, machines } = state.draft;
  update({ askingToday: null, product: null });
  showTrial(
    state.checked?.overview?.today.order ?? machines,
    say(layout ? "view.today" : "view.listed"),
  );
  document.querySelector(".ring-pane")?.scrollIntoView({ block: "nearest" });
}

export function listedOrder() {
  const { machines } = state.draft;
  const more = machines.length > MOST_PREVIEWED ? " › …" : "";
  return machines.slice(0, MOST_PREVIEWED).join(" › ") + more;
}

export const invitation = () => html`
  <div class="invitation no-print" data-testid="invitation">
    <p><b>${t("today.question")}</b> ${t("today.why")}</p>
    <p class="invitation-ways">
      <button class="small" data-testid="give-today" @click=${() => askForToday()}>${t("today.give")}</button>
      <button class="small" data-testid="confirm-listed" title=${listedOrder()} @click=${confirmListedOrder}>${t("today.as_listed")}</button>
      <span class="listed">${listedOrder()}</span>
    </p>
  </div>`;
