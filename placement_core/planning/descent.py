"""Local search that never leaves the rules: slides round the pinned machines, and swaps."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Matrix, Order
from placement_core.planning.problem import Meter, Problem
from placement_core.planning.sites import place

# Of a machine's improving moves, the best few are checked against the rules.
_TRIES = 8
_SWAP_PARTNERS = 24
_MOST_VISITS = 400


class Descent:
    """Improves orders by `net`, which need not be the problem's own."""

    def __init__(self, problem: Problem, net: Matrix | None = None) -> None:
        self.problem = problem
        self.net = net or problem.net
        self.meter = Meter()
        self.pinned = {machine for machine, left in problem.sites.items() if left.bit_count() == 1}
        self.chain_of: dict[int, set[int]] = {}
        for first, second in problem.adjacent:
            chain = self.chain_of.get(first, {first}) | self.chain_of.get(second, {second})
            self.chain_of.update(dict.fromkeys(chain, chain))

    def mend(self, preferred: Sequence[int]) -> Steps[Order | None]:
        """An order near `preferred`, which may break anything. None if none was found."""
        problem = self.problem
        if problem.keeps(preferred):
            return tuple(preferred)
        order = yield from place(problem, preferred)
        if order is not None and problem.max_moves is not None:
            order = yield from self._approach(list(order), preferred)
        return order if order is not None and problem.keeps(order) else None

    def settle(self, preferred: Sequence[int]) -> Steps[Order | None]:
        """Mend, then descend."""
        order = yield from self.mend(preferred)
        return order and (yield from self.descend(order, order))

    def descend(self, start: Sequence[int], machines: Iterable[int]) -> Steps[Order]:
        """Move these machines, and those they disturb, while that lowers the load.

        On a large floor it stops short of the bottom, so that its caller has something to show.
        """
        order, waiting = list(start), dict.fromkeys(machines)
        for _ in range(_MOST_VISITS):
            if not waiting:
                break
            machine = next(iter(waiting))
            del waiting[machine]
            if machine in self.pinned:
                continue
            for candidate in self._improvements(order, machine):
                if self.meter.is_due(self.problem.check_work):
                    yield Pause.WORKING
                if self.problem.keeps(candidate):
                    waiting.update(dict.fromkeys(disturbed(order, candidate)))
                    order = candidate
                    break
            if self.meter.is_due(200 + 25 * len(order)):
                yield Pause.WORKING
        return tuple(order)

    def slots(self, order: Sequence[int], machine: int) -> Iterator[list[int]]:
        """Sets of sites among which the machine may slide, while all the others stand still."""
        problem = self.problem
        loose = [site for site, other in enumerate(order) if other not in self.pinned]
        if problem.max_moves is None or problem.moves(order) + 1 < problem.max_moves:
            yield loose
        if problem.max_moves is not None:
            yield [s for s in loose if order[s] != problem.today[s] or order[s] == machine]

    def block(self, order: Sequence[int], slots: list[int], machine: int) -> range:
        """The slots of the machine, and of its neighbours that must stay beside it."""
        chain = self.chain_of.get(machine, ())
        first = last = slots.index(order.index(machine))
        while first and order[slots[first - 1]] in chain:
            first -= 1
        while last + 1 < len(slots) and order[slots[last + 1]] in chain:
            last += 1
        return range(first, last + 1)

    def _improvements(self, order: list[int], machine: int) -> Iterator[list[int]]:
        site = order.index(machine)
        swaps = self._swaps(order, site)
        for slots in self.slots(order, machine):
            block = self.block(order, slots, machine)
            for change, target in sorted(self._slides(order, slots, block))[:_TRIES]:
                while swaps and swaps[0][0] < change:
                    yield swapped(order, site, swaps.pop(0)[1])
                yield slid(order, slots, block, target)
        for _, other in swaps:
            yield swapped(order, site, other)

    def _slides(self, start: list[int], slots: list[int], block: range) -> list[tuple[int, int]]:
        """The change of load, where it is a fall, with the block starting at each other slot."""
        found, length = [], len(block)
        for step, targets in (
            (1, range(block.start + 1, len(slots) - length + 1)),
            (-1, range(block.start - 1, -1, -1)),
        ):
            order, change = list(start), 0
            for target in targets:
                passed = (
                    range(target - 1, target - 1 + length)
                    if step > 0
                    else range(target, target + length)
                )
                for slot in passed[::-step]:
                    left, right = slots[slot], slots[slot + 1]
                    if right == left + 1:
                        change += self.net[order[left]][order[right]]
                    else:
                        change += swap_change(self.net, order, left, right)
                    order[left], order[right] = order[right], order[left]
                if change < 0:
                    found.append((change, target))
        return found

    def _swaps(self, order: list[int], site: int) -> list[tuple[int, int]]:
        """Improving swaps, sought among the sites that suit this machine better than its own."""
        problem, machine = self.problem, order[site]
        sums = list(accumulate(map(self.net[machine].__getitem__, order), initial=0))
        allowed = problem.sites.get(machine, -1)
        better = sorted(
            (sums[other + (other > site)], other)
            for other in range(len(order))
            if sums[other + (other > site)] < sums[site]
            and allowed >> other & 1
            and problem.sites.get(order[other], -1) >> site & 1
        )
        others = [other for _, other in better]
        if problem.max_moves is not None:
            today = problem.today
            spare = problem.max_moves - problem.moves(order) + (machine != today[site])
            others = [
                other
                for other in others
                if (machine != today[other]) + (order[other] != today[site])
                <= spare + (order[other] != today[other])
            ]
        changes = [(swap_change(self.net, order, site, s), s) for s in others[:_SWAP_PARTNERS]]
        return sorted(change for change in changes if change[0] < 0)[:_TRIES]

    def _approach(self, order: list[int], preferred: Sequence[int]) -> Steps[Order]:
        """Spend the moves allowed on giving machines their preferred sites, the busiest first."""
        busy = []
        for site, machine in enumerate(preferred):
            busy.append((-sum(map(abs, self.net[machine])), site, machine))
            if self.meter.is_due(len(order)):
                yield Pause.WORKING
        for _, site, machine in sorted(busy):
            candidate = swapped(order, site, order.index(machine))
            if self.problem.keeps(candidate):
                order = candidate
            if self.meter.is_due(self.problem.check_work):
                yield Pause.WORKING
        return tuple(order)


def swap_change(net: Matrix, order: Sequence[int], site: int, other: int) -> int:
    """What the load grows by when the machines on two sites change places."""
    left, right = (site, other) if site < other else (other, site)
    passed = order[left + 1 : right + 1]
    return sum(map(net[order[left]].__getitem__, passed)) - sum(
        map(net[order[right]].__getitem__, passed)
    )


def swapped(order: Sequence[int], site: int, other: int) -> list[int]:
    changed = list(order)
    changed[site], changed[other] = changed[other], changed[site]
    return changed


def slid(order: Sequence[int], slots: list[int], block: range, target: int) -> list[int]:
    """The order with the block moved along `slots`, so that it starts at slot `target`."""
    line = [order[site] for site in slots]
    moving = line[block.start : block.stop]
    del line[block.start : block.stop]
    line[target:target] = moving
    changed = list(order)
    for site, machine in zip(slots, line, strict=True):
        changed[site] = machine
    return changed


def disturbed(old: Sequence[int], new: Sequence[int]) -> list[int]:
    return [machine for machine, was in zip(new, old, strict=True) if machine != was]
