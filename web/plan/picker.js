/** One of a list of layouts, picked for the ring. As the search improves it, the ring keeps up. */
import { redraw, state } from "../state/store.js";
import { showTrial } from "../work/trial.js";
import { isOnRing } from "./parts.js";

/** @import { Claim, Message, Track } from "../state/types" */
/** @typedef {{order: string[], label: Message, claim: Claim | null, track?: Track}} Offer */

/** @param {Offer | null} offer */
const gist = (offer) => JSON.stringify([offer?.order, offer?.claim, state.revision]);

export class Picker {
  /** @type {{key: unknown, work: number, offer: Offer | null}} */
  #picked = { key: null, work: -1, offer: null };
  #gist = "";

  /** What was last picked in this scenario. */
  get key() {
    return this.#picked.work === state.work ? this.#picked.key : null;
  }

  /** The same, but only while its layout is on the ring. */
  get shown() {
    const { offer } = this.#picked;
    return offer && isOnRing(offer.order, offer.track) ? this.key : null;
  }

  /** @param {unknown} key @param {Offer | null} offer It may have no layout yet. */
  pick(key, offer) {
    this.#picked = { key, work: state.work, offer };
    this.#gist = gist(offer);
    if (offer) showTrial(offer.order, offer.label, offer);
    redraw();
  }

  /** For use inside a view. @param {Offer | null} latest What the list now has for `key`. */
  follow(latest) {
    const { key, offer } = this.#picked;
    if (!latest || (offer && this.shown === null)) return;
    if (gist(latest) !== this.#gist) this.pick(key, latest);
  }
}
