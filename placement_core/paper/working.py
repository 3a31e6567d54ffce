"""A scenario's matrices, worked out once for all who show or mark them."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Flows, Matrix
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.paper.condition import check_papers_loop, first_row
from placement_core.paper.matrices import (
    Layout,
    PartFlows,
    increment_rows,
    is_balanced,
    layout_of,
    load_flows,
    order_of,
    part_flows,
    total_load,
    turnover_from_increments,
)


@dataclass(frozen=True)
class Working:
    scenario: Scenario
    flows: Flows
    d: PartFlows
    q: Matrix
    delta: Matrix

    @cached_property
    def c(self) -> int:
        return total_load(self.q)

    @cached_property
    def balanced(self) -> bool:
        return is_balanced(self.delta)

    @cached_property
    def top(self) -> int:
        return first_row(self.delta)

    @property
    def has_store(self) -> bool:
        return self.scenario.flows is None or self.scenario.to_store is not None

    @property
    def caveats(self) -> list[Message]:
        """What the paper assumes and a scenario from a matrix may lack."""
        notes = [] if self.scenario.products else [say("paper.no_routes")]
        if not self.has_store:
            notes.append(say("paper.no_store"))
        if not self.balanced:
            notes.append(say("paper.unbalanced"))
        return notes

    @property
    def today(self) -> Layout:
        return layout_of(self.scenario.indices(self.scenario.today))

    def names(self, layout: Layout) -> tuple[str, ...]:
        """The machines of a layout or of a prefix."""
        return self.scenario.names(order_of(layout))

    def turnover_for(self, u: int) -> Decimal:
        return self.flows.decimal(turnover_from_increments(self.c, u))


def work_out(scenario: Scenario) -> Steps[Working]:
    check_papers_loop(scenario)
    flows = scenario.integer_flows
    d = yield from part_flows(flows)
    q = load_flows(flows)
    delta = []
    for row in increment_rows(q):
        delta.append(row)
        yield Pause.WORKING
    return Working(scenario, flows, d, q, delta)
