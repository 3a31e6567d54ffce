/** The examples menu. */
import examples from "built:examples";
import { html } from "lit-html";
import { ROUTE_COLUMN } from "../grid/products.js";
import { t } from "../i18n.js";
import { state, update } from "../state/store.js";
import { menu } from "../widgets/menu.js";
import { openDraft, resumeTyping } from "../work/history.js";

function startFromNothing() {
  update({ tab: "products" });
  openDraft({ version: 1, machines: [], products: [] });
  resumeTyping({ sheet: "routes", row: 0, column: ROUTE_COLUMN, text: "" });
}

export const examplesMenu = () =>
  menu("examples", t("examples.title"), [
    Object.entries(examples.drafts).map(([name, versions]) => {
      const draft = versions[state.language];
      const size = t("grid.machine_count", { count: draft.machines.length });
      return html`
        <button data-testid="example-${name}" @click=${() => openDraft(draft)}>
          ${t(`examples.${name}`)}
          <small>${size} · ${draft.track ? `${t(`track.${draft.track}`).toLowerCase()} · ` : ""}${t(name === "paper" ? "examples.published" : "examples.made_up")}</small>
        </button>`;
    }),
    html`<hr><button data-testid="example-blank" @click=${startFromNothing}>${t("examples.blank")}</button>`,
  ]);
