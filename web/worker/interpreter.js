/** Pyodide as this site carries it. PyScript takes this module for its interpreter. */
import lockFileContents from "built:pyodide-lock";
import loadHighs from "highs";
import { loadPyodide as loadStock } from "pyodide";
// @ts-expect-error Pyodide's Emscripten module has no types.
import createPyodideModule from "pyodide/pyodide.asm.mjs";

// A package such as urllib has some of its modules in each archive.
const ADD_LIBRARY = `
import sys
sys.path.append("/lib/library.zip")
for name, module in list(sys.modules.items()):
    if type(getattr(module, "__dict__", {}).get("__path__")) is list:
        module.__path__.append("/lib/library.zip/" + name.replace(".", "/"))
`;

/** @param {{indexURL: string}} options */
export async function loadPyodide(options) {
  const folder = options.indexURL.replace(/\/?$/, "/");
  const pyodide = await loadStock({
    ...options,
    createPyodideModule,
    lockFileContents,
    packageBaseUrl: folder,
  });

  /** @param {string} name */
  async function download(name) {
    const response = await fetch(folder + name);
    if (!response.ok) throw new Error(`${name}: ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  }

  pyodide.registerJsModule("worker_parts", {
    /** Loads what the bridge says that it needs. @param {"highs" | "library"} part */
    async load(part) {
      if (part === "highs") {
        const highs = await loadHighs({ locateFile: (name) => folder + name });
        pyodide.pyimport("placement_core.solver.lp_wasm").install(highs);
      } else {
        pyodide.FS.writeFile("/lib/library.zip", await download("library.zip"));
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
