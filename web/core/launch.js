/** The two ways to start a worker that runs `worker.py`. */
import chunks from "built:pyscript-chunks";
import source from "../worker/worker.py";
import { assetUrl, embeddedAssets, isSingleFile, usableUrl } from "./assets.js";

/**
 * @typedef {object} Door
 * @property {Worker} worker
 * @property {(name: "hold" | "load" | "serve", ...values: unknown[]) => Promise<any>} call
 */

/** @param {AbortSignal} signal Ends the worker, even one that is still starting. */
export async function launch(signal) {
  if (isSingleFile) return launchPlain(signal);
  try {
    return await launchWithPyScript(signal);
  } catch (error) {
    signal.throwIfAborted();
    console.warn("PyScript could not start, which blocked storage causes.", error);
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
  signal.addEventListener("abort", end);
  await worker.ready.catch((/** @type {Error} */ error) => {
    end();
    throw error;
  });
  return { worker, call: (name, ...values) => worker.sync[name](...values) };
}

/** @param {AbortSignal} signal @returns {Promise<Door>} */
async function launchPlain(signal) {
  const worker = new Worker(await usableUrl("plain-worker.js", "text/javascript"));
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
    worker.addEventListener("error", () => reject(new Error("plain-worker.js")));
    call("start", assetUrl("."), isSingleFile ? embeddedAssets() : null).then(resolve, reject);
  });
  return { worker, call };
}
