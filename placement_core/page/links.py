"""Share links, in and out."""

from typing import cast

from placement_core.formats.link import from_link, to_link
from placement_core.formats.scenario_json import to_document
from placement_core.model.scenario import Scenario
from placement_core.page.calls import call, scenario_call
from placement_core.page.document import DraftDocument


@call("links.read")
def read(text: str) -> DraftDocument:
    return cast(DraftDocument, to_document(from_link(text)))  # Its decimals cross as strings.


@scenario_call("links.write")
def write(scenario: Scenario) -> str:
    return to_link(scenario)
