"""Every check, in the order that fails soonest. All run, whatever fails."""

import subprocess
from time import perf_counter

from tools.browsers import ensure_browsers
from tools.environment import PYTHON, ROOT, node_tool


def run_checks() -> int:
    ensure_browsers()
    python, npx = [str(PYTHON), "-m"], [node_tool("npx"), "--no-install"]
    pytest = [*python, "pytest", "-q", "-rfEs", "--numprocesses=auto", "--maxprocesses=4"]
    checks = {
        "ruff": [*python, "ruff", "check"],
        "ruff format": [*python, "ruff", "format", "--check"],
        "Biome": [*npx, "biome", "ci", "--error-on-warnings"],
        "import-linter": [str(PYTHON.with_name("lint-imports")), "--no-cache"],
        "mypy": [*python, "mypy"],
        "the bridge's types": [*python, "tools.bridge_types"],
        "tsc": [*npx, "tsc", "--checkJs"],
        "tsc, workers": [*npx, "tsc", "--checkJs", "--project", "web/worker"],
        "core tests": [*pytest, "--ignore=tests/browser"],
        "site": [*python, "tools.site"],
        "browser tests": [*pytest, "--dist=loadfile", "tests/browser", "--site=dist"],
    }
    lines, failed = [], False
    for name, command in checks.items():
        print(f"\n== {name}")
        began = perf_counter()
        code = subprocess.run(command, cwd=ROOT, check=False).returncode
        failed = failed or code != 0
        lines.append(f"{'FAILED' if code else 'passed'}  {name} ({perf_counter() - began:.0f} s)")
    print("", *lines, sep="\n")
    return int(failed)
