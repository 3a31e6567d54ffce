"""Python runs this first as the worker starts, to make the imports after it cheaper."""

import gc
import sys
import zipimport

# What the imports make lives as long as the worker, so looking for garbage in it is wasted time.
# `worker.py` turns the collector on again.
gc.disable()

# asyncio does without it, and the worker opens no connection.
sys.modules["ssl"] = None  # type: ignore[assignment]


def _file_of(importer: zipimport.zipimporter, fullname: str) -> str:
    """The stock method loads the whole module to learn this, and then it is loaded again."""
    ending = "/__init__.pyc" if importer.is_package(fullname) else ".pyc"
    return f"{importer.archive}/{importer.prefix}{fullname.rpartition('.')[2]}{ending}"


zipimport.zipimporter.get_filename = _file_of  # type: ignore[method-assign, assignment]

from pathlib import Path  # noqa: E402 (only now, so that it is one of the cheaper imports)

# Pyodide imports its installer, and a dozen modules with it, only for these three names.
# This site installs no package.
_installer = sys.modules["pyodide._package_loader"] = type(sys)("pyodide._package_loader")
vars(_installer).update(
    SITE_PACKAGES=Path("/lib/python{}.{}/site-packages".format(*sys.version_info)),
    DSO_DIR=Path("/usr/lib"),
    init_loaded_packages=lambda: None,
)
