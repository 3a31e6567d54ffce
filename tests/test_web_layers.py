"""The page's folders import one way. Biome refuses circles between files."""

import re
from pathlib import Path

WEB = Path(__file__).parent.parent / "web"
IMPORT = re.compile(r'(?:from|import) ?\(?"(\.[^"]*)"')

# From the bottom up. A part imports only from the layers below its own.
LAYERS = [
    {"state", "worker"},
    {"i18n.js", "modules.d.ts"},
    {"core"},
    {"work", "widgets", "styles"},
    {"today"},
    {"ring", "offline"},
    {"files", "report"},
    {"grid", "keeping"},
    {"share", "routes", "method", "plan"},
    {"practice"},
    {"shell"},
    {"main.js"},
]
HEIGHT = {part: height for height, layer in enumerate(LAYERS) for part in layer}


def part_of(path):
    return path.resolve().relative_to(WEB.resolve()).parts[0]


def test_imports_between_the_folders_of_the_page_point_down():
    imports = [
        (source, source.parent / target)
        for source in [*WEB.rglob("*.js"), *WEB.rglob("*.ts")]
        for target in IMPORT.findall(source.read_text(encoding="utf-8"))
        if not target.endswith("/bridge")  # The core's own types, which import nothing.
    ]
    upward = [
        f"{source.relative_to(WEB)} imports from {part_of(target)}"
        for source, target in imports
        if part_of(source) != part_of(target) and HEIGHT[part_of(source)] <= HEIGHT[part_of(target)]
    ]
    assert imports
    assert upward == []
