/** Handing the user a file. */
import { state } from "../state/store.js";

/** Names it after the scenario. @param {Blob | null} blob @param {string} ending Such as "csv". */
export function download(blob, ending) {
  if (!blob) return;
  const stem = (state.draft.title ?? "").replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = `${[...stem].slice(0, 60).join("") || "loop-layout"}.${ending}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
