/** Which layout is on the ring: the switch between them, and the lines about the one that is shown. */
import { html, nothing } from "lit-html";
import { formatNumber, t } from "../i18n.js";
import { withStockOf, withTrack } from "../state/equipment.js";
import { hasToday, state, update } from "../state/store.js";
import { askForToday, setToday } from "../today/today.js";
import { icon } from "../widgets/icons.js";
import { isPhone } from "../widgets/screen.js";
import { inFigure } from "../work/units.js";
import { comparison } from "./verdict.js";

/** @import { Layout, State } from "../state/types" */
/** @import { Scene } from "./pane.js" */

/** Without a today, that view holds the listed order, and is called so. @param {State["view"]} view */
export const viewName = (view) => (view === "today" && !hasToday() ? "listed" : view);

/** @param {Scene} scene */
export function viewSwitch(scene) {
  // The verdict has the figures too, so the buttons repeat them only where there is room.
  const narrow = isPhone() || state.presenting || state.tab === "plan";
  const digits = (isPhone() ? 0 : narrow ? 4 : 7) - (state.trial ? 2 : 0);
  /** @param {State["view"]} view @param {Layout | null | undefined} layout */
  const choice = (view, layout) => html`
    <button data-testid="view-${view}" aria-pressed=${scene.view === view} ?disabled=${!layout}
      @click=${() => update({ view })}>
      ${t(`view.${viewName(view)}`)}
      ${layout && layout.figure.length <= digits ? html`<b>${formatNumber(layout.figure)}</b>` : nothing}
    </button>`;
  return html`
    <div class="segments" role="group" aria-label=${t("view.title")}>
      ${
        hasToday() || scene.view === "today"
          ? choice("today", state.checked?.overview?.today)
          : html`<button data-testid="add-today" title=${t("today.question")} aria-haspopup="dialog"
              @click=${() => askForToday()}>${icon("add")}${t(narrow || state.trial ? "view.today" : "today.add")}</button>`
      }
      ${choice("best", state.best?.layout)} ${state.trial ? choice("trial", state.trial.layout) : nothing}
    </div>`;
}

/** @param {Scene} scene */
export function aboutLayout(scene) {
  const { view, layout } = scene;
  const rules = layout.brokenRules.map((rule) => t(rule));
  return html`
    <p class="print-only">${view === "trial" ? nothing : t(`view.showing_${viewName(view)}`)}</p>
    <p class="trial-line" aria-live="polite">${view === "trial" ? trialView(scene) : nothing}</p>
    <p class="ring-hint no-print" ?hidden=${view === "trial"}>
      <span class="by-pointer">${t(state.tab === "plan" ? "ring.pin_hint" : "ring.drag_hint")}</span>
      <span class="by-keys" id="ring-keys">${t("ring.keys")}</span>
    </p>
    ${
      rules.length
        ? html`<p class="broken-rules" data-testid="broken-rules">
            ${t("view.breaks", { count: rules.length, rules: rules.join("; ") })}
          </p>`
        : nothing
    }`;
}

/** @param {Scene} scene */
function trialView(scene) {
  const { layout, overview, stale } = scene;
  const label = t(state.trial?.label ?? "view.yours");
  const compared = state.trial?.versus
    ? t(state.trial.versus.change)
    : comparison(layout, overview);
  const adopt = () => {
    const shop = withTrack(withStockOf(state.draft, layout.order), overview.track);
    setToday(layout.order, hasToday() ? "today" : "best", shop);
  };
  return html`
    <span data-testid="trial" data-value=${layout.turnover}>
      <b>${label}: ${t(inFigure(scene))}</b><span class="repeated">${compared && `, ${compared}`}</span>
    </span>
    <button class="small no-print" data-testid="adopt" ?disabled=${stale}
      @click=${adopt}>${t("view.adopt")}</button>`;
}
