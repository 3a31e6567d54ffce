/** The two ways to start a worker that runs `worker.py`. */
import chunks from "built:pyscript-chunks";
import { hostedIn } from "../worker/files.js";
import { forgetSnapshot, lacksSnapshot } from "../worker/snapshot.js";
import source from "../worker/worker.py";
import { assetUrl, embeddedAssets, isSingleFile, usableUrl } from "./assets.js";

/**
 * @typedef {object} Door
 * @property {Worker} worker
 * @property {(name: "hold" | "load" | "serve", ...values: unknown[]) => Promise<any>} call
 */

/** The host's Content-Security-Policy has refused something that a worker may need. */
const refusal = new Promise((resolve) => {
  document.addEventListener("securitypolicyviolation", (event) => {
    const isNeeded = /^(script|worker|child|connect)-src/.test(event.effectiveDirective);
    const isOurs =
      /^(blob|eval|wasm-eval)/.test(event.blockedURI) ||
      event.blockedURI.startsWith(location.origin);
    if (isNeeded && isOurs && event.disposition === "enforce") resolve(event.effectiveDirective);
  });
});

// Once PyScript has failed, its state is unknown, so it is not tried again.
let pyScriptWorks = !isSingleFile;

const folder = assetUrl(".");

/** Then there is likely a snapshot, and PyScript's own start would double the time to restore it. */
function hasOfflineCopy() {
  try {
    return Boolean(navigator.serviceWorker?.controller);
  } catch {
    return false; // A sandboxed frame may not ask.
  }
}

/** @param {AbortSignal} signal Ends the worker, even one that is still starting. */
export async function launch(signal) {
  if (typeof WebAssembly === "undefined") throw new Error("No WebAssembly");
  if (!pyScriptWorks || hasOfflineCopy()) return launchPlain(signal);
  const attempt = new AbortController();
  signal.addEventListener("abort", () => attempt.abort());
  try {
    // PyScript needs this, and without it waits for ever.
    Function("");
    const refused = refusal.then((directive) => Promise.reject(new Error(`${directive}`)));
    return await Promise.race([launchWithPyScript(attempt.signal), refused]);
  } catch (error) {
    attempt.abort();
    signal.throwIfAborted();
    pyScriptWorks = false;
    console.warn("PyScript could not start, so the worker starts without it.", error);
    return launchPlain(signal);
  }
}

const UNUSED_PLUGINS = [
  "codemirror",
  "deprecations-manager",
  "donkey",
  "error",
  "py-editor",
  "py-game",
  "py-terminal",
];

/** @param {AbortSignal} signal @returns {Promise<Door>} */
async function launchWithPyScript(signal) {
  const config = JSON.stringify({
    interpreter: assetUrl("interpreter.js"),
    sync_main_only: true,
    plugins: UNUSED_PLUGINS.map((name) => `!${name}`),
  });
  // PyScript loads its plugins for MicroPython too, unless that has settings of its own.
  for (const name of document.querySelector("py-config") ? [] : ["py-config", "mpy-config"]) {
    const settings = document.createElement(name);
    document.head.append(Object.assign(settings, { hidden: true, textContent: config }));
  }
  // PyWorker() would ignore the interpreter above and go to a CDN; the script element does not.
  const script = Object.assign(document.createElement("script"), { type: "py", text: source });
  script.setAttribute("worker", "");
  // PyScript would ask for these one after another.
  for (const name of chunks) {
    const link = { rel: "modulepreload", href: assetUrl(`pyscript/${name}`) };
    document.head.append(Object.assign(document.createElement("link"), link));
  }
  const { hooks } = await import(assetUrl("pyscript/core.js"));
  const worker = await new Promise((resolve) => {
    /** @param {unknown} _ @param {Worker} started */
    const onWorker = (_, started) => {
      hooks.main.onWorker.delete(onWorker);
      resolve(started);
    };
    hooks.main.onWorker.add(onWorker);
    document.body.append(script);
  });
  const end = () => {
    worker.terminate();
    script.remove();
  };
  if (signal.aborted) end();
  signal.addEventListener("abort", end);
  await new Promise((resolve, reject) => {
    worker.addEventListener("error", reject);
    worker.ready.then(resolve, reject);
  });
  return { worker, call: (name, ...values) => worker.sync[name](...values) };
}

/** @param {AbortSignal} signal @returns {Promise<Door>} */
export async function launchPlain(signal) {
  try {
    return await plainWorker(signal, "start", folder, isSingleFile ? embeddedAssets() : null);
  } catch (error) {
    // A damaged snapshot must not lock the user out.
    if (signal.aborted || !(await forgetSnapshot(folder))) throw error;
    console.warn("The kept interpreter could not be restored, so Python starts afresh.", error);
    return plainWorker(signal, "start", folder, null);
  }
}

/** Once there is an offline copy, it gains a started interpreter for every later worker. */
export async function prepareNextStart() {
  if (!(await lacksSnapshot(folder))) return;
  const { worker } = await plainWorker(new AbortController().signal, "snapshot", folder);
  worker.terminate();
}

/**
 * @param {AbortSignal} signal @param {"start" | "snapshot"} first What it is to do at once.
 * @param {unknown[]} given @returns {Promise<Door>}
 */
async function plainWorker(signal, first, ...given) {
  const address = await usableUrl("plain-worker.js", "text/javascript");
  signal.throwIfAborted();
  const worker = new Worker(address);
  signal.addEventListener("abort", () => worker.terminate());
  /** @param {string} name @param {unknown[]} values */
  const call = (name, ...values) =>
    new Promise((resolve, reject) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => {
        port1.close();
        if (data.error) reject(new Error(data.error));
        else resolve(data.value);
      };
      worker.postMessage({ name, values }, [port2]);
    });
  await new Promise((resolve, reject) => {
    worker.addEventListener("error", ({ message }) => whyNoScript(message).then(reject));
    call(first, ...given).then(resolve, reject);
  }).catch((error) => {
    worker.terminate();
    throw error;
  });
  return { worker, call };
}

/** A worker whose script does not load is told no reason. @param {string} [message] */
async function whyNoScript(message) {
  if (!isSingleFile) {
    const missing = await hostedIn(folder)("plain-worker.js").then(
      () => null,
      (error) => error,
    );
    if (missing) return missing;
  }
  const isRefused = await Promise.race([
    refusal,
    new Promise((resolve) => setTimeout(resolve, 200)),
  ]);
  return new Error(isRefused ? "Content-Security-Policy" : message || "plain-worker.js");
}
