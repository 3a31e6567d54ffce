// node in-pyodide.js SCRIPT FOLDERS: runs a Python script in Pyodide, with folders mounted.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [script, folders] = process.argv.slice(2);
const pyodide = await loadPyodide({ env: { PYTHONDONTWRITEBYTECODE: "1" } });
for (const [inside, outside] of Object.entries(JSON.parse(folders))) {
  pyodide.mountNodeFS(inside, outside);
}
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
