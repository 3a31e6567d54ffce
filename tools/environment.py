"""The pinned dependencies, in the project's own `.venv` and `node_modules`.

An old Python must get as far as being told that it is too old, so the syntax here is plain.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

OLDEST_PYTHON = (3, 11)
OLDEST_NODE = 20


def run(*command: str | Path) -> None:
    subprocess.run(list(map(str, command)), cwd=ROOT, check=True)


def node_tool(name: str) -> str:
    """The path of `node`, `npm` or `npx`."""
    found = shutil.which(name)
    if not found:
        sys.exit(
            f"Node.js is missing: there is no `{name}` on the PATH. "
            f"Install Node.js {OLDEST_NODE} or newer, with npm, from https://nodejs.org."
        )
    return found


def install(for_tests: bool) -> None:
    _check_prerequisites()
    if not PYTHON.exists():
        print("Creating .venv")
        if subprocess.run([sys.executable, "-m", "venv", str(VENV)], check=False).returncode:
            shutil.rmtree(VENV, ignore_errors=True)
            sys.exit("Python's venv module is missing. On Debian: apt install python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    for name in ("site.txt", "test.txt") if for_tests else ("site.txt",):
        pins = ROOT / "tools" / "requirements" / name
        _when_changed(pins, VENV, *pip, "-r", pins)
    # esbuild and Biome come as ready binaries, so no package needs its install script.
    npm_ci = [node_tool("npm"), "ci", "--ignore-scripts", "--include=dev"]
    _when_changed(ROOT / "package-lock.json", ROOT / "node_modules", *npm_ci)


def _check_prerequisites() -> None:
    if sys.version_info < OLDEST_PYTHON:
        wanted = ".".join(map(str, OLDEST_PYTHON))
        sys.exit(f"Python {wanted} or newer is needed; this is {sys.version.split()[0]}.")
    version = subprocess.check_output([node_tool("node"), "--version"], text=True).strip()
    if int(version.lstrip("v").split(".")[0]) < OLDEST_NODE:
        sys.exit(f"Node.js {OLDEST_NODE} or newer is needed; this is {version}.")
    node_tool("npm")


def _when_changed(pins: Path, folder: Path, *command: str | Path) -> None:
    stamp = folder / f".installed-{pins.name}"
    digest = hashlib.sha256(pins.read_bytes()).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        print(f"Installing {pins.relative_to(ROOT).as_posix()}")
        run(*command)
        stamp.write_text(digest)
