/** The exercise in the address: `seed=7&machines=5&products=4&revisits=yes&difficulty=single`. */
import { say } from "../i18n.js";
import { keepInAddress } from "../keeping/place.js";
import { FIRST, openLinked, session } from "./session.js";

/** @import { ExerciseSettings } from "../core/bridge" */

const REVISITS = new Map([
  ...["yes", "true", "1"].map((word) => /** @type {const} */ ([word, true])),
  ...["no", "false", "0"].map((word) => /** @type {const} */ ([word, false])),
]);

/** The core knows the limits, and refuses −1 by naming them. @param {string} text */
const wholeNumber = (text) => (/^\d{1,15}$/.test(text.trim()) ? Number(text) : -1);

/** @param {ExerciseSettings} settings */
const inWords = ({ seed, machines, products, revisits, difficulty }) => ({
  seed: String(seed),
  machines: String(machines),
  products: String(products),
  revisits: revisits ? "yes" : "no",
  difficulty,
});

keepInAddress("practice", {
  names: Object.keys(FIRST),
  write: () => (session.exercise && !session.loading ? inWords(session.exercise.settings) : null),
  read(given) {
    // What a link leaves out is the default, so that it gives every student the same exercise.
    const values = { ...inWords(FIRST), ...given };
    const revisits = REVISITS.get(values.revisits.toLowerCase());
    const settings = {
      seed: wholeNumber(values.seed),
      machines: wholeNumber(values.machines),
      products: wholeNumber(values.products),
      revisits: revisits ?? true,
      difficulty: values.difficulty,
    };
    openLinked(settings, revisits === undefined ? say("practice.bad_revisits") : null);
  },
});
