/** The usual options side by side, and those that the user has named. */
import { html, nothing } from "lit-html";
import { ask, reasonOf } from "../core/core.js";
import { Query } from "../core/query.js";
import { t } from "../i18n.js";
import { freeName, sameNames } from "../state/edits.js";
import { trackOf } from "../state/equipment.js";
import { hasToday, redraw, shown, state } from "../state/store.js";
import { invitation } from "../today/today.js";
import { icon } from "../widgets/icons.js";
import { choice, chosenTrial } from "../work/chosen.js";
import { edit } from "../work/history.js";
import { PlanJob } from "./job.js";
import { optionsHead, optionView, scaleOf } from "./option-rows.js";
import { openSection, reportLink } from "./parts.js";
import { Picker } from "./picker.js";

/** @import { OptionRow, Options } from "../core/bridge" */
/** @import { Message } from "../state/types" */

const usual = new PlanJob("compare.usual");
const named = new Query("compare.named");
const picker = new Picker();

/** Why the last name was refused. @type {Message | null} */
let refusal = null;

const names = () => (state.draft.options ?? []).map(({ name }) => name);

/** @param {OptionRow} row @param {number} index */
const keyOf = (row, index) => (row.kind === "named" ? t(row.name) : index);

/** @param {OptionRow | undefined} row */
const offerOf = (row) => (row?.plan ? { ...row.plan, label: row.name } : null);

function namedOptions() {
  if (!names().length || !state.checked?.overview) return null;
  return named.about({ names: names() }).answer ?? null;
}

export const hasOptions = () => Boolean((usual.answer && !usual.stale) || names().length);

export function compareView() {
  const { answer } = usual.follow();
  const own = namedOptions();
  const scale = scaleOf([...(answer?.rows ?? []), ...(own?.rows ?? [])]);
  if (!usual.stale) picker.follow(offerOf(answer?.rows.find((_, index) => index === picker.key)));
  const searched = answer?.rows.filter(({ status }) => status) ?? [];
  const done = searched.filter(({ status }) => status === "optimal" || status === "infeasible");
  /** @param {Options} options */
  const list = (options) =>
    options.rows.map((row, index) => {
      const key = keyOf(row, index);
      const isPicked = picker.shown === key;
      const pick = () => picker.pick(key, offerOf(row));
      const below = actionsView(row, isPicked);
      return optionView(row, options, scale, { isPicked, pick, below });
    });
  return html`
    <h2>${t("options.title")}</h2>
    ${hasToday() || !state.checked?.overview ? nothing : invitation()}
    ${usual.line({ done: done.length, total: searched.length })}
    <div role="radiogroup" aria-label=${t("options.title")}>
      ${usual.show((options) => [verdictView(options), optionsHead(options), list(options)])}
      ${own ? html`<div class=${named.stale ? "stale" : ""} ?inert=${named.stale}><h3 class="options-own">${t("options.own")}</h3>${list(own)}</div>` : nothing}
    </div>
    ${shown() ? namingForm() : nothing}
    ${answer ? caveatsView(answer) : nothing}
    ${answer && !answer.horizon ? html`<button class="link" @click=${() => openSection("money")}>${t("options.give_costs")}</button>` : nothing}`;
}

/** @param {Options} options */
const verdictView = ({ verdict }) =>
  html`<p class="plan-verdict options-verdict" data-testid="options-verdict">${verdict.map((sentence) => t(sentence)).join(" ")}</p>`;

/** @param {Options} options */
const caveatsView = ({ caveats }) => html`
  <p class="plan-lead extra-foot">${caveats.map((sentence) => t(sentence)).join(" ")} ${t("options.key")}</p>`;

/** @param {OptionRow} row @param {boolean} isPicked */
function actionsView(row, isPicked) {
  const name = t(row.name);
  const remove = () => {
    const options = state.draft.options?.filter((option) => option.name !== name);
    edit({ ...state.draft, options: options?.length ? options : undefined });
    document.getElementById("option-name")?.focus();
  };
  const isOwn = row.kind === "named";
  if (!isPicked && !isOwn) return nothing;
  return html`
    <div class="toolbar extra-actions">
      ${isPicked ? reportLink() : nothing}
      ${isOwn ? html`<button class="link option-remove" aria-label=${t("options.remove", { name })} @click=${remove}>${t("options.remove_short")}</button>` : nothing}
    </div>`;
}

function namingForm() {
  const suggested = freeName(names(), (number) => t("options.unnamed", { number }));
  /** @param {SubmitEvent} event */
  const add = async (event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    const name = String(new FormData(form).get("name")).trim() || suggested;
    const [scene, { draft }] = [shown(), state];
    if (!scene || scene.stale) return;
    const track = chosenTrial()?.track ?? trackOf(draft);
    const option = { name, order: scene.layout.order, track };
    refusal = await ask("compare.admit", { scenario: draft, ...option }).then(() => null, reasonOf);
    if (!refusal && draft === state.draft) {
      edit({ ...draft, options: [...(draft.options ?? []), option] });
      form.reset();
    }
    redraw();
  };
  return html`
    <form class="toolbar option-form" @submit=${add}>
      <label for="option-name">${t("options.keep")}</label>
      <input id="option-name" name="name" data-testid="option-name" placeholder=${suggested} maxlength="80" autocomplete="off">
      <button data-testid="option-add">${icon("add")}${t("options.add")}</button>
    </form>
    <p class="plan-error" role="alert" ?hidden=${!refusal}>${refusal ? t(refusal) : nothing}</p>`;
}

/** An appendix: what has been worked out for this scenario, with the chosen plan marked. */
export function compareReport() {
  const own = namedOptions();
  const lists = [usual.stale ? null : usual.answer, named.stale ? null : own].flatMap(
    (options) => options ?? [],
  );
  if (!lists.length) return nothing;
  const scale = scaleOf(lists.flatMap(({ rows }) => rows));
  const { chosen } = choice();
  /** @param {OptionRow} row */
  const isChosen = ({ plan }) =>
    Boolean(plan && chosen && plan.track === chosen.track && sameNames(plan.order, chosen.order));
  return html`
    <div class="plan">
      <h2>${t("options.title")}</h2>
      ${verdictView(lists[0])} ${optionsHead(lists[0])}
      ${lists.map((options) => options.rows.map((row) => optionView(row, options, scale, { isPicked: isChosen(row) })))}
      ${caveatsView(lists[0])}
    </div>`;
}

/** Prices the named options, which may never have been on the screen. */
export const readyOptions = async () => names().length && named.start({ names: names() });
