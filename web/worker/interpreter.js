/** Pyodide as this site carries it. PyScript takes this module for its interpreter. */
import lockFileContents from "built:pyodide-lock";
import loadHighs from "highs";
import { loadPyodide as loadStock } from "pyodide";
// @ts-expect-error Pyodide's Emscripten module has no types.
import createPyodideModule from "pyodide/pyodide.asm.mjs";

const EMPTY_ZIP = "data:application/zip;base64,UEsFBgAAAAAAAAAAAAAAAAAAAAAAAA==";

// A package such as urllib has some of its modules in each archive.
const ADD_LIBRARY = `
import sys
sys.path.append("/library.zip")
for name, module in list(sys.modules.items()):
    if type(getattr(module, "__dict__", {}).get("__path__")) is list:
        module.__path__.append("/library.zip/" + name.replace(".", "/"))
`;

/**
 * Pyodide only logs a failure to load its WebAssembly, and then waits for ever. It also needs the
 * host to know that file's type, which an old one does not.
 * @param {(error: unknown) => void} onFailure
 */
function watchWasm(onFailure) {
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    WebAssembly.instantiateStreaming = instantiateStreaming;
    try {
      const response = await source;
      if (!response.ok) throw new Error(`${response.url}: ${response.status}`);
      const headers = { "Content-Type": "application/wasm" };
      const typed = response.headers.get("Content-Type") === headers["Content-Type"];
      return await instantiateStreaming(
        typed ? response : new Response(response.body, { headers }),
        imports,
      );
    } catch (error) {
      onFailure(error);
      throw error;
    }
  };
}

/** @param {{indexURL: string}} options */
export async function loadPyodide(options) {
  const folder = options.indexURL.replace(/\/?$/, "/");

  /**
   * A worker that started before the service worker is not served by it, so it looks in the cache.
   * @param {string} name
   */
  async function download(name) {
    const kept = async () => caches.match(folder + name, { ignoreVary: true });
    const response = (await kept().catch(() => null)) ?? (await fetch(folder + name));
    if (!response.ok) throw new Error(`${name}: ${response.status}`);
    return response;
  }

  /** Our archives are gzipped whole, which packs far tighter than zip does. @param {string} name */
  async function archive(name) {
    const response = await download(`${name}.bin`);
    const unpacked = response.body?.pipeThrough(new DecompressionStream("gzip"));
    return new Uint8Array(await new Response(unpacked).arrayBuffer());
  }

  const start = archive("start");
  const wasmFailure = new Promise((_, reject) => watchWasm(reject));
  const booting = loadStock({
    ...options,
    createPyodideModule,
    env: { PYTHONPATH: "/start.zip" },
    fsInit: async (files) => files.writeFile("/start.zip", await start, { canOwn: true }),
    lockFileContents,
    packageBaseUrl: folder,
    stdLibURL: EMPTY_ZIP,
  });
  const [pyodide] = await Promise.all([
    Promise.race([booting, wasmFailure]).then(() => booting),
    start,
  ]);

  // PyScript writes its own Python to the current folder; the archive has the same, compiled.
  pyodide.pyimport("sys").path.remove("");

  pyodide.registerJsModule("worker_parts", {
    /** Loads what the bridge says that it needs. @param {"highs" | "library"} part */
    async load(part) {
      if (part === "highs") {
        const binary = await (await download("highs.wasm")).arrayBuffer();
        const address = URL.createObjectURL(new Blob([binary], { type: "application/wasm" }));
        const highs = await loadHighs({ locateFile: () => address });
        URL.revokeObjectURL(address);
        pyodide.pyimport("placement_core.search.lp.wasm").install(highs);
      } else {
        pyodide.FS.writeFile("/library.zip", await archive("library"));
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
