/** Keeps one opened scenario as it is edited. It finishes its writing even after another is opened. */
import { difference, fits, rowsOf } from "../core/patch.js";
import { dropUnusedSnapshots, writeEntry } from "./entries.js";
import { glimpseOf } from "./glimpse.js";
import { holdTab, Warning } from "./safety.js";
import { isKept, newId, writeSnapshot } from "./snapshots.js";

/** @import { Draft, Typing } from "../state/types" */
/** @import { About, Work } from "./entries.js" */
/** @import { Snapshot } from "./snapshots.js" */

// A patch of this length is written at every key unfelt. A longer one waits for a new snapshot.
const LONGEST_PATCH = 250_000;

export class Keeper {
  /** The entry that holds the scenario as it is now. Null while there is none. @type {About | null} */
  entry;
  /** Whether this tab made the entry, perhaps before a reload. */
  isMine;

  #id = newId();
  #warning = new Warning("storage");
  /** The entry as it was last written or opened. @type {About | null} */
  #last;
  /** @type {{draft: Draft, typing: Typing | null} | null} */
  #work;
  /** @type {Snapshot | null} */
  #snapshot;
  #isWritingSnapshot = false;
  /** There was no room for its snapshot, so mere typing does not try again. @type {Draft | null} */
  #refused = null;
  #link = "";
  /** @type {Pick<About, "created" | "glimpse" | "replaces">} */
  #facts;

  /**
   * @param {() => void} onChange Of `entry`.
   * @param {{about: About, work: Work, isMine: boolean}} [opened]
   */
  constructor(onChange, opened) {
    const { about = null, work = null, isMine = false } = opened ?? {};
    this.onChange = onChange;
    this.entry = about;
    this.isMine = isMine;
    this.#last = about;
    this.#work = work;
    this.#snapshot = work?.snapshot ?? null;
    this.#facts = { created: Date.now(), glimpse: about?.glimpse };
    if (about && isMine) {
      this.#facts.created = about.created ?? about.saved;
      this.#facts.replaces = { id: about.id, saved: about.saved };
    }
  }

  /** @param {Draft} draft @param {Typing | null} typing @param {Draft | null} before The edit. */
  save(draft, typing, before) {
    this.#facts.glimpse = glimpseOf(draft, before, this.#facts.glimpse);
    if (draft !== this.#work?.draft) this.#link = "";
    this.#work = { draft, typing };
    this.#write();
  }

  /** The address now holds the scenario. @param {string} link Its digest. */
  noteLink(link) {
    if (link === this.#link) return;
    this.#link = link;
    if (this.entry?.id === this.#id) this.#write();
  }

  #write() {
    if (!this.#work) return;
    const { draft, typing } = this.#work;
    const snapshot = this.#snapshot;
    const patch = difference(snapshot?.rows ?? [], draft);
    if (!fits(patch, LONGEST_PATCH)) return this.#renewSnapshot(draft);
    /** @type {About} */
    const about = {
      ...this.#facts,
      id: this.#id,
      saved: Math.max(Date.now(), (this.#last?.saved ?? 0) + 1),
      title: draft.title ?? "",
      machines: draft.machines.length,
      products: draft.products?.length ?? 0,
      link: this.#link,
    };
    const { isSafe, done } = writeEntry(about, { snapshot: snapshot?.name, patch, typing });
    this.#last = about;
    this.isMine = true;
    this.#hold(about);
    (isSafe ? done : holdTab(done)).then(
      () => (this.#last === about ? this.#confirm(snapshot) : undefined),
      (error) => (this.#last === about ? this.#fail(error) : undefined),
    );
  }

  /** @param {Snapshot | null} snapshot */
  async #confirm(snapshot) {
    this.#warning.clear();
    if (!snapshot || (await isKept(snapshot.name).catch(() => true))) return;
    if (this.#snapshot === snapshot) this.#snapshot = null;
    this.#write();
  }

  /** Edits go on meanwhile, and the latest is written after it. @param {Draft} draft */
  #renewSnapshot(draft) {
    this.#hold(null);
    if (this.#isWritingSnapshot || draft === this.#refused) return;
    this.#isWritingSnapshot = true;
    const released = this.#snapshot?.name.id;
    holdTab(writeSnapshot(rowsOf(draft))).then(
      (snapshot) => {
        this.#isWritingSnapshot = false;
        this.#snapshot = snapshot;
        this.#write();
        if (released) dropUnusedSnapshots(released);
      },
      (error) => {
        this.#isWritingSnapshot = false;
        this.#refused = draft;
        this.#fail(error);
      },
    );
  }

  /** @param {unknown} error */
  #fail(error) {
    this.#hold(null);
    this.#warning.raise(error);
  }

  /** @param {About | null} entry */
  #hold(entry) {
    this.entry = entry;
    this.onChange();
  }
}
