"""Build, serve and test Loop Layout. It needs only Python and Node, and installs the rest."""

import argparse
import subprocess
import sys
from pathlib import Path

from tools import environment


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    commands.add_parser("build", help="write the site to dist/ (the default)")
    serve = commands.add_parser("serve", help="build the site and serve it on this computer")
    serve.add_argument("--port", type=int, help="default: 8000, or any free port if that is taken")
    commands.add_parser("test", help="run the linters, the type checkers and every test")
    commands.add_parser("bench", help="run the benchmarks; see --help there", add_help=False)
    arguments, rest = parser.parse_known_args()
    if rest and arguments.command != "bench":
        parser.error(f"unrecognized arguments: {' '.join(rest)}")

    environment.install(for_tests=arguments.command in ("test", "bench"))
    if arguments.command == "test":
        from tools.checks import run_checks

        return run_checks()
    if arguments.command == "bench":
        folders = [str(Path(word).resolve()) if Path(word).is_dir() else word for word in rest]
        environment.run(environment.PYTHON, "-m", "tests.benchmarks", *folders)
        return 0
    environment.run(environment.PYTHON, "-m", "tools.site")
    if arguments.command == "serve":
        from tools.server import serve_forever

        serve_forever(environment.ROOT / "dist", arguments.port)
    return 0


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[union-attr]
    try:
        sys.exit(main())
    except subprocess.CalledProcessError as failure:
        sys.exit(f"This step failed: {' '.join(map(str, failure.cmd))}")
    except KeyboardInterrupt:
        sys.exit(130)
