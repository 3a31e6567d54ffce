"""The method's working for one layout, in the user's names and units."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from placement_core.jobs import finish
from placement_core.model.flows import Matrix
from placement_core.model.messages import Message
from placement_core.model.scenario import Scenario
from placement_core.paper.branching import Tree, grow
from placement_core.paper.condition import NegativeSum, check_papers_loop, negative_sums, refusal
from placement_core.paper.matrices import STORE, layout_of
from placement_core.paper.working import Working, work_out

if TYPE_CHECKING:
    from numpy.typing import NDArray


@dataclass(frozen=True, slots=True)
class Move:
    """Put `machines` just `after` or just `before` another, and turnover falls by `saving`."""

    machines: tuple[str, ...]
    saving: Decimal
    after: str | None = None
    before: str | None = None


@dataclass(frozen=True)
class Explanation:
    """The paper's matrices, condition (*) for `order`, and the set M. Each is worked out on use.

    A matrix has the store first, then `scenario.machines` in order. What does not apply to the
    scenario is `None`, and `notes` says why.
    """

    scenario: Scenario = field(repr=False)
    order: tuple[str, ...]
    turnover: Decimal

    @cached_property
    def part_flows(self) -> list[list[tuple[str, ...]]] | None:
        """D: each cell names a product once for every such step of its route."""
        products = self.scenario.products
        if not products:
            return None
        size = len(self.scenario.machines) + 1
        rows: list[list[tuple[str, ...]]] = [[()] * size for _ in range(size)]
        for (k, r), cell in self._working.d.items():
            rows[k][r] = tuple(products[j].name for j in cell)
        return rows

    @cached_property
    def load_flows(self) -> list[list[Decimal]]:
        """Q: the kilograms that go from each station straight to each other."""
        return self._decimals(self._working.q)

    @cached_property
    def increments(self) -> list[list[Decimal]]:
        """Δ = Q − Qᵀ."""
        return self._decimals(self._working.delta)

    @property
    def load_flows_array(self) -> "NDArray[Any]":
        """Q as a NumPy array of floats."""
        return _array(self.load_flows)

    @property
    def increments_array(self) -> "NDArray[Any]":
        """Δ as a NumPy array of floats."""
        return _array(self.increments)

    @cached_property
    def improving_moves(self) -> list[Move] | None:
        """A move for each negative sum of condition (*), the largest saving first."""
        if refusal(self.scenario):
            return None
        layout = layout_of(self.scenario.indices(self.order))
        sums = sorted(negative_sums(self._working.delta, layout), key=lambda broken: -broken.saving)
        return list(map(self._move, sums))

    @cached_property
    def quasi_optimal(self) -> list[tuple[str, ...]] | None:
        """M: the orders that satisfy (*), by rising turnover, so that the optima come first."""
        if refusal(self.scenario) or not self._tree.complete:
            return None
        return [self._working.names(member.layout) for member in self._tree.ranked()]

    @property
    def notes(self) -> list[Message]:
        notes = self._working.caveats
        if reason := refusal(self.scenario):
            return [*notes, reason]
        return notes if self._tree.complete else [*notes, self._tree.excuse()]

    @cached_property
    def _working(self) -> Working:
        return finish(work_out(self.scenario))

    @cached_property
    def _tree(self) -> Tree:
        tree = Tree.bare(len(self.order))
        finish(grow(self._working.delta, tree))
        return tree

    def _decimals(self, matrix: Matrix) -> list[list[Decimal]]:
        decimal = cache(self.scenario.integer_flows.decimal)
        return [list(map(decimal, row)) for row in matrix]

    def _move(self, broken: NegativeSum) -> Move:
        order, saving = self.order, self.scenario.integer_flows.decimal(broken.saving)
        if broken.site == STORE:
            return Move(order[: broken.reach], saving, after=order[-1])
        machine = (order[broken.site - 1],)
        if broken.reach == STORE:
            return Move(machine, saving, after=order[-1])
        if broken.line == "row":
            return Move(machine, saving, after=order[broken.reach - 1])
        return Move(machine, saving, before=order[broken.reach - 1])


def explain(scenario: Scenario, order: Sequence[int]) -> Explanation:
    """The method's working for an order of indices into `scenario.machines`.

    >>> explain(Scenario.from_matrix([[0, 2], [5, 0]]), [0, 1]).improving_moves
    [Move(machines=('1',), saving=Decimal('3'), after='2', before=None)]
    """
    check_papers_loop(scenario)
    flows = scenario.integer_flows
    return Explanation(scenario, scenario.names(order), flows.decimal(flows.turnover(order)))


def _array(rows: list[list[Decimal]]) -> "NDArray[Any]":
    import numpy

    return numpy.array(rows, dtype=float)
