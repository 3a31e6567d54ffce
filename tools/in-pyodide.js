// node in-pyodide.js SCRIPT FOLDERS: runs a Python script in Pyodide, with folders mounted.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [script, folders] = process.argv.slice(2);
// Column numbers for tracebacks would be a sixth of the bytecode's packed size.
const env = { PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ env });
for (const [inside, outside] of Object.entries(JSON.parse(folders))) {
  pyodide.mountNodeFS(inside, outside);
}
try {
  pyodide.runPython(readFileSync(script, "utf8"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
