"""One layout with every product sent through it: where each goes, and what that comes to."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, compress, pairwise, starmap
from operator import gt, mul

from placement_core.model.flows import positions
from placement_core.model.scenario import Scenario

STORE = -1


class Walk:
    """`order` has a machine's index for each site, once for each copy that stands there.

    A stop is a site from 0, `STORE`, or `exit`: the far store of a line, and elsewhere `STORE`.
    Ways are in the floor's spots, and loads in the units of the scenario's integer flows.

    >>> from placement_core.model.scenario import Product
    >>> shaft = Product("Shaft", ["Saw", "Mill", "Saw"])
    >>> walk = Walk(Scenario([shaft], copies={"Saw": 2}), [0, 1, 0])
    >>> walk.visits, walk.laps
    ([[0, 1, 2]], [1])
    """

    def __init__(self, scenario: Scenario, order: Sequence[int]) -> None:
        self.order = order
        self._flows, self._floor = scenario.integer_flows, scenario.floor
        self._has_copies = len(order) > len(scenario.machines)
        self.exit = len(order) if scenario.track == "line" else STORE
        self.span = self._floor.span(order)
        self.spots = [*self._floor.centres(order), self._floor.exit(order), 0]

    def way(self, source: int, target: int) -> int:
        """Between two stops."""
        return self._floor.way(self.spots[source], self.spots[target], self.span)

    @cached_property
    def visits(self) -> list[list[int]]:
        """For each product, the site of each of its steps: the copies of its shortest trip."""
        routes = self._flows.routes
        if not self._has_copies:
            site_of = positions(self.order)
            return [[site_of[machine] for machine in route] for route in routes]
        sites_of: list[list[int]] = [[] for _ in self._flows.between]
        for site, machine in enumerate(self.order):
            sites_of[machine].append(site)
        choose = _next_ahead if self._floor.track == "loop" else self._shortest
        return [choose([sites_of[machine] for machine in route]) for route in routes]

    @cached_property
    def laps(self) -> list[int]:
        """On the one-way loop: once round, and once more for every step backwards."""
        return [1 + sum(map(gt, sites, sites[1:])) for sites in self.visits]

    @cached_property
    def trips(self) -> list[int]:
        """How far each product travels, from the store until it leaves."""
        if self._floor.track == "loop":
            return [laps * self.span for laps in self.laps]
        return [sum(starmap(self.way, self.steps(sites))) for sites in self.visits]

    @cached_property
    def load_laps(self) -> int:
        """The turnover of the one-way loop."""
        if self._has_copies:
            return sum(map(mul, self._flows.loads, self.laps))
        return self._flows.turnover(self.order)

    @cached_property
    def distance(self) -> int:
        """Load times way, over everything that travels."""
        if self._floor.track != "loop":
            return sum(load * self.way(source, target) for source, target, load in self.hauls())
        # A step covers the difference of its spots, and the whole loop more if it leads backwards.
        # The differences cancel wherever as much leaves a machine as reaches it.
        surpluses = map(self._flows.surpluses.__getitem__, self.order)
        return self.span * self.load_laps + sum(map(mul, surpluses, self.spots))

    @property
    def turnover(self) -> Decimal:
        """In the user's units: by laps on the one-way loop, and elsewhere by distance."""
        return self.as_turnover(self.load_laps if self._floor.track == "loop" else self.distance)

    def charge(self, source: int, target: int) -> int:
        """What a unit of load adds to the turnover, on a step between two sites."""
        return int(source > target) if self._floor.track == "loop" else self.way(source, target)

    def as_turnover(self, charged: int) -> Decimal:
        """A load times a charge, back in the user's units."""
        is_by_laps = self._floor.track == "loop"
        return self._flows.decimal(charged) if is_by_laps else self.in_units(charged)

    def in_units(self, distance: int) -> Decimal:
        """A load times a way, back in the user's units."""
        return self._floor.decimal(distance, self._flows.places)

    def steps(self, sites: Sequence[int]) -> Iterator[tuple[int, int]]:
        """The pairs of stops in the trip of a product that visits these sites."""
        return pairwise((STORE, *sites, self.exit))

    def hauls(self) -> Iterator[tuple[int, int, int]]:
        """Each two stops between which a load travels, with that load."""
        flows = self._flows
        if self._has_copies:
            loads: Counter[tuple[int, int]] = Counter()
            for sites, load in zip(self.visits, flows.loads, strict=True):
                for step in self.steps(sites) if load else ():
                    loads[step] += load
            yield from ((source, target, load) for (source, target), load in loads.items())
            return
        site_of = positions(self.order)
        for site, row, fed, returned in zip(
            site_of, flows.between, flows.from_store, flows.to_store, strict=True
        ):
            for target, load in zip(compress(site_of, row), filter(None, row), strict=True):
                yield site, target, load
            yield from (
                haul for haul in ((STORE, site, fed), (site, self.exit, returned)) if haul[2]
            )

    @cached_property
    def stops(self) -> list[int]:
        """In their order along the track."""
        sites = list(range(len(self.order)))
        if not self._floor.has_store:
            return sites
        return [STORE, *sites] if self.exit == STORE else [STORE, *sites, self.exit]

    def goes_forwards(self, source: int, target: int) -> bool:
        """Half-way round a two-way loop, a load goes forwards."""
        ahead = self.spots[target] - self.spots[source]
        if self._floor.track == "two_way":
            return 2 * (ahead % self.span) <= self.span
        return self._floor.track == "loop" or ahead > 0

    def stretch_loads(self) -> list[int]:
        """The load, both ways together, from each of `stops` to the next along the track.

        >>> row = Scenario(flows=[[0, 0, 5], [2, 0, 0], [0, 0, 0]], track="row")
        >>> Walk(row, [0, 1, 2]).stretch_loads()
        [7, 5]
        """
        count, shift = len(self.stops), -self.stops[0]
        changes = [0] * count
        for source, target, load in self.hauls():
            first, last = (
                (source, target) if self.goes_forwards(source, target) else (target, source)
            )
            changes[first + shift] += load
            changes[last + shift] -= load
            changes[0] += load * (last < first)
        return list(accumulate(changes))[: count if self._floor.is_ring else -1]

    def _shortest(self, choices: Sequence[Sequence[int]]) -> list[int]:
        """By dynamic programming, step by step."""
        best, trail = {STORE: 0}, []
        for sites in (*choices, [self.exit]):
            came = {
                site: min((way + self.way(stop, site), stop) for stop, way in best.items())
                for site in sites
            }
            best = {site: way for site, (way, _) in came.items()}
            trail.append(came)
        path = [self.exit]
        for came in trail[:0:-1]:
            path.append(came[path[-1]][1])
        return path[:0:-1]


def _next_ahead(choices: Sequence[Sequence[int]]) -> list[int]:
    """One way round, the first copy that a product comes to is never the worse."""
    path, at = [], 0
    for sites in choices:
        path.append(at := sites[bisect_left(sites, at) % len(sites)])
    return path
