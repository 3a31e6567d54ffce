/** The Method tab: the paper's method in eight steps, for the layout on the ring. */
import { html, nothing } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { t } from "../i18n.js";
import { readJson, writeIfPossible } from "../keeping/storage.js";
import { sameNames } from "../state/edits.js";
import { shown, state, subscribe, update } from "../state/store.js";
import { icon } from "../widgets/icons.js";
import { answersFor, askAgain, FIRST_TREE_STEP, LAST_STEP } from "./answers.js";
import { forgetCursor } from "./cursor.js";
import { putOnRing } from "./members.js";
import { missing, STEPS, stepText, stepTitle, stepWorking } from "./steps.js";
import { labelsKey, layoutText, orderOf } from "./words.js";

/** @import { State, Tab } from "../state/types" */
/** @import { Lesson } from "./types" */

const STORED = "loop-layout:method-step";
// Up to here the steps cost so little that they are kept ready for the browser's own Print.
const MOST_MACHINES_KEPT_READY = 9;
const QUIET_MS = 600;

let step = STEPS.find((each) => each === readJson(() => sessionStorage, STORED)) ?? 1;
/** What a step has changed on the ring, to be put back when it is left. @type {Partial<State> | null} */
let borrowed = null;
let lastWork = -1;
let quiet = 0;
/** @type {(() => void)[]} */
let waitingToPrint = [];

/** @type {Tab} */
export const methodTab = {
  id: "method",
  view() {
    const { lesson, tree, growth, stale, halted } = answersFor(step);
    const waiting = state.checked && !state.checked.overview ? "lesson.nothing" : "lesson.working";
    return html`
      <div class="method" id="method" data-testid="method" data-step=${step} aria-busy=${stale}>
        ${stepper()}
        <div class="step-head">
          <h2 aria-live="polite">${stepTitle(step)}</h2>
          ${lesson && step < FIRST_TREE_STEP ? layoutLine(lesson) : nothing}
        </div>
        ${lesson && missing(lesson, step) ? nothing : stepText(step)}
        ${
          halted
            ? html`<p class="caveat">${t(halted.error ?? "lesson.stopped")} <button class="link" @click=${() => askAgain(halted)}>${t("lesson.again")}</button></p>`
            : nothing
        }
        <div class=${stale ? "stale" : ""}>
          ${
            lesson && (tree || !halted || step < FIRST_TREE_STEP)
              ? keyed(step, stepWorking({ lesson, tree, growth }, step, true))
              : halted
                ? nothing
                : html`<p class="muted" role="status">${t(waiting)}</p>`
          }
        </div>
      </div>`;
  },
  report() {
    if (!shown()) return nothing;
    const { lesson, tree, growth, usable } = answersFor();
    if (!lesson || !usable || !(tree || lesson.refusal))
      return html`<p class="muted">${t("lesson.not_printed")}</p>`;
    // One statement stands for all the steps that it rules out.
    const steps = STEPS.filter((each) => !missing(lesson, each) || each === 1 || each === 6);
    return html`
      <div class="method printed">
        <div class="step-head"><h2>${t("lesson.report_title")}</h2>${layoutLine(lesson)}</div>
        ${labelsKey(lesson)}
        ${steps.map(
          (each) => html`
            <section data-step=${each}>
              <h3>${stepTitle(each)}</h3>
              ${missing(lesson, each) ? nothing : stepText(each)} ${stepWorking({ lesson, tree, growth }, each, false)}
            </section>`,
        )}
      </div>`;
  },
  beforePrint: () =>
    new Promise((resolve) => {
      const { halted } = answersFor();
      if (halted) askAgain(halted);
      waitingToPrint.push(() => resolve(null));
      update({});
    }),
};

