/** Pyodide as this site carries it. PyScript takes this module for its interpreter. */
import lockFileContents from "built:pyodide-lock";
import loadHighs from "highs";
import { loadPyodide as loadStock } from "pyodide";
// @ts-expect-error Pyodide's Emscripten module has no types.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { gunzip, hostedIn } from "./files.js";
import { inLines } from "./lines.js";
import { keepSnapshot, keptSnapshot } from "./snapshot.js";

/** @import { Source } from "./files.js" */

const EMPTY_ZIP = new Uint8Array([0x50, 0x4b, 5, 6, ...Array(18).fill(0)]);
const WASM_PAGE = 65_536;
const EMPTY_MODULE = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

// A package such as urllib has some of its modules in each archive.
const ADD_LIBRARY = `
import sys, zipimport

class Library:
    def find_spec(name, path, target=None):
        folder = name.rpartition(".")[0].replace(".", "/")
        return zipimport.zipimporter(f"/library.zip/{folder}").find_spec(name)

sys.path.append("/library.zip")
sys.meta_path.insert(sys.meta_path.index(zipimport._bootstrap_external.PathFinder) + 1, Library)
`;

/**
 * Stands in for the two downloads of Pyodide's start: its WebAssembly, and a library that ours
 * replaces. It only logs a failure of the first, and then waits for ever; this promise rejects.
 * @param {Source} download @param {Promise<ArrayBuffer>} [snapshot] @returns {Promise<never>}
 */
function supplyStart(download, snapshot) {
  const [{ fetch }, { instantiateStreaming }] = [self, WebAssembly];
  const binary = download("pyodide.asm.wasm");
  self.fetch = async (url, options) => {
    const isOurs = /(pyodide\.asm\.wasm|python_stdlib\.zip)$/.test(String(url));
    return isOurs ? new Response(EMPTY_ZIP) : fetch(url, options);
  };
  return new Promise((_, reject) => {
    binary.catch(reject);
    WebAssembly.instantiateStreaming = async (_, imports) => {
      [self.fetch, WebAssembly.instantiateStreaming] = [fetch, instantiateStreaming];
      const instance = binary.then(async (response) => {
        const started = await instantiateStreaming(typed(response), imports);
        // Pyodide copies a snapshot into the memory that it starts with, however small that is.
        const memory = /** @type {WebAssembly.Memory} */ (started.instance.exports.memory);
        const lacking = ((await snapshot)?.byteLength ?? 0) - memory.buffer.byteLength;
        if (lacking >= WASM_PAGE) memory.grow(Math.floor(lacking / WASM_PAGE));
        return started;
      });
      instance.catch(reject);
      return instance;
    };
  });
}

/** An old host does not know this type. A response that has it keeps its cached compilation. */
function typed(/** @type {Response} */ response) {
  const headers = { "Content-Type": "application/wasm" };
  const isTyped = response.headers.get("Content-Type") === headers["Content-Type"];
  return isTyped ? response : new Response(response.body, { headers });
}

/** @param {Source} download */
async function startHighs(download) {
  const module = await WebAssembly.compile(await (await download("highs.wasm")).arrayBuffer());
  return new Promise((resolve, reject) => {
    // Emscripten's own hook. Left alone, it would fetch the file, which the single file cannot.
    /** @param {WebAssembly.Imports} imports @param {(instance: unknown) => void} receive */
    const instantiateWasm = (imports, receive) =>
      WebAssembly.instantiate(module, imports).then(receive).catch(reject);
    loadHighs(/** @type {object} */ ({ instantiateWasm })).then(resolve, reject);
  });
}

/**
 * Our archives are gzipped whole, which packs far tighter than zip does.
 * @param {Source} download @param {string} name
 */
const unpacked = async (download, name) => gunzip(await download(`${name}.bin`)).arrayBuffer();

/**
 * @param {{indexURL: string, _loadSnapshot?: Promise<ArrayBuffer>, _makeSnapshot?: true}} options
 * @param {Source} download @param {Promise<ArrayBuffer>} archive
 */
async function boot(options, download, archive) {
  const failure = supplyStart(download, options._loadSnapshot);
  const booting = loadStock({
    ...options,
    createPyodideModule,
    env: { PYTHONPATH: "/start.zip" },
    fsInit: async (files) =>
      files.writeFile("/start.zip", new Uint8Array(await archive), { canOwn: true }),
    lockFileContents,
    packageBaseUrl: options.indexURL,
  });
  return (await Promise.all([Promise.race([booting, failure]), archive]))[0];
}

/** It needs a worker of its own, which is then fit for nothing else. @param {string} indexURL */
export async function makeSnapshot(indexURL) {
  const download = hostedIn(indexURL);
  const archive = unpacked(download, "start");
  await keepSnapshot(await boot({ indexURL, _makeSnapshot: true }, download, archive), indexURL);
}

/** @param {{indexURL: string, restores?: boolean}} options @param {Source} [source] */
export async function loadPyodide({ restores, ...options }, source) {
  const indexURL = options.indexURL.replace(/\/?$/, "/");
  const download = source ?? hostedIn(indexURL);

  // A policy that forbids WebAssembly throws here. Inside Pyodide, its start would hang.
  new WebAssembly.Module(EMPTY_MODULE);
  const kept = restores ? await keptSnapshot(indexURL) : null;
  const pyodide = await boot(
    { ...options, indexURL, _loadSnapshot: kept?.memory.arrayBuffer() },
    download,
    kept?.archive.arrayBuffer() ?? unpacked(download, "start"),
  );
  // For tests and benchmarks.
  if (kept) performance.mark("restored");

  // PyScript writes its own Python to the current folder; the archive has the same, compiled.
  pyodide.pyimport("sys").path.remove("");

  pyodide.registerJsModule("worker_parts", {
    in_lines: inLines,

    /** Loads what the bridge says that it needs. @param {"highs" | "library"} part */
    async load(part) {
      if (part === "highs") {
        const highs = await startHighs(download);
        pyodide.pyimport("placement_core.search.lp.wasm").install(highs);
      } else {
        pyodide.FS.writeFile("/library.zip", new Uint8Array(await unpacked(download, "library")));
        pyodide.runPython(ADD_LIBRARY, { globals: pyodide.toPy({}) });
      }
    },

    /** Holds a lock for life, and tells whether it could. @param {string} name */
    hold: (name) =>
      new Promise((resolve, reject) => {
        navigator.locks.request(name, () => new Promise(() => resolve(true))).catch(reject);
      }).catch(() => false),
  });
  return pyodide;
}
