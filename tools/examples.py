"""The examples menu. The first is solved here, so the page can draw it before Python starts."""

import json
from typing import Any

from placement_core import read
from placement_core.formats.scenario_json import to_document
from placement_core.page.bridge import Bridge
from tools.environment import ROOT

_NAMES = (
    "paper",
    "gearbox-cell",
    "furniture-shop",
    "circuit-board-plant",
    "mould-shop",
    "frame-line",
)


def examples_for_the_page() -> dict[str, object]:
    drafts = {
        name: {language: _draft(name, language) for language in ("en", "ru")} for name in _NAMES
    }
    first = drafts[_NAMES[0]]["en"]
    return {
        "drafts": drafts,
        "opening": {"checked": _ask("draft.check", first), "best": _ask("layout.solve", first)},
    }


def _draft(name: str, language: str) -> Any:
    folder = ROOT / "examples" / ("" if language == "en" else language)
    document = to_document(read(folder / f"{name}.json"))
    return json.loads(json.dumps(document, default=lambda number: f"{number:f}"))


def _ask(call: str, draft: object) -> object:
    bridge, answer = Bridge(), None
    request: dict[str, object] = {"call": call, "id": 1, "scenario": {"draft": draft}}
    while True:
        reply = json.loads(bridge.serve(json.dumps(request)))
        answer = reply.get("answer", answer)
        if reply["done"]:
            return answer
        request = {"resume": 1}
