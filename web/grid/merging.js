/** Two machines that are one: the warning about names that look alike, and the merge. */
import { html } from "lit-html";
import { ask, reasonOf } from "../core/core.js";
import { Query } from "../core/query.js";
import { say, t } from "../i18n.js";
import { mergeMachines } from "../state/machines.js";
import { dismiss, notify, redraw, state, subscribe } from "../state/store.js";
import { edit, undo } from "../work/history.js";

/** @import { Draft } from "../state/types" */
/** @import { Twin } from "../core/bridge" */

const MOST_SHOWN_TWINS = 2;

const twins = new Query("machines.twins");
/** The pairs that the user has said are two machines. @type {Set<string>} */
const different = new Set();
/** The revision that the last merge made. Its notice must not offer to undo a later edit. */
let mergedAt = -1;

subscribe(() => {
  if (mergedAt < 0 || mergedAt === state.revision) return;
  mergedAt = -1;
  dismiss("merged");
});

/** One step of undo. @param {string} old @param {string} kept */
export async function merge(old, kept) {
  const { revision } = state;
  try {
    const draft = state.draft.flows ? await withJoinedFlows(state.draft, old, kept) : state.draft;
    if (revision !== state.revision) return;
    const merged = mergeMachines(draft, old, kept);
    const count = (draft.rules?.length ?? 0) - (merged.rules?.length ?? 0);
    edit(merged);
    mergedAt = state.revision;
    notify({
      id: "merged",
      kind: "info",
      message: say("grid.merged", { old, kept }),
      details: count ? [say("grid.merged_rules", { count })] : [],
      actions: [{ label: say("grid.undo"), run: undo }],
    });
  } catch (error) {
    notify({ id: "merged", kind: "error", message: reasonOf(error) });
  }
}

/** @param {Draft} draft @param {string} old @param {string} kept @returns {Promise<Draft>} */
async function withJoinedFlows(draft, old, kept) {
  const joined = await ask("machines.joined_flows", { scenario: draft, first: old, second: kept });
  const at = draft.machines.indexOf(kept);
  return {
    ...draft,
    flows: draft.flows?.map((row, from) =>
      from === at ? joined.outgoing : row.with(at, joined.incoming[from]),
    ),
    from_store: draft.from_store?.with(at, joined.from_store),
    to_store: draft.to_store?.with(at, joined.to_store),
  };
}

/** @param {Twin} twin */
const keyOf = ({ name, other }) => JSON.stringify([state.work, ...[name, other].sort()]);

/** Items for the list of remarks under the grid. */
export function twinRemarks() {
  const { checked, revision, best, draft } = state;
  // The first answer goes ahead of this question.
  const answered = best?.revision === revision;
  if (checked?.revision === revision && checked.overview && answered && state.worker === "ready")
    twins.about();
  /** @param {Twin} twin */
  const keepApart = (twin) => {
    different.add(keyOf(twin));
    redraw();
  };
  return (twins.answer ?? [])
    .filter((twin) => !different.has(keyOf(twin)))
    .filter(({ name, other }) => draft.machines.includes(name) && draft.machines.includes(other))
    .slice(0, MOST_SHOWN_TWINS)
    .map(
      (twin) => html`
        <li class="twins" data-testid="twins">
          <span>${t("grid.twins", twin)}</span>
          <button class="small" data-testid="merge-twins" @click=${() => merge(twin.name, twin.other)}>${t("grid.merge", twin)}</button>
          <button class="small quiet" @click=${() => keepApart(twin)}>${t("grid.keep_apart")}</button>
        </li>`,
    );
}
