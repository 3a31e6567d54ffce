"""Write the site: `python -m tools.site [FOLDER]`, `dist/` by default.

Everything but the entry pages goes in one folder named by its contents' hash, so a page from one
release can never load a file from another.
"""

import hashlib
import json
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.archives import write_archives
from tools.environment import ROOT, node_tool, run
from tools.examples import examples_for_the_page
from tools.licences import licence_texts
from tools.single_file import frame, single_file

WEB = ROOT / "web"
MODULES = ROOT / "node_modules"
_MARK = "service-worker.js"


def build_site(site: Path) -> None:
    if site.exists() and any(site.iterdir()) and not (site / _MARK).exists():
        sys.exit(f"{site} holds something other than a built site. Empty it, or choose another.")
    with TemporaryDirectory() as scratch:
        work = Path(scratch)
        assets = work / "assets"
        (work / "examples.json").write_text(json.dumps(examples_for_the_page()), encoding="utf-8")
        run(node_tool("node"), ROOT / "tools" / "bundle.js", work)
        write_archives(assets)
        _copy_runtime(assets)
        (assets / "licences.txt").write_text(licence_texts(), encoding="utf-8")

        page = (WEB / "index.html").read_text(encoding="utf-8")
        empty = frame(page, assets)
        # Not .html, which some hosts rewrite.
        (assets / "single-file.txt").write_text(empty, encoding="utf-8", newline="\n")

        shutil.rmtree(site, ignore_errors=True)
        worker = (work / _MARK).read_text(encoding="utf-8")
        manifest = (WEB / "offline" / "app.webmanifest").read_text(encoding="utf-8")
        folder = f"assets-{_digest(assets, page, worker, manifest)}"
        shutil.copytree(assets, site / folder)
        kept = ["app.webmanifest", *(f"{folder}/{name}" for name in _files(assets))]
        release = {"name": folder, "files": kept}
        entries = {
            "index.html": page.replace("ASSETS", folder),
            "app.webmanifest": manifest.replace("ASSETS", folder),
            _MARK: f"const RELEASE = {json.dumps(release)};\n{worker}",
            "loop-layout.html": single_file(empty, assets),
            ".nojekyll": "",
        }
        for name, text in entries.items():
            (site / name).write_text(text, encoding="utf-8", newline="\n")
    print(f"Built {site.name}/")


def _copy_runtime(assets: Path) -> None:
    for source in (
        MODULES / "pyodide" / "pyodide.asm.wasm",
        MODULES / "highs" / "build" / "highs.wasm",
        *(WEB / "icons").iterdir(),
    ):
        shutil.copyfile(source, assets / source.name)
    # PyScript's other chunks are the editors and terminals that the page switches off.
    (assets / "pyscript").mkdir()
    for pattern in ("core.js", "core-*.js", "error-*.js"):
        for source in (MODULES / "@pyscript" / "core" / "dist").glob(pattern):
            code = source.read_text(encoding="utf-8").rpartition("//# sourceMappingURL")[0]
            (assets / "pyscript" / source.name).write_text(code, encoding="utf-8")


def _files(folder: Path) -> list[str]:
    return sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())


def _digest(folder: Path, *texts: str) -> str:
    digest = hashlib.sha256("".join(texts).encode())
    for name in _files(folder):
        digest.update(name.encode() + (folder / name).read_bytes())
    return digest.hexdigest()[:12]


if __name__ == "__main__":
    build_site(Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT / "dist")
