/** Hands over the single file. Offline, it is put together from the parts that the site keeps. */
import { assetUrl } from "../core/assets.js";
import { say } from "../i18n.js";
import { dismiss, notify } from "../state/store.js";

const NAME = "loop-layout.html";
const SLOW_MS = 600;
// The build leaves each of these elements empty in the frame.
const EMPTY_ASSET = /(?<=<script type="application\/gzip" data-asset="([\w.-]+)">)(?=<\/script>)/;

/** For a click on a link to the file. @param {Event} event */
export async function downloadSingleFile(event) {
  event.preventDefault();
  const id = "single-file";
  const slow = setTimeout(
    () => notify({ id, kind: "info", message: say("offline.fetching_file") }),
    SLOW_MS,
  );
  try {
    const whole = async () => (await fetched(NAME)).blob();
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await whole().catch(assembled));
    link.download = NAME;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    dismiss(id);
  } catch {
    notify({ id, kind: "error", message: say("offline.no_file") });
  } finally {
    clearTimeout(slow);
  }
}

async function assembled() {
  const frame = await (await fetched(assetUrl("single-file.txt"))).text();
  // Splitting leaves each asset's name in the place of its contents.
  const parts = frame.split(EMPTY_ASSET).map((part, index) => (index % 2 ? packed(part) : part));
  return new Blob(await Promise.all(parts), { type: "text/html" });
}

/** @param {string} name @returns {Promise<string>} Gzipped, in base64. */
async function packed(name) {
  const { body } = await fetched(assetUrl(name));
  const gzipped = await new Response(body?.pipeThrough(new CompressionStream("gzip"))).blob();
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: reject }).readAsDataURL(gzipped);
  });
  return String(reader.result).split(",")[1];
}

/** @param {string} address */
async function fetched(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response;
}
