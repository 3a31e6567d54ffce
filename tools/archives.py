"""The worker's Python, as two archives of bytecode.

Stock Pyodide spends most of its start compiling its library, so Pyodide under Node does that here.
`start.bin` has most of the core, and what it imports to start and solve. `library.bin` has the
rest, with openpyxl, and is fetched when an import first fails. Each is an uncompressed zip, gzipped
whole; the ending keeps a host from treating it as either.
"""

import gzip
import hashlib
import json
import shutil
from importlib.util import find_spec
from pathlib import Path

from tools.environment import ROOT, node_tool, run

PACKAGES = ("et_xmlfile", "openpyxl")
_TOOLS = ROOT / "tools"


def write_archives(assets: Path) -> None:
    packages = {name: str(_folder_of(name)) for name in PACKAGES}
    packages["pyscript"] = str(ROOT / "node_modules/@pyscript/core/src/stdlib/pyscript")
    # The library takes far longer to compile than the core, and changes only with its pins.
    inputs = (
        "package-lock.json",
        "tools/requirements/site.txt",
        "tools/precompile.py",
        "tools/in-pyodide.js",
    )
    digest = hashlib.sha256(b"".join((ROOT / name).read_bytes() for name in inputs)).hexdigest()
    cache = ROOT / ".build" / digest[:12]
    if not cache.exists():
        shutil.rmtree(cache.parent, ignore_errors=True)
        cache.mkdir(parents=True)
    folders = {
        "/out": str(assets),
        "/cache": str(cache),
        "/worker": str(ROOT / "web" / "worker"),
        "/project/placement_core": str(ROOT / "placement_core"),
        **{f"/packages/{name}": folder for name, folder in packages.items()},
    }
    run(node_tool("node"), _TOOLS / "in-pyodide.js", _TOOLS / "precompile.py", json.dumps(folders))
    for archive in list(assets.glob("*.zip")):
        archive.with_suffix(".bin").write_bytes(gzip.compress(archive.read_bytes(), 9, mtime=0))
        archive.unlink()


def _folder_of(package: str) -> Path:
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        raise SystemExit(f"{package} is not installed. Run python build.py.")
    return Path(spec.origin).parent
