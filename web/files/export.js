/** The Export menu. */
import { html } from "lit-html";
import { fromBase64 } from "../core/assets.js";
import { ask, reasonOf } from "../core/core.js";
import { say, t } from "../i18n.js";
import { ringPng, ringSvg } from "../ring/picture.js";
import { dismiss, notify, shown, state } from "../state/store.js";
import { download } from "../widgets/download.js";
import { menu } from "../widgets/menu.js";
import { choice } from "../work/chosen.js";
import { printReport } from "../work/printing.js";

const TYPES = {
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv;charset=utf-8",
  json: "application/json",
};
const KINDS = /** @type {const} */ (["xlsx", "csv", "json", "svg", "png"]);

/** @param {keyof typeof TYPES} kind */
async function written(kind) {
  const { draft: scenario, language, best, revision } = state;
  const status = best?.revision === revision ? best.status : null;
  const { base64 } = await (kind === "xlsx"
    ? ask("decision.workbook", { scenario, language, status, ...choice() })
    : ask("files.write", { scenario, kind, language }));
  return new Blob([fromBase64(base64)], { type: TYPES[kind] });
}

/** @param {(typeof KINDS)[number]} kind */
export async function save(kind) {
  const slow = setTimeout(
    () => notify({ id: "export", kind: "info", message: say("export.writing") }),
    600,
  );
  try {
    download(await (kind === "svg" ? ringSvg() : kind === "png" ? ringPng() : written(kind)), kind);
    dismiss("export");
    if (kind in TYPES && state.checked?.problems.length) {
      notify({ id: "export", kind: "warning", message: say("export.left_out") });
    }
  } catch (error) {
    notify({
      id: "export",
      kind: "error",
      message: say("export.failed", { problem: reasonOf(error) }),
    });
  } finally {
    clearTimeout(slow);
  }
}

export const exportMenu = () =>
  menu("export", t("page.export"), [
    html`<button data-testid="export-pdf" @click=${printReport}>${t("export.pdf")}<small>${t("export.pdf_about")}</small></button>`,
    KINDS.map(
      (kind) => html`
          <button data-testid="export-${kind}" ?disabled=${!(kind in TYPES) && !shown()} @click=${() => save(kind)}>
            ${t(`export.${kind}`)}<small>${t(`export.${kind}_about`)}</small>
          </button>`,
    ),
  ]);
