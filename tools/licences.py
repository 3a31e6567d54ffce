"""The licences of everything that the site carries, in one text."""

import json
from importlib.metadata import distribution

from tools.archives import PACKAGES
from tools.environment import ROOT

# What the npm packages contain, or are licensed under, without shipping the text.
_ALSO = {
    "pyodide": "The licence is at https://mozilla.org/MPL/2.0/ and the source at "
    "https://github.com/pyodide/pyodide. It contains CPython, copyright © 2001 Python Software "
    "Foundation, under the PSF License: https://docs.python.org/3/license.html. "
    "This site carries its library compiled to bytecode, with unused modules left out.",
    "highs": "It contains HiGHS, copyright © the HiGHS authors, under the MIT License: "
    "https://github.com/ERGO-Code/HiGHS.",
}


def licence_texts() -> str:
    sections = [("Loop Layout", (ROOT / "LICENSE").read_text(encoding="utf-8"))]
    for name in json.loads((ROOT / "package.json").read_text(encoding="utf-8"))["dependencies"]:
        folder = ROOT / "node_modules" / name
        about = json.loads((folder / "package.json").read_text(encoding="utf-8"))
        texts = [path.read_text(encoding="utf-8") for path in sorted(folder.glob("LICEN[CS]E*"))]
        title = f"{name} {about['version']} ({about['license']})"
        sections.append((title, "\n".join([*texts, _ALSO.get(name, "")])))
    for name in PACKAGES:
        package = distribution(name)
        files = [path for path in package.files or () if path.name.startswith("LICEN")]
        texts = [path.read_text(encoding="utf-8") for path in files]
        sections.append((f"{name} {package.version}", "\n".join(texts)))
    return "\n\n".join(
        f"{title}\n{'=' * len(title)}\n\n{text.strip()}\n" for title, text in sections
    )
