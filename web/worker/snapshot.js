/**
 * The memory of a started interpreter, kept beside the offline copy. To restore it takes a
 * fraction of the time that Python needs to start and to import the core.
 */

/** @import { PyodideAPI } from "pyodide" */

// A snapshot holds no files, so the archive that later imports read is kept too, unpacked.
const [MEMORY, ARCHIVE] = ["snapshot.bin", "snapshot.zip"];

const BEFORE_THE_SNAPSHOT = `
# Pyodide expects the very objects of JavaScript that its stock start leaves in Python. This is the
# last of them, which the installer that sitecustomize.py spares would have taken.
from pyodide_js import loadedPackages

import contextlib, sys, zipimport
sys.path.remove("")  # Each start puts it back.
areas = tuple(f"placement_core/{area}/" for area in ("page", "planning", "search", "costs"))
for path in list(zipimport._zip_directory_cache["/start.zip"]):
    if path.startswith(areas) and path.endswith(".pyc"):
        with contextlib.suppress(ImportError):  # It waits for the library, or is not for the page.
            __import__(path.removesuffix(".pyc").removesuffix("/__init__").replace("/", "."))
`;

/**
 * The service worker's cache for this release, if there is one. So a snapshot never meets another
 * release's files, and is dropped with its own.
 * @param {string} folder
 */
async function cacheOf(folder) {
  const [, scope, release] = folder.match(/^(.*\/)([^/]+)\/$/) ?? [];
  const name = `loop-layout ${scope} ${release}`;
  try {
    return (await caches.has(name)) ? await caches.open(name) : null;
  } catch {
    return null; // Storage is blocked, or the page is not on HTTPS.
  }
}

/** @param {string} folder */
export async function lacksSnapshot(folder) {
  const cache = await cacheOf(folder);
  return cache !== null && !(await cache.match(folder + MEMORY));
}

/** @param {string} folder */
export async function keptSnapshot(folder) {
  const cache = await cacheOf(folder);
  const found = [MEMORY, ARCHIVE].map((name) => cache?.match(folder + name).catch(() => null));
  const [memory, archive] = await Promise.all(found);
  return memory && archive ? { memory, archive } : null;
}

/** Tells whether there was one. @param {string} folder */
export const forgetSnapshot = async (folder) => (await cacheOf(folder))?.delete(folder + MEMORY);

/** @param {PyodideAPI} pyodide Started with `_makeSnapshot`. @param {string} folder */
export async function keepSnapshot(pyodide, folder) {
  pyodide.runPython(BEFORE_THE_SNAPSHOT);
  const memory = /** @type {Uint8Array<ArrayBuffer>} */ (pyodide.makeMemorySnapshot());
  const archive = /** @type {Uint8Array<ArrayBuffer>} */ (pyodide.FS.readFile("/start.zip"));
  const cache = await cacheOf(folder);
  await cache?.put(folder + ARCHIVE, new Response(archive));
  await cache?.put(folder + MEMORY, new Response(memory));
}
