/** The examples menu, and the scenario that the page opens on. */
import examples from "built:examples";
import { html } from "lit-html";
import { t } from "../i18n.js";
import { state, update } from "../state/store.js";
import { openDraft } from "../state/work.js";
import { menu } from "./menu.js";

/** @import { Draft } from "../state/types" */

/** An example as it comes is not the user's work, so it is not kept. @param {Draft} draft */
export const isExample = (draft) =>
  Object.values(examples.drafts).some((versions) => Object.values(versions).includes(draft));

/** Shows the paper's example with the answer that the build worked out, until the worker has its own. */
export function openFirstExample() {
  const { checked, best } = examples.opening;
  const { overview } = checked;
  openDraft(examples.drafts.paper[state.language]);
  const { revision } = state;
  update({ checked: { ...checked, revision }, best: overview && { ...best, overview, revision } });
}

const blank = () => ({
  version: 1,
  machines: [],
  products: [
    { name: "1", weight: "1", quantity: "1", route: { typed: "", language: state.language } },
  ],
});

export const examplesMenu = () =>
  menu("examples", t("examples.title"), [
    Object.entries(examples.drafts).map(([name, versions]) => {
      const draft = versions[state.language];
      const size = t("grid.machine_count", { count: draft.machines.length });
      return html`
        <button data-testid="example-${name}" @click=${() => openDraft(draft)}>
          ${t(`examples.${name}`)}
          <small>${size} · ${t(name === "paper" ? "examples.published" : "examples.made_up")}</small>
        </button>`;
    }),
    html`<hr><button data-testid="example-blank" @click=${() => openDraft(blank())}>${t("examples.blank")}</button>`,
  ]);
