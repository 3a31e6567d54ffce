/** The examples, and the scenario that the page opens on. */
import examples from "built:examples";
import { state, update } from "../state/store.js";
import { openDraft } from "./history.js";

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