function stepper() {
  /** @param {"previous" | "next"} way @param {number} to */
  const arrow = (way, to) => html`
    <button class="icon-only" data-testid="${way}-step" aria-label=${t(`lesson.${way}`)} title=${t(`lesson.${way}`)}
      aria-disabled=${!STEPS.includes(to)} @click=${() => goTo(to)}>${icon(way)}</button>`;
  return html`
    <nav class="stepper" aria-label=${t("lesson.steps_title")}>
      ${arrow("previous", step - 1)}
      <ol>
        ${STEPS.map(
          (each) => html`
            <li>
              <button class="quiet" data-testid="step-${each}" aria-current=${each === step ? "step" : nothing}
                title=${t(`method.title_${each}`)} @click=${() => goTo(each)}>
                <b>${each}</b><span>${t(`lesson.short_${each}`)}</span>
              </button>
            </li>`,
        )}
      </ol>
      ${arrow("next", step + 1)}
    </nav>`;
}

/** @param {Lesson} lesson */
function layoutLine(lesson) {
  const [order, scene] = [orderOf(lesson), shown()];
  const isToday = sameNames(order, scene?.overview.today.order ?? []);
  const view =
    scene && sameNames(order, scene.layout.order) ? scene.view : isToday ? "today" : "trial";
  return html`
    <p class="layout-line" data-testid="method-layout">
      <span class="muted">${t(`lesson.layout_${view}`)}</span> P = ${layoutText(lesson, lesson.layout, 13)}
    </p>`;
}

/** @param {number} next */
export function goTo(next) {
  if (!STEPS.includes(next) || next === step) return;
  const panel = document.getElementById("method");
  const focus = document.activeElement;
  step = next;
  writeIfPossible(() => sessionStorage, STORED, step);
  forgetCursor();
  giveBack();
  update({ highlight: null });
  // A focused button of the old step is about to go away.
  if (focus !== panel && panel?.contains(focus) && !focus?.closest(".stepper .icon-only")) {
    /** @type {HTMLElement} */ (panel.querySelector(`[data-testid="step-${next}"]`)).focus({
      preventScroll: true,
    });
  }
  panel?.scrollIntoView({ block: "start" });
}

function giveBack() {
  const outdated = borrowed?.trial && borrowed.trial.revision !== state.revision;
  if (borrowed && !outdated && lastWork === state.work) update(borrowed);
  borrowed = null;
}

/** The lesson begins with today's layout. Step 2 needs a spiral on the ring, and step 8 the optimum. */
function prepareRing() {
  if (state.tab !== "method") return giveBack();
  if (lastWork !== state.work) {
    lastWork = state.work;
    borrowed = null;
    if (state.view === "best") update({ view: "today" });
  }
  if (borrowed) return;
  const { lesson, tree, stale } = answersFor(step);
  if (stale) return;
  if (step === 2 && lesson?.productCount) {
    borrowed = { product: state.product };
    update({ product: state.product ?? lesson.products[0].name });
  } else if (step === LAST_STEP && tree) {
    borrowed = { view: state.view, trial: state.trial };
    const optima = tree.members.filter(({ optimal }) => optimal);
    const best = state.best?.layout?.order ?? [];
    if (optima.length) putOnRing(optima.find(({ order }) => sameNames(order, best)) ?? optima[0]);
    else update({ view: "best" });
  }
}

function preparePrint() {
  clearTimeout(quiet);
  if (state.solver === "finished" && state.draft.machines.length <= MOST_MACHINES_KEPT_READY) {
    quiet = setTimeout(() => answersFor(), QUIET_MS);
  }
  if (!waitingToPrint.length || answersFor().busy) return;
  for (const go of waitingToPrint) go();
  waitingToPrint = [];
}

subscribe(prepareRing);
subscribe(preparePrint);

document.addEventListener("keydown", (event) => {
  const taken = /** @type {Element} */ (event.target).closest(
    "input, select, textarea, dialog, details, .grid-pane",
  );
  const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (state.tab !== "method" || taken || modified || event.defaultPrevented) return;
  // A presenter's remote control sends Page Up and Page Down.
  const turns = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ...(state.presenting ? { PageUp: -1, PageDown: 1 } : {}),
  };
  const turn = /** @type {Record<string, number>} */ (turns)[event.key];
  if (!turn) return;
  event.preventDefault();
  goTo(step + turn);
});
