/**
 * The same worker without PyScript, which needs both a server and IndexedDB. It is a classic
 * script, since a page opened from file:// may not start a module worker.
 */
import source from "./worker.py";

// Pyodide refuses a classic worker, which it recognises by a working importScripts.
self.importScripts = () => {
  throw new TypeError("importScripts is not used here");
};

/** Answers `fetch` from the single file's own contents. @param {Record<string, Blob>} embedded */
function serveEmbedded(embedded) {
  const { fetch } = self;
  self.fetch = async (url) => {
    if (/^(data|blob):/.test(String(url))) return fetch(url);
    const name = String(url).replace(/.*\//, "");
    const body = embedded[name].stream().pipeThrough(new DecompressionStream("gzip"));
    const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
    return new Response(body, { headers: { "Content-Type": type } });
  };
}

/** @type {Record<string, (...values: any[]) => unknown>} */
const door = {
  /** @param {string} indexURL @param {Record<string, Blob> | null} embedded */
  async start(indexURL, embedded) {
    if (embedded) serveEmbedded(embedded);
    const { loadPyodide } = await import("./interpreter.js");
    const pyodide = await loadPyodide({ indexURL });
    pyodide.runPython(source);
    for (const name of pyodide.globals.get("__export__")) door[name] = pyodide.globals.get(name);
  },
};

self.onmessage = async ({ data: { name, values }, ports: [reply] }) => {
  try {
    reply.postMessage({ value: await door[name](...values) });
  } catch (error) {
    reply.postMessage({ error: String(error) });
  }
};
