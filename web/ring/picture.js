/** The ring as a file of its own, on white, whatever the page's size and theme. */
import { html, render } from "lit-html";
import { t } from "../i18n.js";
import { shown, state } from "../state/store.js";
import { inFigure } from "../work/units.js";
import { ringDrawing } from "./drawing.js";
import { floorOf } from "./floor.js";
import { geometryOf } from "./geometry.js";
import { viewName } from "./layouts.js";
import { wrap } from "./text.js";

const ROOM = { width: 900, height: 680, scale: 1.1 };
const CAPTION = 76;
const PNG_SCALE = 2;

// Other programs know neither our style sheet nor its variables, so these become attributes.
const PAINT = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-linecap",
  "stroke-linejoin",
  "stroke-dasharray",
  "fill-opacity",
  "font-weight",
];

/** The layout now on the ring, or null if there is none. */
export function ringSvg() {
  const picture = draw();
  return picture && new Blob([picture.text], { type: "image/svg+xml" });
}

/** @returns {Promise<Blob | null>} */
export async function ringPng() {
  const picture = draw();
  if (!picture) return null;
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(picture.text)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(picture.width * PNG_SCALE, picture.height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function draw() {
  const scene = shown();
  if (!scene) return null;
  const geometry = geometryOf(floorOf(scene), ROOM);
  const [width, height] = [geometry.width + 40, Math.ceil(geometry.height) + CAPTION + 20];
  const [title] = wrap(state.draft.title || t("page.untitled"), 21, geometry.width, 1);
  const proved = state.best?.status === "optimal" && !scene.stale;
  const kind = scene.view === "best" ? (proved ? "optimal" : "found") : viewName(scene.view);
  const turnover = inFigure(scene);
  const name = scene.view === "trial" && state.trial?.label;
  const caption = name
    ? t("chosen.caption", { name, turnover })
    : t(`picture.${kind}`, { turnover });
  const holder = Object.assign(document.createElement("div"), { className: "ring-picture" });
  document.body.append(holder);
  render(
    html`<svg class="ring" width=${width} height=${height} viewBox="0 0 ${width} ${height}">
      <rect width=${width} height=${height} fill="#fff" />
      <text class="lap-count" x="20" y="34" font-size="20">${title}</text>
      <text x="20" y="58" font-size="15">${caption}</text>
      <g transform="translate(${width / 2} ${CAPTION - geometry.top})">${ringDrawing(geometry, scene)}</g>
    </svg>`,
    holder,
  );
  const root = /** @type {SVGSVGElement} */ (holder.firstElementChild);
  root.setAttribute("font-family", getComputedStyle(root).fontFamily);
  const paints = [...root.querySelectorAll("path, circle, rect, text")].map((shape) => {
    const style = getComputedStyle(shape);
    return { shape, values: PAINT.map((name) => style.getPropertyValue(name)) };
  });
  holder.remove();
  for (const { shape, values } of paints) {
    for (const [index, name] of PAINT.entries()) shape.setAttribute(name, values[index]);
  }
  const text = new XMLSerializer()
    .serializeToString(root)
    .replace(/<!--.*?-->/g, "")
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd"); // Not legal in XML.
  return { text, width, height };
}
