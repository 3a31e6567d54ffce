"""What a certificate speaks of: the turnover of a one-way loop with one of each machine."""

from dataclasses import replace

from placement_core.model.messages import InputError
from placement_core.model.scenario import Scenario
from placement_core.model.validation import some


def check_scope(scenario: Scenario) -> None:
    if scenario.track != "loop":
        raise InputError("proof.other_track", track=scenario.track)
    if scenario.copies:
        raise InputError("proof.copies", machines=some(list(scenario.copies)))


def plain_loop(scenario: Scenario) -> Scenario:
    """The same loads on the one-way loop, with one of each machine.

    Without the copies, sites mean something else, so rules and metres go with them.

    >>> plain_loop(Scenario(flows=[[0, 5], [2, 0]], track="row")).track
    'loop'
    """
    if not scenario.copies:
        return replace(scenario, track="loop")
    return Scenario(
        scenario.products,
        scenario.machines,
        title=scenario.title,
        layout=scenario.layout and dict.fromkeys(scenario.layout),
        objective="max_laps" if scenario.objective == "max_laps" else "turnover",
    )


def ranks_by_turnover(scenario: Scenario) -> bool:
    """Whether a layout with the least turnover is the best for the scenario's objective."""
    if scenario.objective == "distance":
        # With flows that balance, distance is the loop's length times the turnover.
        return not any(scenario.integer_flows.surpluses)
    return scenario.objective == "turnover"
