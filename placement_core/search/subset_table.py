"""The subset table: dynamic programming over the sets of machines that can come first.

A sweep fills the sites in turn, and labels each set with the least that it can add to the floor,
its waste, for each count of a budget spent. A set whose waste leaves no room below the incumbent is
dropped. A walk back through the labels then finds every wanted order. A sweep that has to drop more
sets, to stay within its width, is a beam search: it still finds good orders, but proves less.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from placement_core.costs.cost import Prefixes
from placement_core.jobs import Meter, Steps
from placement_core.search.constraints import Budget, Lanes
from placement_core.search.graph import members
from placement_core.search.incumbent import Incumbent
from placement_core.search.problem import Problem

# For each machine, what it adds next: to the waste, to the budget's count, and to the lanes.
_Additions: TypeAlias = tuple[list[int], list[int], list[int]]

# The start of an order, and what its end has spent: (set, count of the budget, lanes).
_State: TypeAlias = tuple[int, int, int]

_MOST_REMEMBERED = 200_000_000  # bits


class _Arrival:
    """A set on its way into the table, with the additions before its last machine."""

    __slots__ = ("additions", "lanes", "last", "wastes")

    def __init__(
        self, additions: _Additions, last: int, wastes: dict[int, int], lanes: int
    ) -> None:
        self.additions = additions
        self.last = last
        self.wastes = wastes  # by the budget's count
        self.lanes = lanes  # the least in each


class _Option(NamedTuple):
    """A machine that may end a set, and the least that the set then wastes."""

    least: int
    spent: int  # of the budget, in the whole of such an order
    machine: int
    addition: int
    state: _State


class _Nothing:
    """Stands in for a budget or for lanes, where there are none."""

    floor, scale = 0, 1

    def __init__(self, size: int) -> None:
        self.first = [0] * size

    def after(self, additions: list[int], placed: int, machine: int) -> list[int]:
        return additions


class SubsetTable:
    """`prefixes` is the problem's cost. Any constraint is checked; those that can, prune."""

    def __init__(
        self, problem: Problem, prefixes: Prefixes, incumbent: Incumbent, meter: Meter
    ) -> None:
        # For a set: by the budget's count so far, the least that must still be wasted.
        self.outlook: Callable[[int], Sequence[int]] | None = None
        self._problem, self._incumbent, self._meter = problem, incumbent, meter
        lanes = filter(None, (constraint.lanes() for constraint in problem.constraints))
        self._prefixes = prefixes
        self._budget = problem.budget() or Budget(_Nothing(problem.size), 0)
        self._lanes = next(lanes, Lanes(_Nothing(problem.size), 1, 0))
        self._first = prefixes.first, self._budget.counts.first, self._lanes.counts.first
        self._lane_work = self._lanes.guards.bit_length() // 2_000
        # For each set: its (count, waste) that none beats on both, by rising count; and its lanes.
        self._labels: dict[int, tuple[list[tuple[int, int]], int]] = {}
        self._known: dict[int, _Additions] = {}

    def search(self, widths: Iterable[int], *, as_beam: bool = True) -> Steps[None]:
        """Sweep with each width in turn, until one is enough for a proof."""
        for width in widths:
            is_exact = yield from self._sweep(width, as_beam)
            yield from self._walk_back()
            if is_exact:
                self._incumbent.close()
                return

    def completions(self, width: int) -> Steps[dict[int, list[int]] | None]:
        """For each set that a wanted order may start with: by the budget left, what must follow.

        None if that takes more than this width.
        """
        if not (yield from self._sweep(width, as_beam=False)):
            return None
        everyone, most, never = (1 << self._problem.size) - 1, self._budget.most, self._room + 1
        best = {everyone: [0] * (most + 1)}
        for placed, (labels, _) in reversed(self._labels.items()):
            if placed == everyone:
                continue
            wastes, counts, _ = self._additions(placed)
            ways = [
                [never] * counts[machine] + [wastes[machine] + waste for waste in onward]
                for machine in members(self._problem.allowed_next(placed) & everyone)
                if (onward := best.get(placed | 1 << machine))
            ]
            least = list(map(min, [never] * (most + 1), *ways)) if ways else []
            if least and any(waste + least[most - count] < never for count, waste in labels):
                best[placed] = least
            if len(self._known) > width:
                self._known.clear()
            yield from self._meter.spend(10 + self._problem.size // 3 + len(ways) * most // 3)
        return best

    @property
    def _room(self) -> int:
        return self._prefixes.scale * (self._incumbent.cost - 1) - self._prefixes.floor

    def _sweep(self, width: int, as_beam: bool) -> Steps[bool]:
        self._labels, is_exact = {}, True
        start = self._lanes.counts.floor
        layer = {} if start & self._lanes.guards else {0: _Arrival(self._first, -1, {0: 0}, start)}
        for _ in range(self._problem.size):
            following: dict[int, _Arrival] = {}
            for placed, arrival in layer.items():
                yield from self._meter.spend(self._open(placed, arrival, following))
                if len(following) > 3 * width:
                    following, is_exact = (yield from self._likeliest(following, width)), False
            if len(following) > width:
                following, is_exact = (yield from self._likeliest(following, width)), False
            if not (is_exact or as_beam):
                return False
            layer = following
        for placed, arrival in layer.items():
            self._labels[placed] = _undominated(arrival.wastes, self._room), arrival.lanes
        return is_exact

    def _open(self, placed: int, arrival: _Arrival, following: dict[int, _Arrival]) -> int:
        """Label the set, try each machine on the next site, and return the work that took."""
        room, most, guards = self._room, self._budget.most, self._lanes.guards
        if not (labels := _undominated(arrival.wastes, room)):
            return 4
        self._labels[placed] = labels, arrival.lanes
        additions = arrival.additions
        if placed:
            additions = self._after(additions, placed ^ 1 << arrival.last, arrival.last)
        wastes, counts, lanes = additions
        affordable, allowed = room - labels[-1][1], self._problem.allowed_next(placed)
        spare, nothing = most - labels[0][0], [0] * (most + 1)
        machines = [
            machine
            for machine, waste in enumerate(wastes)
            if waste <= affordable and counts[machine] <= spare and allowed >> machine & 1
        ]
        for machine in machines:
            if (in_lanes := arrival.lanes + lanes[machine]) & guards:
                continue
            if not (ahead := self.outlook(placed | 1 << machine) if self.outlook else nothing):
                continue
            grown = following.get(placed | 1 << machine)
            is_reached = False
            for count, waste in labels:
                count += counts[machine]
                if count < len(ahead) and (waste := waste + wastes[machine]) + ahead[count] <= room:
                    is_reached = True
                    if grown is None:
                        grown = _Arrival(additions, machine, {count: waste}, in_lanes)
                        following[placed | 1 << machine] = grown
                    elif grown.wastes.get(count, waste + 1) > waste:
                        grown.wastes[count] = waste
            if guards and grown and is_reached:
                grown.lanes = self._lesser(grown.lanes, in_lanes)
        each = 1 + len(labels) + 3 * self._lane_work
        return 10 + len(wastes) * (2 + self._lane_work) // 5 + each * len(machines)

    def _after(self, additions: _Additions, placed: int, machine: int) -> _Additions:
        return (
            self._prefixes.after(additions[0], placed, machine),
            self._budget.counts.after(additions[1], placed, machine),
            self._lanes.counts.after(additions[2], placed, machine),
        )

    def _lesser(self, first: int, second: int) -> int:
        """Lane by lane."""
        first_is_larger = ((first | self._lanes.guards) - second) & self._lanes.guards
        mask = first_is_larger - (first_is_larger >> self._lanes.width - 1)
        return first ^ ((first ^ second) & mask)

    def _likeliest(self, layer: dict[int, _Arrival], width: int) -> Steps[dict[int, _Arrival]]:
        """The sets that have used the least of the room and of the budget, taken together."""
        room, most, used = self._room + 1, self._budget.most or 1, []
        for placed, arrival in layer.items():
            shares = [(waste + 1) * most + count * room for count, waste in arrival.wastes.items()]
            used.append((min(shares), placed))
            yield from self._meter.spend(4)
        return {placed: layer[placed] for _, placed in sorted(used)[:width]}

    def _walk_back(self) -> Steps[None]:
        """Offer every wanted order that the labels allow, depth first from the last site."""
        problem, never = self._problem, self._room + 1
        floors: dict[_State, int] = {}
        everyone = (1 << problem.size) - 1
        if everyone not in self._labels:
            return
        root = _Option(0, 0, -1, 0, (everyone, 0, 0))
        options = self._options(root.state)
        path = [(root, 0, options, iter(options))]
        while path:
            taken, waste, options, untried = path[-1]
            room = self._room - waste
            for option in untried:
                if max(option.least, option.addition + floors.get(option.state, 0)) <= room:
                    onward = self._options(option.state)
                    path.append((option, waste + option.addition, onward, iter(onward)))
                    break
            else:
                if taken.state[0]:
                    # What this start has been shown to waste at least, given what its end spent.
                    shown = (max(o.least, o.addition + floors.get(o.state, 0)) for o in options)
                    floors[taken.state] = min(shown, default=never)
                else:
                    problem.offer([step[0].machine for step in path[:0:-1]], self._incumbent)
                    yield from self._meter.spend(problem.check_work + problem.cost.work)
                path.pop()
            if (len(floors) + problem.size * len(self._known)) * (
                1_000 + 2_000 * self._lane_work
            ) > _MOST_REMEMBERED:
                floors.clear()
                self._known.clear()
            yield from self._meter.spend(6 + problem.size * (1 + self._lane_work))

    def _options(self, state: _State) -> list[_Option]:
        placed, spent, spent_in_lanes = state
        options = []
        for machine in members(placed):
            earlier = placed ^ 1 << machine
            if (
                earlier not in self._labels
                or not self._problem.allowed_next(earlier) >> machine & 1
            ):
                continue
            labels, least_in_lanes = self._labels[earlier]
            wastes, counts, lanes = self._additions(earlier)
            count, in_lanes = spent + counts[machine], spent_in_lanes + lanes[machine]
            if (in_lanes + least_in_lanes) & self._lanes.guards:
                continue
            if within := [label for label in labels if label[0] + count <= self._budget.most]:
                (before, waste), addition = within[-1], wastes[machine]
                onward = earlier, count, in_lanes
                options.append(_Option(waste + addition, before + count, machine, addition, onward))
        return sorted(options)

    def _additions(self, placed: int) -> _Additions:
        """Built up from the nearest set that is known, by adding the highest machines."""
        missing, known = [], placed
        while known and known not in self._known:
            missing.append(known.bit_length() - 1)
            known ^= 1 << missing[-1]
        additions = self._known.get(known, self._first)
        for machine in reversed(missing):
            additions = self._after(additions, known, machine)
            known |= 1 << machine
            self._known[known] = additions
        self._meter.work += len(missing) * (2 + self._problem.size // 8)
        return additions


def _undominated(wastes: dict[int, int], room: int) -> list[tuple[int, int]]:
    labels = []
    for count, waste in sorted(wastes.items()):
        if waste <= room:
            room = waste - 1
            labels.append((count, waste))
    return labels
