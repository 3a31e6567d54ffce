"""Browsers for the tests: those that are here already, or else new ones."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tools.environment import PYTHON, run

_CHROMIUM = (
    *("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
    r"%ProgramFiles(x86)%\Google\Chrome\Application\chrome.exe",
    r"%LocalAppData%\Google\Chrome\Application\chrome.exe",
)
_FIREFOX = (
    *("firefox-esr", "firefox"),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    r"%ProgramFiles%\Mozilla Firefox\firefox.exe",
)


def find_chromium() -> str | None:
    """The browser's path, or `None` to use Playwright's own. `$CHROMIUM` comes first."""
    return _first(os.environ.get("CHROMIUM", ""), *_CHROMIUM)


def find_firefox() -> str | None:
    """`$FIREFOX` comes first. A snap is passed over, since it cannot see the tests' folders."""
    found = _first(os.environ.get("FIREFOX", ""), *_FIREFOX)
    return None if found and Path("/snap/firefox").exists() and "esr" not in found else found


def find_webkit() -> str | None:
    """WebKitGTK's driver, if there is also a virtual screen to run it on."""
    return _first("WebKitWebDriver") if _first("Xvfb") else None


def ensure_browsers() -> None:
    """Only Chromium is a must. Without one of the others, its tests say that they are skipped."""
    if _is_root_on_debian():
        _install_from_debian()
    elif not find_chromium():
        print("Installing Playwright's Chromium, Firefox and WebKit")
        run(PYTHON, "-m", "playwright", "install", "chromium")
        _attempt(PYTHON, "-m", "playwright", "install", "firefox", "webkit")


def _install_from_debian() -> None:
    if find_chromium() and find_firefox() and find_webkit():
        return
    os.environ["DEBIAN_FRONTEND"] = "noninteractive"
    install = ("apt-get", "install", "-qq", "-y", "--no-install-recommends")
    _attempt("apt-get", "update", "-qq")
    if not find_chromium():
        print("Installing Chromium")
        run(*install, "chromium", "fonts-dejavu-core")
    if not find_firefox():
        print("Installing Firefox")
        _attempt(*install, "firefox-esr")
    if not find_webkit():
        print("Installing WebKit")
        _attempt(*install, "webkit2gtk-driver", "xvfb")


def _attempt(*command: str | Path) -> None:
    try:
        run(*command)
    except subprocess.CalledProcessError:
        print(f"Going on without: {' '.join(map(str, command))}")


def _first(*candidates: str) -> str | None:
    paths = (shutil.which(os.path.expandvars(name)) for name in candidates if name)
    return next(filter(None, paths), None)


def _is_root_on_debian() -> bool:
    # Ubuntu has apt too, but its chromium package is only a pointer to a snap.
    release = Path("/etc/os-release")
    if sys.platform != "linux" or not release.exists():
        return False
    return "ID=debian" in release.read_text().split() and os.geteuid() == 0
