/** The exercise on screen and the student's work on it, which outlives a reload. */
import { ask, reasonOf, run } from "../core/core.js";
import { say } from "../i18n.js";
import { loadPractice, savePractice } from "../keeping/practice.js";
import { redraw, state } from "../state/store.js";

/** @import { Message } from "../state/types" */
/** @import { ExerciseSettings, Mark, OpenExercise } from "../core/bridge" */
/** @import { Attempt, Task } from "./types" */

/** @type {Task[]} */
export const TASKS = ["laps", "loads", "increments", "turnover", "layout"];

/** @type {ExerciseSettings} */
export const FIRST = { seed: 1, machines: 5, products: 4, revisits: true, difficulty: "single" };

export const session = {
  /** As the form has them; the exercise keeps its own until these give a new one. @type {ExerciseSettings} */
  settings: { ...FIRST },
  /** @type {OpenExercise | null} */
  exercise: null,
  attempt: freshAttempt(),
  /** @type {Message | null} */
  problem: null,
  started: false,
  loading: false,
  /** The marked cell whose hint is on show, and the one whose answer is too. */
  hinted: "",
  revealed: "",
};

let loading = new AbortController();

/** @returns {Attempt} */
function freshAttempt() {
  return { answers: {}, marks: {}, done: [], task: "laps" };
}

/** @param {ExerciseSettings} settings */
const keyFor = ({ seed, machines, products, revisits, difficulty }) =>
  [seed, machines, products, revisits, difficulty].join("-");

/** Opens the exercise that was last worked on here. */
export async function begin() {
  Object.assign(session, { started: true, loading: true });
  await choose({ ...FIRST, ...(await loadPractice("last")) });
  if (!session.exercise && !session.loading) await choose(FIRST);
}

/**
 * Opens a link's exercise, or says why it cannot and which one is shown instead.
 * @param {ExerciseSettings} settings @param {Message | null} fault One that the core would not see.
 */
export async function openLinked(settings, fault) {
  session.started = true;
  if (!fault) await choose(settings);
  const reason = fault ?? session.problem;
  if (!reason) return;
  await choose(session.exercise?.settings ?? FIRST);
  if (!session.exercise) return;
  const seed = String(session.exercise.settings.seed);
  session.problem = say("practice.bad_link", { reason, seed });
  redraw();
}

/** @param {Partial<ExerciseSettings>} changes */
export async function choose(changes) {
  loading.abort();
  const control = new AbortController();
  loading = control;
  const { seed, machines, products, revisits, difficulty } = { ...session.settings, ...changes };
  const settings = { seed, machines, products, revisits, difficulty };
  Object.assign(session, { settings, loading: true, problem: null });
  redraw();
  const outcome = await run("practice.exercise", { settings }, { signal: control.signal }).then(
    async ({ answer }) => ({
      exercise: answer,
      attempt: await savedAttempt(settings),
      hinted: "",
      revealed: "",
    }),
    (error) => ({ problem: reasonOf(error) }),
  );
  if (loading !== control) return;
  Object.assign(session, outcome, { loading: false });
  if (!session.problem) savePractice("last", settings);
  redraw();
}

/** @param {ExerciseSettings} settings @returns {Promise<Attempt>} */
async function savedAttempt(settings) {
  const saved = await loadPractice(keyFor(settings));
  const whole = TASKS.includes(saved?.task) && Array.isArray(saved.done) && saved.answers;
  return whole ? { ...saved, marks: {} } : freshAttempt();
}

function changed() {
  const { exercise, attempt } = session;
  if (exercise) savePractice(keyFor(exercise.settings), { ...attempt, marks: {} });
  redraw();
}

/** The sites of a layout are marked together. @param {string} cell */
export const markKey = (cell) => (cell.startsWith("layout") ? "layout" : cell);

/** @param {string} cell @param {string} text */
export function answer(cell, text) {
  const { attempt } = session;
  attempt.answers[cell] = text;
  delete attempt.marks[markKey(cell)];
  attempt.done = attempt.done.filter((task) => !cell.startsWith(task));
  changed();
}

/** @param {Task} task */
export function openTask(task) {
  session.attempt.task = task;
  changed();
}

export function clearAttempt() {
  session.attempt = freshAttempt();
  changed();
}

/** The keys of the open task's cells that are marked as wrong or missing. */
export function faults() {
  const { marks, task } = session.attempt;
  return Object.keys(marks).filter((key) => key.startsWith(task) && marks[key].verdict !== "right");
}

/** Marks the open task. */
export async function check() {
  const { exercise, attempt } = session;
  if (!exercise) return;
  const { task } = attempt;
  const answers = { ...attempt.answers };
  try {
    /** @type {Record<string, Mark>} */
    const all = await ask("practice.mark", {
      settings: exercise.settings,
      answers,
      language: state.language,
    });
    if (session.attempt !== attempt || JSON.stringify(answers) !== JSON.stringify(attempt.answers))
      return;
    const marks = Object.entries(all).filter(([key]) => key.startsWith(task));
    for (const [key] of marks) delete attempt.marks[key];
    Object.assign(attempt.marks, Object.fromEntries(marks));
    if (marks.every(([, { verdict }]) => verdict === "right"))
      attempt.done = [...new Set([...attempt.done, task])];
    session.hinted = marks.find(([, { verdict }]) => verdict === "wrong")?.[0] ?? "";
    session.revealed = "";
  } catch (error) {
    session.problem = reasonOf(error);
  }
  changed();
}
