/** How safe the saved work is: from a closing tab, from a full disk, and from the browser's tidying. */
import { save as saveFile } from "../files/export.js";
import { say } from "../i18n.js";
import { dismiss, notify } from "../state/store.js";

let unfinished = 0;
let askedToPersist = false;

/** @param {BeforeUnloadEvent} event */
const askFirst = (event) => event.preventDefault();

/** Until the writing ends, the browser asks before it closes the tab. @template T @param {Promise<T>} writing */
export function holdTab(writing) {
  unfinished++;
  addEventListener("beforeunload", askFirst);
  return writing.finally(() => {
    if (--unfinished === 0) removeEventListener("beforeunload", askFirst);
  });
}

/** Firefox puts the question to the user, so it waits until there is work of theirs to keep. */
export function askToPersist() {
  if (askedToPersist) return;
  askedToPersist = true;
  navigator.storage?.persist?.().catch(() => {});
}

/** The key of a sentence on how long this browser will keep the work. */
export async function prospect() {
  // Every browser on an iPhone is Safari inside. It does not say that persistence stops its clearing.
  if (navigator.vendor.startsWith("Apple")) return "recent.safari";
  const isLasting = await navigator.storage?.persisted?.().catch(() => false);
  return isLasting ? "recent.lasting" : "recent.fragile";
}

/** Tells of a failure to save once, and takes that back when a save succeeds. */
export class Warning {
  isUp = false;

  /** @param {"storage" | "answers"} subject The scenario, or a student's answers. */
  constructor(subject) {
    this.subject = subject;
  }

  /** @param {unknown} error */
  raise(error) {
    if (this.isUp) return;
    this.isUp = true;
    const { subject } = this;
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const toFile = { label: say("share.save_file"), run: () => saveFile("json") };
    const message = say(
      subject === "answers" ? "storage.no_answers" : isFull ? "storage.full" : "storage.blocked",
    );
    notify({
      id: subject,
      kind: "warning",
      message,
      actions: subject === "storage" ? [toFile] : [],
    });
  }

  clear() {
    if (this.isUp) dismiss(this.subject);
    this.isUp = false;
  }
}
