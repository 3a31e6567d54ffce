/** The dialog that takes today's layout as a list, a file, the listed order, or a drag on the ring. */
import { html, nothing } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { ask, reasonOf } from "../core/core.js";
import { say, t } from "../i18n.js";
import { withEquipment } from "../state/equipment.js";
import { hasToday, notify, redraw, state, update } from "../state/store.js";
import { dialog } from "../widgets/dialog.js";
import { icon } from "../widgets/icons.js";
import { arrangeOnRing, confirmListedOrder, listedOrder, setToday } from "./today.js";

// Far more than a list of the most machines takes, and little enough to load without a thought.
const MOST_MEGABYTES = 50;

/** The last attempt of this opening of the dialog. @type {{problem?: import("../state/types").Message, busy?: boolean}} */
let attempt = {};

/** @param {Blob} source */
async function read(source) {
  const mine = /** @type {typeof attempt} */ ({ busy: true });
  attempt = mine;
  redraw();
  try {
    if (source.size > MOST_MEGABYTES * 2 ** 20) {
      mine.problem = say("file.too_large", { most: MOST_MEGABYTES });
      return;
    }
    const content = new Uint8Array(await source.arrayBuffer());
    const { layout, notes, ...equipment } = await ask("files.layout", {
      content,
      machines: state.draft.machines,
      copies: state.draft.copies,
    });
    if (attempt !== mine) return;
    setToday(layout, "best", withEquipment(state.draft, equipment));
    const [message, ...details] = notes;
    if (message) notify({ id: "today", kind: "info", message, details });
  } catch (error) {
    mine.problem = error instanceof DOMException ? say("import.unreadable") : reasonOf(error);
  } finally {
    mine.busy = false;
    redraw();
  }
}

/** @param {Event} event */
function onSubmit(event) {
  event.preventDefault();
  const list = /** @type {HTMLTextAreaElement} */ (document.getElementById("today-list"));
  read(new Blob([list.value]));
}

/** @param {KeyboardEvent} event */
const onKey = (event) =>
  event.key === "Enter" && (event.ctrlKey || event.metaKey) && onSubmit(event);

/** @param {Event} event */
function onFile({ target }) {
  const input = /** @type {HTMLInputElement} */ (target);
  if (input.files?.[0]) read(input.files[0]);
  input.value = "";
}

export function todayDialog() {
  const { askingToday, draft } = state;
  if (askingToday === null) {
    attempt = {};
    return nothing;
  }
  const { problem, busy = false } = attempt;
  return dialog(
    {
      id: "today-dialog",
      title: t("today.question"),
      onClose: () => update({ askingToday: null }),
    },
    html`
      <form @submit=${onSubmit} aria-busy=${busy}>
        <label for="today-list">${t("today.how")}</label>
        <textarea id="today-list" data-testid="today-list" rows="7" required autofocus spellcheck="false" autocapitalize="off"
          aria-describedby="today-problem" @keydown=${onKey}
          .value=${guard([askingToday], () => askingToday || (draft.layout ?? []).join("\n"))}></textarea>
        <p id="today-problem" data-testid="today-problem" role="alert">${problem ? t(problem) : nothing}</p>
        <div class="toolbar">
          <button class="primary" data-testid="today-confirm">${t("today.confirm")}</button>
          <label class="button">${icon("open")}${t("today.open")}
            <input class="visually-hidden" type="file" data-testid="today-file" @change=${onFile}>
          </label>
        </div>
      </form>
      <div class="choices">
        <button data-testid="today-arrange" ?disabled=${!state.checked?.overview} @click=${arrangeOnRing}>
          ${t("today.arrange")}<small>${t("today.arrange_about")}</small>
        </button>
        <button data-testid="today-listed" @click=${confirmListedOrder}>
          ${t("today.as_listed")}<small class="listed">${listedOrder()}</small>
        </button>
        ${
          hasToday()
            ? html`<button data-testid="today-forget" @click=${() => setToday(null)}>
                ${t("today.forget")}<small>${t("today.forget_about")}</small>
              </button>`
            : nothing
        }
      </div>`,
  );
}
