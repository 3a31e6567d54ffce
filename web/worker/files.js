/** How a worker comes by its files: from the site, or from the single file's own contents. */

/** @typedef {(name: string) => Promise<Response>} Source */

// Taken now, since interpreter.js stands in for it while Pyodide starts.
const { fetch } = self;

/** @param {string} folder @returns {Source} */
export const hostedIn = (folder) => async (name) => {
  // A worker that started before the service worker is not served by it, so it looks in the cache.
  const kept = async () => caches.match(folder + name, { ignoreVary: true });
  const response =
    (await kept().catch(() => null)) ?? (await fetch(folder + name).catch(() => null));
  // The page knows these words: see core/failure.js.
  if (!response) throw new Error(`No download of ${name}`);
  if (!response.ok) throw new Error(`No download of ${name}: ${response.status}`);
  return response;
};

/**
 * They are bytes, because from file:// WebKit lets a worker read no Blob.
 * @param {Record<string, Uint8Array<ArrayBuffer>>} gzipped @returns {Source}
 */
export const embeddedIn = (gzipped) => async (name) => gunzip(new Response(gzipped[name]));

/** @param {Response} response */
export const gunzip = (response) =>
  new Response(response.body?.pipeThrough(new DecompressionStream("gzip")));
