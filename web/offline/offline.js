/** Installs the service worker, and offers a newer release once it is whole. */
import { isSingleFile } from "../core/assets.js";
import { prepareNextStart } from "../core/launch.js";
import { say } from "../i18n.js";
import { notify, state, subscribe } from "../state/store.js";
import "./unstarted.css";

/** It waits for the first answer, so that its downloads do not slow the start. */
export function keepOffline() {
  let asked = isSingleFile;
  subscribe(() => {
    if (asked || state.worker !== "ready" || state.solver === "waiting") return;
    asked = true;
    // There is no service worker on plain HTTP or with storage blocked; the page works without.
    setTimeout(() => register().catch(() => {}), 300);
  });
}

async function register() {
  const registration = await navigator.serviceWorker.register("service-worker.js", {
    updateViaCache: "none",
  });
  const offer = () => {
    const { waiting, active } = registration;
    if (!waiting || !active) return;
    const reload = () => {
      navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
      if (waiting.state === "installed") waiting.postMessage("take over");
      else location.reload();
    };
    const actions = [{ label: say("offline.reload"), run: reload }];
    notify({ id: "update", kind: "info", message: say("offline.update"), actions });
  };
  const watch = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", watch);
  watch();
  offer();
  // With no room for it, say, the next start is only as slow as this one.
  navigator.serviceWorker.ready.then(prepareNextStart).catch(() => {});
  await registration.update();
}
