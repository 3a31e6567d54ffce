"""A Chromium or Chrome for the browser tests: one that is here already, or else a new one."""

import os
import shutil
from pathlib import Path

from tools.environment import PYTHON, run

_COMMANDS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Google\Chrome\Application\chrome.exe",
    r"%LocalAppData%\Google\Chrome\Application\chrome.exe",
)


def find_chromium() -> str | None:
    """The browser's path, or `None` to use Playwright's own. `$CHROMIUM` comes first."""
    candidates = (os.environ.get("CHROMIUM", ""), *_COMMANDS, *map(os.path.expandvars, _PLACES))
    return next(filter(None, map(shutil.which, filter(None, candidates))), None)


def ensure_chromium() -> None:
    if find_chromium():
        return
    print("Installing Chromium")
    if _is_root_on_debian():
        os.environ["DEBIAN_FRONTEND"] = "noninteractive"
        run("apt-get", "update", "-qq")
        packages = ("chromium", "fonts-dejavu-core")
        run("apt-get", "install", "-qq", "-y", "--no-install-recommends", *packages)
    else:
        run(PYTHON, "-m", "playwright", "install", "chromium")


def _is_root_on_debian() -> bool:
    # Ubuntu has apt too, but its chromium package is only a pointer to a snap.
    release = Path("/etc/os-release")
    return release.exists() and "ID=debian" in release.read_text().split() and os.geteuid() == 0
