"""Time the solver against its peers, and the page, the planner and the readers. Prints Markdown."""

import os
import platform
import re
import sys
from argparse import ArgumentParser
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path

from tests.benchmarks import solvers
from tools.environment import ROOT
from tools.site import build_site

SUITES = ("solvers", "page_speed", "planning", "reading")


def main():
    parser = ArgumentParser(prog="python build.py bench", description=__doc__)
    add = parser.add_argument
    add(
        "folder",
        nargs="?",
        type=Path,
        help="problems listed in its expected.csv; default: seeded ones",
    )
    add("--suite", action="append", choices=SUITES, help="may be repeated; default: all")
    add("--solver", action="append", choices=solvers.SOLVERS, help="may be repeated; default: all")
    add(
        "--only",
        default="",
        metavar="PATTERN",
        help="time solvers on matching families or problems",
    )
    add("--chart", type=Path, metavar="SVG", help="draw the solvers' time against size")
    options = parser.parse_args()
    if options.folder and not (options.folder / "expected.csv").is_file():
        parser.error(f"{options.folder} has no expected.csv. See docs/benchmarks.md for its form.")
    try:
        re.compile(options.only)
    except re.error as error:
        parser.error(f"--only takes a regular expression: {error}")

    with redirect_stdout(sys.stderr):
        build_site(ROOT / "dist")
    sys.stdout.reconfigure(line_buffering=True, encoding="utf-8")
    print(f"{_processor()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    for suite in options.suite or SUITES:
        print(f"## {suite}\n")
        if suite == "solvers":
            solvers.run(
                options.folder, options.solver or solvers.SOLVERS, options.only, options.chart
            )
        else:
            import_module(f"tests.benchmarks.{suite}").run(options.folder)
            print()


def _processor():
    listing = Path("/proc/cpuinfo")
    named = listing.exists() and re.search(r"model name\s*: (.*)", listing.read_text("utf-8"))
    return f"{named[1] if named else platform.machine()}, {platform.system()}"


if __name__ == "__main__":
    main()
