/** Why the core gave no answer, as a message for the user. */
import { say, t } from "../i18n.js";

/** @import { Message } from "./bridge" */

export class CoreError extends Error {
  /** @param {Message} reason */
  constructor(reason) {
    super(t(reason));
    this.reason = reason;
  }
}

/** @param {unknown} error @returns {Message} */
export function reasonOf(error) {
  if (error instanceof CoreError) return error.reason;
  if (isLackOfMemory(error)) return say("page.no_memory");
  console.error(error);
  return say("page.fault", { detail: String(error) });
}

/** An error crosses from a worker as text, and each engine has its own words. @param {unknown} cause */
export const isLackOfMemory = (cause) =>
  /out of memory|\bOOM\b|MemoryError|allocation failed|(cannot|could not) (allocate|enlarge) memory|allocation size overflow|invalid string length/i.test(
    String(cause),
  );

/** @param {unknown} cause What was thrown as a worker started. */
export function whyNotStarted(cause) {
  const text = String(cause);
  if (/Content.Security.Policy|\bCSP\b|unsafe-eval|SecurityError/i.test(text))
    return say("worker.policy");
  if (typeof WebAssembly === "undefined") return say("worker.no_webassembly");
  if (isLackOfMemory(text)) return say("page.no_memory");
  const [, name, status] = text.match(/No download of ([\w.-]+?)(?:: (\d+))?(?:\s|$)/) ?? [];
  if (status) return say("worker.file_refused", { name, status });
  if (name) return say("worker.file_unreached", { name });
  return say("worker.not_started", { cause: text.trim().split("\n").at(-1)?.slice(0, 200) ?? "" });
}
