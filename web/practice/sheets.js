/** Variants for a class, a page each, and their answer key. They print in place of the report. */
import { html, nothing, render } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { stepTitle, stepWorking } from "../method/steps.js";
import { layoutText } from "../method/words.js";
import { taskForm } from "./forms.js";
import { TASKS } from "./session.js";
import { statementView } from "./statement.js";
import "./sheets.css";

/** @import { ExerciseStatement, SolvedExercise } from "../core/bridge" */

const holder = Object.assign(document.createElement("div"), { className: "handouts" });

/** @param {ExerciseStatement[]} variants */
export const printVariants = (variants) => printPages(variants.map(sheet));

/** @param {SolvedExercise[]} variants */
export const printKey = (variants) => printPages([answersTable(variants), variants.map(solution)]);

/** @param {unknown} pages */
function printPages(pages) {
  render(pages, holder);
  document.body.append(holder);
  // On a phone `afterprint` comes before the pages are laid out, so they stay until the next touch.
  const control = new AbortController();
  const remove = () => {
    control.abort();
    holder.remove();
    render(nothing, holder);
  };
  for (const type of ["pointerdown", "keydown"]) {
    addEventListener(type, remove, { capture: true, signal: control.signal });
  }
  print();
}

/** The seed is left off: it would lead a student to the answers. @param {ExerciseStatement} variant @param {number} index */
function sheet(variant, index) {
  const box = () => html`<span class="box"></span>`;
  return html`
    <article class="method handout sheet ${variant.layout.length > 5 || variant.products.length > 8 ? "large" : ""}">
      <header>
        <h2>${t("exercise.variant", { number: index + 1 })}</h2>
        <span class="blank">${t("practice.student")}</span>
        <span class="blank short">${t("practice.group")}</span>
      </header>
      ${statementView(variant)}
      <div class="sheet-tasks">
        ${TASKS.map(
          (task, number) => html`
            <section class=${task}><h3>${number + 1}. ${t(`exercise.task_${task}`)}</h3>${taskForm(variant, task, box)}</section>`,
        )}
      </div>
    </article>`;
}

/** @param {SolvedExercise[]} variants */
function answersTable(variants) {
  const [{ settings }] = variants;
  const about = t("practice.key_settings", {
    machines: settings.machines,
    products: settings.products,
    routes: t(settings.revisits ? "practice.with_revisits" : "practice.without_revisits"),
    difficulty: t(
      settings.difficulty === "single" ? "practice.single" : "practice.false_candidate",
    ),
  });
  const headings = [
    "practice.variant",
    "practice.seed",
    "lesson.laps",
    "practice.turnover_of_p",
    "practice.best_layout",
    "practice.least_turnover",
  ];
  return html`
    <article class="method handout">
      <h2>${t("practice.key_title")}</h2>
      <p class="teaching">${about}</p>
      <table class="data">
        <thead><tr>${headings.map((key) => html`<th scope="col">${t(key)}</th>`)}</tr></thead>
        <tbody>
          ${variants.map(
            ({ settings, lesson, tree: { members } }, index) => html`
              <tr>
                <th scope="row"><b>${index + 1}</b></th>
                <td>${settings.seed}</td>
                <td>${lesson.products.map(({ laps }) => laps).join(", ")}</td>
                <td>${formatNumber(lesson.turnover)}</td>
                <td>${layoutText(lesson, members[0].layout)}</td>
                <td>${formatNumber(members[0].turnover)}</td>
              </tr>`,
          )}
        </tbody>
      </table>
    </article>`;
}

/** @param {SolvedExercise} variant @param {number} index */
function solution(variant, index) {
  const { settings, lesson, tree } = variant;
  /** @param {number} step */
  const section = (step) => html`
    <section data-step=${step}>
      <h3>${stepTitle(step)}</h3>
      ${stepWorking(variant, step, false)} ${step === 7 && !tree.whole ? keptPrefixes(variant) : nothing}
    </section>`;
  return html`
    <article class="method handout key">
      <div class="step-head">
        <h2>${t("exercise.variant_key", { number: index + 1, seed: String(settings.seed) })}</h2>
        <p class="layout-line">P = ${layoutText(lesson, lesson.layout)}</p>
      </div>
      ${[1, 2, 3, 4, 5, 6, 7, 8].map(section)}
    </article>`;
}

/** A tree too wide to draw, as the prefixes that it keeps on each site. @param {SolvedExercise} variant */
function keptPrefixes({ lesson, kept }) {
  return lesson.layout.slice(1).map((_, index) => {
    const prefixes = kept
      .filter(({ length }) => length === index + 2)
      .map((prefix) => prefix.slice(1).join(""));
    return html`<p class="aside"><b>${t("tree.site", { site: index + 1 })}:</b> ${prefixes.join(", ")}</p>`;
  });
}
