// node bundle.js WORK: bundles the page and its workers. WORK holds examples.json, and gets the rest.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const work = process.argv[2];
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function catalogue(language) {
  const folders = ["placement_core", "web"].map((top) => join(top, "locales", language));
  const files = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return Object.assign({}, ...files.sort().map(readJson));
}

const pyodideLock = readJson("node_modules/pyodide/pyodide-lock.json");
const generated = {
  "built:catalogues": { en: catalogue("en"), ru: catalogue("ru") },
  "built:examples": readJson(join(work, "examples.json")),
  "built:pyscript-chunks": readdirSync("node_modules/@pyscript/core/dist").filter((name) =>
    /^(core|error)-.*\.js$/.test(name),
  ),
  "built:pyodide-lock": { info: pyodideLock.info, packages: {} },
};

const generatedModules = {
  name: "generated",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
    onLoad({ filter: /./, namespace: "built" }, ({ path }) => ({
      contents: `export default JSON.parse(${JSON.stringify(JSON.stringify(generated[path]))})`,
    }));
  },
};

const shared = {
  bundle: true,
  charset: "utf8",
  format: "iife",
  legalComments: "none",
  loader: { ".py": "text" },
  logLevel: "error",
  minify: true,
  plugins: [generatedModules],
  target: ["chrome123", "firefox121", "safari17.5"],
};

// Pyodide reads the names of its own classes, and carries branches for Node that never run.
const runtime = {
  ...shared,
  minify: false,
  minifyWhitespace: true,
  external: ["node:*", "ws"],
  define: { "import.meta.url": '"file:///"' },
};

const to = (entry, file) => ({ entryPoints: [`web/${entry}`], outfile: join(work, file) });

await Promise.all([
  build({ ...shared, ...to("main.js", "assets/page.js") }),
  build({ ...runtime, ...to("worker/interpreter.js", "assets/interpreter.js"), format: "esm" }),
  build({ ...runtime, ...to("worker/plain.js", "assets/plain-worker.js") }),
  build({ ...shared, ...to("worker/service-worker.js", "service-worker.js"), minify: false }),
]).catch(() => process.exit(1));
