/** Language, tab, theme and time limit: from the address, then from last time, then from the browser. */
import { LANGUAGES } from "../i18n.js";
import { state, subscribe, TABS, update } from "../state/store.js";
import { readJson, writeIfPossible } from "./storage.js";

const KEY = "loop-layout:settings";

export function loadSettings() {
  const saved = readJson(() => localStorage, KEY) ?? {};
  const query = new URLSearchParams(location.search);
  const spoken = navigator.languages.map((tag) => tag.split("-")[0]);
  update({
    language:
      [query.get("lang"), saved.language, ...spoken].find((code) => LANGUAGES.includes(code)) ??
      "en",
    tab: TABS.find((id) => id === query.get("tab")) ?? state.tab,
    theme: ["light", "dark"].includes(saved.theme) ? saved.theme : "auto",
    timeLimit: saved.timeLimit > 0 ? Number(saved.timeLimit) : state.timeLimit,
  });

  // Only a choice is saved: someone else's link does not change this user's language for good.
  const last = { ...state };
  subscribe(() => {
    for (const name of /** @type {const} */ (["language", "theme", "timeLimit"])) {
      if (state[name] === last[name]) continue;
      Object.assign(last, { [name]: state[name] });
      writeIfPossible(() => localStorage, KEY, Object.assign(saved, { [name]: state[name] }));
    }
  });
}
