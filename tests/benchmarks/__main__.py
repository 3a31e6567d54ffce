"""Time the solver against its peers, and the page, the planner and the readers. Prints Markdown."""

import os
import platform
import re
import sys
from argparse import ArgumentParser
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path
from time import perf_counter

from playwright.sync_api import expect

from tests.benchmarks import questions, solvers
from tests.benchmarks.families import FAMILIES
from tools.environment import ROOT
from tools.site import build_site

IN_THE_PAGE = ("page_speed", "planning")
SUITES = ("solvers", *questions.QUESTIONS, *IN_THE_PAGE, "reading", "engines")


def main():
    options, began, wrong = _options(), perf_counter(), []
    expect.set_options(timeout=60_000)  # A slow page is a figure, not a fault.
    if set(options.suite) & set(IN_THE_PAGE) or "page" in options.solver:
        with redirect_stdout(sys.stderr):
            build_site(ROOT / "dist")
    sys.stdout.reconfigure(line_buffering=True, encoding="utf-8")
    edition = ", the short edition" if options.short else ""
    print(f"{_processor()}, {os.cpu_count()} cores, Python {platform.python_version()}{edition}\n")
    for suite in options.suite:
        print(f"## {suite}\n")
        if suite == "solvers":
            wrong += solvers.run(options)
        elif suite in questions.QUESTIONS:
            wrong += questions.run(options, suite)
        else:
            import_module(f"tests.benchmarks.{suite}").run(options.folder, options.short)
            print()
    if wrong:
        sys.exit("\n".join(["Wrong answers:", *wrong]))
    print(f"Every answer passed its checks. The run took {(perf_counter() - began) / 60:.1f} min.")


def _options():
    parser = ArgumentParser(prog="python build.py bench", description=__doc__)
    add, keys = parser.add_argument, [family.key for family in FAMILIES]
    add(
        "folder",
        nargs="?",
        type=Path,
        help="problems listed in its expected.csv and expected-variants.csv; default: seeded ones",
    )
    add("--short", action="store_true", help="fewer problems with the same limits: about 15 min")
    add("--suite", action="append", choices=SUITES, help="may be repeated; default: all")
    add("--family", action="append", choices=keys, help="only these of the solvers' families")
    add("--solver", action="append", choices=solvers.SOLVERS, help="may be repeated; default: all")
    add("--only", default="", metavar="PATTERN", help="only the solvers' problems that match")
    add("--chart", type=Path, metavar="SVG", help="draw the solvers' time against size")
    options = parser.parse_args()
    if options.folder and not (options.folder / "expected.csv").is_file():
        parser.error(f"{options.folder} has no expected.csv. See docs/benchmarks.md for its form.")
    try:
        re.compile(options.only)
    except re.error as error:
        parser.error(f"--only takes a regular expression: {error}")
    options.suite = options.suite or (SUITES[:1] if options.family or options.only else SUITES)
    options.family, options.solver = options.family or keys, options.solver or solvers.SOLVERS
    return options


def _processor():
    listing = Path("/proc/cpuinfo")
    named = listing.exists() and re.search(r"model name\s*: (.*)", listing.read_text("utf-8"))
    return f"{named[1] if named else platform.machine()}, {platform.system()}"


if __name__ == "__main__":
    main()
