/** Small values in web storage that the page can do without. */

/** @param {() => Storage} storage Reaching for it can throw. @param {string} key */
export function readJson(storage, key) {
  try {
    return JSON.parse(storage().getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** @param {() => Storage} storage @param {string} key @param {unknown} value */
export function writeIfPossible(storage, key, value) {
  try {
    storage().setItem(key, JSON.stringify(value));
  } catch {
    // If the work itself cannot be saved either, that is reported.
  }
}
