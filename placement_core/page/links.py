"""Share links, and the file that stands in for one that is too long."""

from placement_core.formats.link import from_link, to_link
from placement_core.formats.scenario_json import exact_json, to_document
from placement_core.scenario import Scenario


def read(text: str) -> dict[str, object]:
    return to_document(from_link(text))


def write(scenario: Scenario) -> str:
    return to_link(scenario)


def scenario_file(scenario: Scenario) -> str:
    return exact_json(to_document(scenario))
