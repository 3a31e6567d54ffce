"""Files into the page and out of it."""

from placement_core.formats import read_bytes
from placement_core.formats.scenario_json import to_document


def read(content: bytes) -> dict[str, object]:
    return {"draft": to_document(read_bytes(content).scenario)}
