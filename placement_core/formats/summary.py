"""What was understood of a file, in the user's terms."""

from collections.abc import Iterable
from itertools import chain

from placement_core.formats.reading import Reading
from placement_core.formats.twins import twin_notes
from placement_core.model.messages import Message, excerpt, say
from placement_core.model.scenario import Scenario

_SHOWN_STEPS = 8


def understood(
    scenario: Scenario,
    notes: Iterable[Message] = (),
    details: Message | None = None,
    weight_unit: str | None = None,
) -> Reading:
    """The reading, with its summary, and a warning of names that may be slips.

    >>> from placement_core import Product
    >>> print(understood(Scenario([Product("Shaft", ["Saw", "Mill"], "0.25", 20)])).summary)
    1 product on 2 machines. First: Shaft, 20 × 0.25 kg, Saw › Mill.
    """
    visits = chain(*(product.route for product in scenario.products)) if scenario.products else ()
    twins = twin_notes(visits or scenario.machines)
    summary = _of_products(scenario, weight_unit) if scenario.products else _of_flows(scenario)
    return Reading(scenario, (*twins, *notes), summary, details)


def _of_products(scenario: Scenario, weight_unit: str | None) -> Message:
    first = scenario.products[0]
    unit = weight_unit or say("summary.kg")
    load = say("summary.weighed", quantity=first.quantity, weight=first.weight, unit=unit)
    if scenario.load_unit == "pieces":
        load = say("summary.pieces", count=first.quantity)
    steps = [excerpt(step, 40) for step in first.steps[:_SHOWN_STEPS]]
    return say(
        "summary.products",
        count=len(scenario.products),
        machines=say("summary.on_machines", count=len(scenario.machines)),
        name=excerpt(first.name),
        load=load,
        route=" › ".join(steps + ["…"] * (len(first.steps) > _SHOWN_STEPS)),
    )


def _of_flows(scenario: Scenario) -> Message:
    flows, machines = scenario.flows or (), scenario.machines
    among = say("summary.between_machines", count=len(machines))
    source = max(range(len(flows)), key=lambda row: max(flows[row]))
    largest = max(flows[source])
    if not largest:
        return say("summary.no_flows", machines=among)
    return say(
        "summary.flows",
        count=sum(sum(map(bool, row)) for row in flows),
        machines=among,
        source=excerpt(machines[source], 40),
        target=excerpt(machines[flows[source].index(largest)], 40),
        load=largest,
    )
