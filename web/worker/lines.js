/** A long reply as lines of JSON, which the page can parse a few at a time. */

const LINE_LENGTH = 100_000;

/**
 * The first line is the reply with its long lists emptied. Each other line is `[path, items]`:
 * more items for the list at that path.
 * @param {string} reply
 */
export function inLines(reply) {
  /** @type {string[]} */
  const lines = [];
  /** @param {any} value @param {string[]} path */
  function shortened(value, path) {
    if (!Array.isArray(value)) {
      if (value && typeof value === "object") {
        for (const key of Object.keys(value)) value[key] = shortened(value[key], [...path, key]);
      }
      return value;
    }
    const perLine = Math.ceil((value.length * LINE_LENGTH) / JSON.stringify(value).length);
    if (perLine >= value.length) return value;
    for (let start = 0; start < value.length; start += perLine) {
      lines.push(JSON.stringify([path, value.slice(start, start + perLine)]));
    }
    return [];
  }
  return [JSON.stringify(shortened(JSON.parse(reply), [])), ...lines].join("\n");
}

/** @param {string} text @param {() => Promise<void>} breathe Awaited between lines. */
export async function fromLines(text, breathe) {
  const [first, ...lines] = text.split("\n");
  const reply = JSON.parse(first);
  for (const line of lines) {
    await breathe();
    /** @type {[string[], unknown[]]} */
    const [path, items] = JSON.parse(line);
    const list = path.reduce((part, key) => part[key], reply);
    for (const item of items) list.push(item);
  }
  return reply;
}
