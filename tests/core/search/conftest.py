import json
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.core.search import probes


def _caller(serve):
    def call(name, *arguments):
        reply = json.loads(serve(json.dumps([name, arguments])))
        assert "failure" not in reply, reply["failure"]
        return reply["answer"]

    return call


@pytest.fixture(scope="session")
def in_pyodide():
    """Calls a function of `probes` in Pyodide under Node, with the npm build of HiGHS."""
    command = [shutil.which("node") or "node", Path(__file__).with_name("pyodide.mjs")]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as node:

        def serve(line):
            print(line, file=node.stdin, flush=True)
            return node.stdout.readline()

        yield _caller(serve)


@pytest.fixture(scope="session", params=["highspy", "wasm"])
def probe(request):
    """Calls a function of `probes`, on each adapter in turn."""
    if request.param == "wasm":
        return request.getfixturevalue("in_pyodide")
    return _caller(probes.serve)
