"""Share links, in and out."""

from placement_core.formats.link import from_link, to_link
from placement_core.formats.scenario_json import to_document
from placement_core.model.scenario import Scenario


def read(text: str) -> dict[str, object]:
    return to_document(from_link(text))


def write(scenario: Scenario) -> str:
    return to_link(scenario)
