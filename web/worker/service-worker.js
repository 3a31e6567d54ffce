/**
 * Keeps one whole release for use offline. A new release installs beside it, and takes over only
 * when every tab has closed or the user asks, so a running page never meets a newer file.
 */

/** @type {ServiceWorkerGlobalScope} */
const worker = /** @type {any} */ (self);
const { scope } = worker.registration;

// Several sites can share an origin, as on GitHub Pages, and so share its caches.
const OURS = `loop-layout ${scope} `;
const CACHE = OURS + RELEASE.name;

async function install() {
  const page = await fetch(`${scope}index.html`, { cache: "no-cache" });
  const text = await page.text();
  if (!text.includes(RELEASE.name)) throw new Error("The host is between two releases");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files);
  // A new response, since a navigation refuses one that was redirected.
  const headers = { "Content-Type": "text/html; charset=utf-8" };
  await cache.put(scope, new Response(text, { headers }));
}

/** Drops older releases, unless a tab that has not reloaded may still be running one. */
async function tidy() {
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true });
  if (tabs.filter((tab) => tab.url.startsWith(scope)).length > 1) return;
  const names = (await caches.keys()).filter((name) => name.startsWith(OURS));
  await Promise.all(names.slice(0, names.indexOf(CACHE)).map((name) => caches.delete(name)));
}

/** @param {Request} request */
async function answer(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/index\.html$/, "");
  // An asset's address names its release, so any cache that has it is right.
  const where = address.startsWith(`${scope}assets-`) ? {} : { cacheName: CACHE };
  return (await caches.match(address, { ...where, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim().then(tidy)));
worker.addEventListener("message", (event) => {
  if (event.data === "take over") worker.skipWaiting();
});
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET" && request.url.startsWith(scope)) event.respondWith(answer(request));
});
