/**
 * The same worker without PyScript, which needs a server, IndexedDB and `eval`. It is a
 * classic script, since a page opened from file:// may not start a module worker.
 */
import { embeddedIn } from "./files.js";
import source from "./worker.py";

// Pyodide refuses a classic worker, which it recognises by a working importScripts.
self.importScripts = () => {
  throw new TypeError("importScripts is not used here");
};

/** @type {Record<string, (...values: any[]) => unknown>} */
const door = {
  /** @param {string} indexURL @param {Record<string, Uint8Array<ArrayBuffer>> | null} embedded */
  async start(indexURL, embedded) {
    const { loadPyodide } = await import("./interpreter.js");
    const files = embedded ? embeddedIn(embedded) : undefined;
    const pyodide = await loadPyodide({ indexURL, restores: !embedded }, files);
    pyodide.runPython(source);
    for (const name of pyodide.globals.get("__export__")) door[name] = pyodide.globals.get(name);
  },

  snapshot: async (indexURL) => (await import("./interpreter.js")).makeSnapshot(indexURL),
};

self.onmessage = async ({ data: { name, values }, ports: [reply] }) => {
  try {
    reply.postMessage({ value: await door[name](...values) });
  } catch (error) {
    reply.postMessage({ error: String(error) });
  }
};
