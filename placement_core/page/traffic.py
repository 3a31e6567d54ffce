"""What a drawing shows of one layout: where its places are, and what travels between them.

A stop is a site from 1, or 0 for the store, or one past the last site for a line's far store.
"""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from functools import reduce
from heapq import nlargest
from itertools import accumulate, chain, groupby
from operator import itemgetter, sub
from typing import NamedTuple, TypedDict

from placement_core.costs.walk import STORE, Walk
from placement_core.model.decimals import ZERO, add, multiply, percent
from placement_core.model.flows import Flows, positions
from placement_core.model.product import Product
from placement_core.model.scenario import Scenario

# More chords than this make a drawing neither clearer nor quick to draw.
MOST_CHORDS = 300
_MOST_PRODUCTS_A_COPY = 100

# `backward` is against the sites' order: on the one-way loop that costs a lap.
Chord = TypedDict("Chord", {"from": int, "to": int, "load": Decimal, "backward": bool})

# The track between two neighbouring stops, with its load both ways together.
Stretch = TypedDict("Stretch", {"from": int, "to": int, "load": Decimal, "busiest": bool})


class Places(TypedDict):
    """In metres or else places, from the store's centre. `centres` and `lengths` are by site."""

    centres: list[Decimal]
    lengths: list[Decimal]
    store: Decimal
    span: Decimal


class Caller(TypedDict):
    """A product, and the numbers of its route's steps that go to one copy."""

    product: str
    steps: list[int]


class CopyUse(TypedDict):
    """`percent` is of its machine's visits, counted in pieces. `others` are products not listed."""

    site: int
    percent: Decimal
    callers: list[Caller]
    others: int


class Traffic(TypedDict):
    """`chords` are the heaviest of `flowCount`, from the heaviest down.

    `stretches` is empty on a one-way loop whose flows balance, as each then carries the turnover.
    `visits` has the sites of each product's steps, if there are copies to choose from.
    """

    places: Places
    chords: list[Chord]
    flowCount: int
    stretches: list[Stretch]
    visits: list[list[int]] | None
    copies: list[CopyUse]


class _Heaviest(NamedTuple):
    flows: Flows
    hauls: list[tuple[int, int, int]]
    flow_count: int


# With no copies, every layout of the scenario on screen has the same heaviest flows.
_kept: list[_Heaviest] = []


def traffic(scenario: Scenario, walk: Walk) -> Traffic:
    floor, flows = scenario.floor, scenario.integer_flows
    has_copies = len(walk.order) > len(scenario.machines)
    if has_copies:
        hauls = list(walk.hauls())
        heaviest, flow_count = nlargest(MOST_CHORDS, hauls, key=itemgetter(2)), len(hauls)
    else:
        if not _kept or _kept[0].flows is not flows:
            _kept[:] = [_heaviest(flows)]
        site_of, flow_count = positions(walk.order), _kept[0].flow_count
        sources, targets = [*site_of, STORE], [*site_of, walk.exit]
        heaviest = [(sources[one], targets[other], load) for one, other, load in _kept[0].hauls]
    return {
        "places": {
            "centres": [floor.decimal(spot) for spot in walk.spots[: len(walk.order)]],
            "lengths": [floor.decimal(2 * floor.lengths[machine]) for machine in walk.order],
            "store": floor.decimal(2 * floor.store),
            "span": floor.decimal(walk.span),
        },
        "chords": [
            {
                "from": source + 1,
                "to": target + 1,
                "load": flows.decimal(load),
                "backward": STORE < target < source
                if floor.track == "loop"
                else not walk.goes_forwards(source, target),
            }
            for source, target, load in heaviest
        ],
        "flowCount": flow_count,
        "stretches": _stretches(scenario, walk),
        "visits": [[site + 1 for site in sites] for sites in walk.visits] if has_copies else None,
        "copies": _copies(scenario, walk) if has_copies else [],
    }


def _heaviest(flows: Flows) -> _Heaviest:
    """Between machines by their indices, with the store after the last."""
    rows = [[*row, back] for row, back in zip(flows.between, flows.to_store, strict=True)]
    rows.append([*flows.from_store, 0])
    lightest = max(1, min(nlargest(MOST_CHORDS, chain.from_iterable(rows))))
    hauls = [
        (source, target, load)
        for source, row in enumerate(rows)
        if max(row) >= lightest
        for target, load in enumerate(row)
        if load >= lightest
    ]
    flow_count = sum(len(row) - row.count(0) for row in rows)
    return _Heaviest(flows, nlargest(MOST_CHORDS, hauls, key=itemgetter(2)), flow_count)


def _stretches(scenario: Scenario, walk: Walk) -> list[Stretch]:
    flows, stops = scenario.integer_flows, walk.stops
    if scenario.track != "loop":
        loads = walk.stretch_loads()
    elif any(flows.surpluses):
        # One way round, a machine takes its surplus off the belt. That spares a pass over a matrix.
        surpluses = [flows.surpluses[machine] for machine in walk.order]
        loads = list(accumulate(surpluses, sub, initial=walk.load_laps + sum(surpluses)))
        loads = loads[-len(stops) :]
    else:
        return []
    most = max(loads, default=0)
    return [
        {"from": one + 1, "to": other + 1, "load": flows.decimal(load), "busiest": 0 < most == load}
        for one, other, load in zip(stops, [*stops[1:], stops[0]], loads, strict=False)
    ]


def _copies(scenario: Scenario, walk: Walk) -> list[CopyUse]:
    sites_of: dict[int, list[int]] = defaultdict(list)
    for site, machine in enumerate(walk.order):
        sites_of[machine].append(site)
    groups = [sites for sites in sites_of.values() if len(sites) > 1]
    callers: dict[int, list[Caller]] = {site: [] for sites in groups for site in sites}
    pieces = dict.fromkeys(callers, ZERO)
    for product, sites in zip(scenario.products, walk.visits, strict=True):
        for site in callers.keys() & sites:
            numbered = zip(_step_numbers(product), sites, strict=True)
            steps = [number for number, visited in numbered if visited == site]
            callers[site].append({"product": product.name, "steps": steps})
            pieces[site] = add(pieces[site], multiply(product.quantity, Decimal(len(steps))))
    uses: list[CopyUse] = []
    for sites in groups:
        total = reduce(add, map(pieces.__getitem__, sites))
        uses += (
            CopyUse(
                site=site + 1,
                percent=percent(pieces[site], total),
                callers=callers[site][:_MOST_PRODUCTS_A_COPY],
                others=max(0, len(callers[site]) - _MOST_PRODUCTS_A_COPY),
            )
            for site in sites
        )
    return uses


def _step_numbers(product: Product) -> Iterable[int]:
    """As the route is written: a machine named twice in a row is one visit, at the first."""
    return (next(run)[0] for _, run in groupby(enumerate(product.route, 1), key=itemgetter(1)))
