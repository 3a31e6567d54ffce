"""A layout that keeps the rules, or the proof that there is none.

The cost plays no part here, so the machines that no constraint names are alike, and only the others
are searched over. Each has a bit set of the sites still open to it. A constraint that says nothing
of sites, such as a limit on laps, is left to the caller.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, count

from placement_core.jobs import Meter, Steps
from placement_core.model.flows import Order, positions
from placement_core.search.constraints import OpenSites
from placement_core.search.graph import members
from placement_core.search.problem import Problem

# Neighbours set down near their wishes leave gaps that no other pair fits. This attempt fills the
# sites from the store onwards instead.
_PACKING_ATTEMPT = 1


def place(problem: Problem, preferred: Sequence[int], meter: Meter) -> Steps[Order | None]:
    """An order near `preferred`, or None if there is none at all."""
    wish = positions(preferred)
    # Machines that caused dead ends go first in the next attempt, so that a small conflict is
    # refuted once, and not again under every choice for machines that have no part in it.
    blame: Counter[int] = Counter()
    for attempt in count():
        stack, dead_ends = [open_sites(problem)], 0
        while stack and dead_ends < 20 << attempt:
            sites = stack.pop()
            if culprits := (yield from narrow(problem, sites, meter)):
                blame.update(culprits)
                dead_ends += 1
                continue
            undecided = [machine for machine, left in sites.items() if left & (left - 1)]
            if not undecided:
                return _fill(problem, sites, preferred)
            if attempt == _PACKING_ATTEMPT:
                machine = min(undecided, key=lambda m: (sites[m] & -sites[m], sites[m], wish[m]))
                site = sites[machine] & -sites[machine]
            else:
                machine = min(undecided, key=lambda m: sites[m].bit_count() / (1 + blame[m]))
                site = _nearest(sites[machine], wish[machine])
            stack += [{**sites, machine: sites[machine] ^ site}, {**sites, machine: site}]
        if not stack:
            break
    return None


def open_sites(problem: Problem) -> OpenSites:
    named = chain.from_iterable(constraint.named() for constraint in problem.constraints)
    return dict.fromkeys(named, (1 << problem.size) - 1)


def narrow(problem: Problem, sites: OpenSites, meter: Meter) -> Steps[Sequence[int]]:
    """Strike out sites that cannot be used. At a dead end, return the machines that caused it."""
    changed = True
    while changed:
        changed = False
        for machine, allowed, cause in _consequences(problem, sites):
            if not sites[machine] & allowed:
                return machine, cause
            if sites[machine] & ~allowed:
                sites[machine] &= allowed
                changed = True
        yield from meter.spend(5 + 4 * len(sites))
    culprits = (constraint.culprits(sites) for constraint in problem.constraints)
    return next(filter(None, culprits), None) or _crowded(sites)


def _consequences(problem: Problem, sites: OpenSites) -> Iterator[tuple[int, int, int]]:
    """Those of the constraints, and that a site holds one machine."""
    for constraint in problem.constraints:
        yield from constraint.consequences(sites)
    taken = 0
    for machine, left in sites.items():
        if not left & (left - 1):
            yield machine, ~taken, machine
            taken |= left
    for machine, left in sites.items():
        if left & (left - 1):
            yield machine, ~taken, machine


def _crowded(sites: OpenSites) -> list[int]:
    """Machines with fewer sites between them than there are of them, by bipartite matching."""
    owner: dict[int, int] = {}
    held: dict[int, int] = {}
    taken = 0
    for newcomer in sorted(sites, key=lambda machine: sites[machine].bit_length()):
        queue, seen = [newcomer], 0
        asked_by: dict[int, int] = {}
        for machine in queue:
            if vacant := sites[machine] & ~taken:
                break
            for site in members(sites[machine] & ~seen):
                asked_by[owner[site]] = machine
                queue.append(owner[site])
            seen |= sites[machine]
        else:
            return queue
        site = (vacant & -vacant).bit_length() - 1
        taken |= 1 << site
        while machine != newcomer:
            owner[site] = machine
            site, held[machine] = held[machine], site
            machine = asked_by[machine]
        owner[site], held[newcomer] = newcomer, site
    return []


def _nearest(left: int, site: int) -> int:
    """The bit of `left` that is closest to this site."""
    later = left >> site << site
    earlier = (left ^ later).bit_length() - 1
    first_later = (later & -later).bit_length() - 1
    if later and (earlier < 0 or first_later - site <= site - earlier):
        return 1 << first_later
    return 1 << earlier


def _fill(problem: Problem, sites: OpenSites, preferred: Sequence[int]) -> Order:
    standing = {left.bit_length() - 1: machine for machine, left in sites.items()}
    for constraint in problem.constraints:
        for site, machine in constraint.wishes():
            if machine not in sites:
                standing.setdefault(site, machine)
    placed = set(standing.values())
    others = (machine for machine in preferred if machine not in placed)
    return tuple(standing[s] if s in standing else next(others) for s in range(problem.size))
