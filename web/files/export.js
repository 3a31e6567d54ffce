/** The Export menu. */
import { html } from "lit-html";
import { t } from "../i18n.js";
import { ringPng, ringSvg } from "../ring/picture.js";
import { download } from "../shell/download.js";
import { menu } from "../shell/menu.js";

export const exportMenu = () =>
  menu(
    "export",
    t("page.export"),
    html`<button @click=${() => download(ringSvg(), "svg")}>SVG</button>
      <button @click=${async () => download(await ringPng(), "png")}>PNG</button>`,
  );
