/**
 * Keeps one whole release for use offline. A new release installs beside it, and takes over only
 * when every tab has closed or the user asks, so a running page never meets a newer file.
 * When its host answers, but no longer has the site, it lets go of the address.
 */

/** @type {ServiceWorkerGlobalScope} */
const worker = /** @type {any} */ (self);
const { scope } = worker.registration;

// Several sites can share an origin, as on GitHub Pages, and so share its caches.
const OURS = `loop-layout ${scope} `;
const CACHE = OURS + RELEASE.name;
const IS_LOCAL = /^(127\.[\d.]+|\[::1\]|(.*\.)?localhost)$/.test(worker.location.hostname);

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

/** Whether the host has something else here. No answer, or a passing fault, shows nothing. */
async function siteIsGone() {
  const response = await fetch(worker.location.href, { cache: "no-store", redirect: "manual" });
  if (response.ok) return !(await response.text()).includes("loop-layout");
  // Elsewhere a redirect or a refusal may be a sign-in page; here it is another program.
  return IS_LOCAL || [404, 410].includes(response.status);
}

async function letGoIfGone() {
  if (!(await siteIsGone().catch(() => false))) return false;
  await worker.registration.unregister();
  const names = (await caches.keys()).filter((name) => name.startsWith(OURS));
  await Promise.all(names.map((name) => caches.delete(name)));
  return true;
}

/** A slow host's verdict is not waited for: it holds from the next visit. @param {FetchEvent} event */
async function navigate(event) {
  const verdict = letGoIfGone();
  event.waitUntil(verdict);
  const late = new Promise((resolve) => setTimeout(resolve, IS_LOCAL ? 3000 : 500));
  // The browser's own cache may hold our page too.
  if (await Promise.race([verdict, late])) return fetch(event.request, { cache: "reload" });
  return answer(event.request);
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
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  event.respondWith(request.mode === "navigate" ? navigate(event) : answer(request));
});
