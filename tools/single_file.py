"""The whole app as one HTML file that runs from `file://`."""

import gzip
import re
from base64 import b64encode
from hashlib import sha256
from pathlib import Path

_EMBEDDED = (
    "plain-worker.js",
    "pyodide.asm.wasm",
    "start.bin",
    "highs.wasm",
    "library.bin",
    "licences.txt",
)
_HOSTED_ONLY = re.compile(r"<!-- hosted -->.*?<!-- /hosted -->", re.DOTALL)
_EMPTY_ASSET = re.compile(r'<script type="application/gzip" data-asset="([\w.-]+)">(?=</script>)')


def frame(page: str, assets: Path) -> str:
    """The file with its assets' elements empty. `web/offline/single-file.js` can fill them too."""
    icon = b64encode((assets / "icon.svg").read_bytes()).decode()
    styles = (assets / "page.css").read_text(encoding="utf-8")
    head = f'<link rel="icon" href="data:image/svg+xml;base64,{icon}"><style>{styles}</style>'
    # esbuild escapes "</script"; "<!--" would change how the HTML parser looks for it.
    script = (assets / "page.js").read_text(encoding="utf-8").replace("<!--", r"\x3C!--")
    files = "".join(
        f'<script type="application/gzip" data-asset="{name}"></script>\n' for name in _EMBEDDED
    )
    before, between, after = _HOSTED_ONLY.split(page)
    digest = b64encode(sha256(script.encode()).digest()).decode()
    before = before.replace("script-src 'self'", f"script-src 'sha256-{digest}'")
    return f"{before}{head}{between}{files}<script>{script}</script>{after}"


def single_file(empty: str, assets: Path) -> str:
    return _EMPTY_ASSET.sub(lambda element: element[0] + _packed(assets / element[1]), empty)


def _packed(path: Path) -> str:
    return b64encode(gzip.compress(path.read_bytes(), compresslevel=6, mtime=0)).decode()
