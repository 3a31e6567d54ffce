/** Where the page's other files are: in a folder beside its script, or inside the single file. */
import { embeddedIn } from "../worker/files.js";

const script = /** @type {HTMLScriptElement} */ (document.currentScript);

export const isSingleFile = !script.src;

/** The single file answers requests for this address itself; none reaches the network. */
const NOWHERE = "https://embedded.invalid/";

/** @param {string} name */
export const assetUrl = (name) => new URL(name, script.src || NOWHERE).href;

/** @type {Record<string, Uint8Array<ArrayBuffer>> | undefined} */
let embedded;

/** The single file's contents by name, still gzipped. */
export function embeddedAssets() {
  embedded ??= Object.fromEntries(
    [...document.querySelectorAll("script[data-asset]")].map((element) => [
      element.getAttribute("data-asset"),
      fromBase64(element.textContent ?? ""),
    ]),
  );
  return /** @type {Record<string, Uint8Array<ArrayBuffer>>} */ (embedded);
}

/** An address that works in either edition. @param {string} name @param {string} type */
export async function usableUrl(name, type) {
  if (!isSingleFile) return assetUrl(name);
  const response = await embeddedIn(embeddedAssets())(name);
  return URL.createObjectURL(new Blob([await response.arrayBuffer()], { type }));
}

/** @param {string} text @returns {Uint8Array<ArrayBuffer>} */
export function fromBase64(text) {
  const native = Reflect.get(Uint8Array, "fromBase64");
  if (native) return native(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return bytes;
}
