"""Runs inside Pyodide at build time, since bytecode suits only the Python that compiled it."""

import sys

# Imported by PyScript's own Python, or by the core, on the way to a first answer or a link.
ALSO_AT_START = (
    *("asyncio", "base64", "html", "inspect", "json", "pathlib", "pyodide.ffi.wrappers"),
    *("csv", "dataclasses", "datetime", "decimal", "fractions", "heapq", "numbers", "random"),
    *("bisect", "urllib.parse", "zipimport"),
)

# The installer and the sockets, which `sitecustomize.py` spares the worker, import these.
ONLY_IN_THE_STOCK_START = ("_ssl", "bz2", "compression", "lzma", "shutil", "tempfile", "zipfile")

# Neither the core nor openpyxl can reach these: consoles, debuggers, mail and servers.
NEVER = (
    *("_pyrepl", "_pydatetime", "_pydecimal", "_pyio", "bdb", "cProfile", "doctest", "ftplib"),
    *("imaplib", "mailbox", "multiprocessing", "optparse", "pdb", "pickletools", "poplib"),
    *("profile", "pstats", "pydoc", "smtplib", "tarfile", "trace", "unittest", "wsgiref"),
    *("xmlrpc", "ctypes", "configparser", "argparse", "difflib", "plistlib", "socketserver"),
)
CODECS = tuple(
    f"encodings.{name}"
    for name in ("ascii", "cp125", "cp437", "cp85", "cp866", "koi8_r", "latin_1", "mac_cyr", "utf")
)
NOT_FOR_THE_PAGE = ("terminal", "cli.py", "__main__.py")
# These cannot be imported without the library, so they come with it.
WITH_THE_LIBRARY = tuple(
    f"placement_core/{name}"
    for name in ("formats/book", "formats/report", "formats/tables/workbook/", "proof/verify")
)
# A module with one of these lines is never imported in the page.
NATIVE_IMPORTS = (b"\nimport numpy", b"\nimport highspy", b"\nfrom highspy", b"\nfrom numpy")


def main() -> None:
    for name in ALSO_AT_START:
        __import__(name)
    needed = {name for name in sys.modules if _package(name) not in ONLY_IN_THE_STOCK_START}
    files = {**_compiled_library(), **_compiled_core()}
    early = {path: code for path, code in files.items() if _is_early(path, needed)}
    _write("/out/start.zip", early)
    _write("/out/library.zip", {path: code for path, code in files.items() if path not in early})


def _is_early(path: str, imported: set[str]) -> bool:
    if path.startswith(("placement_core/", "sitecustomize")):
        return not path.startswith(WITH_THE_LIBRARY)
    module = path.removesuffix(".pyc").removesuffix("/__init__").replace("/", ".")
    # A missing codec is a LookupError, which would not send for the rest of the library.
    return module in imported or module.startswith((*CODECS, "pyscript"))


def _package(path: str) -> str:
    return path.partition("/")[0].partition(".")[0]


def _compiled_library() -> dict[str, bytes]:
    import marshal
    from pathlib import Path
    from zipfile import ZipFile

    cached = Path("/cache/library.marshal")
    if not cached.exists():
        with ZipFile(next(path for path in sys.path if path.endswith(".zip"))) as stock:
            sources = {name: stock.read(name) for name in stock.namelist() if name.endswith(".py")}
        for path in Path("/packages").rglob("*.py"):
            sources[str(path.relative_to("/packages"))] = path.read_bytes()
        compiled = {
            f"{name}c": _bytecode(name, source, keep_docstrings="pyodide" in _package(name))
            for name, source in sources.items()
            if _package(name) not in NEVER
        }
        cached.write_bytes(marshal.dumps(compiled))
    library: dict[str, bytes] = marshal.loads(cached.read_bytes())
    return library


def _compiled_core() -> dict[str, bytes]:
    from pathlib import Path

    tuning = Path("/worker/sitecustomize.py")
    files = {
        "sitecustomize.pyc": _bytecode(tuning.name, tuning.read_bytes(), keep_docstrings=False)
    }
    for path in Path("/project/placement_core").rglob("*"):
        name = str(path.relative_to("/project"))
        if name.split("/")[1] in NOT_FOR_THE_PAGE:
            continue
        if path.suffix == ".py" and not any(line in path.read_bytes() for line in NATIVE_IMPORTS):
            files[f"{name}c"] = _bytecode(name, path.read_bytes(), keep_docstrings=False)
        elif path.suffix == ".json":
            files[name] = path.read_bytes()
    return files


def _bytecode(name: str, source: bytes, *, keep_docstrings: bool) -> bytes:
    import marshal
    from importlib.util import MAGIC_NUMBER

    code = compile(source, name, "exec", dont_inherit=True, optimize=0 if keep_docstrings else 2)
    unchecked_hash = (1).to_bytes(4, "little") + bytes(8)
    return MAGIC_NUMBER + unchecked_hash + marshal.dumps(code)


def _write(path: str, files: dict[str, bytes]) -> None:
    """Sorted and undated, so that the same sources give the same bytes."""
    from zipfile import ZipFile, ZipInfo

    with ZipFile(path, "w") as archive:
        for name in sorted(files):
            archive.writestr(ZipInfo(name), files[name])


main()
