// Serves `probes.serve` from Pyodide, a line of JSON in and a line out.
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import loadHighs from "highs";
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/project", fileURLToPath(new URL("../../..", import.meta.url)));
pyodide.runPython("import sys; sys.dont_write_bytecode = True; sys.path.insert(0, '/project')");
const probes = pyodide.pyimport("tests.core.search.probes");
probes.offer_highs(await loadHighs());

for await (const line of createInterface({ input: process.stdin })) {
  console.log(probes.serve(line));
}
