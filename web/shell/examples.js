/** The examples menu, and the scenario that the page opens on. */
import examples from "built:examples";
import { html } from "lit-html";
import { resumeTyping } from "../grid/grid.js";
import { t } from "../i18n.js";
import { state, update } from "../state/store.js";
import { menu } from "../widgets/menu.js";
import { openDraft } from "../work/history.js";

/** @import { Draft } from "../state/types" */

const ALL = Object.values(examples.drafts).flatMap((versions) => Object.values(versions));

/** Which example this is, exactly as it comes, or -1. @param {Draft} draft */
export const exampleNumber = (draft) => ALL.indexOf(draft);

/**
 * The paper's example, which is the default, shows the answer that the build worked out until the
 * worker has its own.
 * @param {number} [number]
 */
export function openExample(number = -1) {
  const { paper } = examples.drafts;
  openDraft(ALL[number] ?? paper[state.language]);
  if (!Object.values(paper).includes(state.draft)) return;
  const { checked, best } = examples.opening;
  const { overview } = checked;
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

function startFromNothing() {
  openDraft(blank());
  resumeTyping({ sheet: "routes", row: 0, column: 3, text: "" });
}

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
    html`<hr><button data-testid="example-blank" @click=${startFromNothing}>${t("examples.blank")}</button>`,
  ]);
