"""How a layout is used: the work of each copy, and the busiest stretch of track."""

from collections import Counter
from decimal import Decimal
from functools import reduce
from typing import NamedTuple

from placement_core.costs.figures import Figures
from placement_core.costs.walk import STORE
from placement_core.model.decimals import ZERO, add
from placement_core.model.labels import site_labels


class CopyUse(NamedTuple):
    """`steps` has, for each product, the numbers of its steps here. Each piece's is a visit."""

    machine: str
    label: str
    site: int
    steps: dict[str, list[int]]
    visits: Decimal
    all_visits: Decimal


class Stretch(NamedTuple):
    """Between two neighbouring sites, counted from 1. None is a store."""

    source: int | None
    target: int | None
    load: Decimal


def copy_use(layout: Figures) -> list[CopyUse]:
    """For each site whose machine also stands on another, machine by machine."""
    scenario, order, counts = layout.scenario, layout.order, Counter(layout.order)
    steps: dict[int, dict[str, list[int]]] = {
        site: {} for site, machine in enumerate(order) if counts[machine] > 1
    }
    visits = dict.fromkeys(steps, ZERO)
    for product, sites in zip(scenario.products, layout.walk.visits if steps else (), strict=False):
        for number, site in enumerate(sites, 1):
            if site in steps:
                steps[site].setdefault(product.name, []).append(number)
                visits[site] = add(visits[site], product.quantity)
    uses, labels = [], site_labels(order)
    for machine in scenario.copies:
        sites = [site for site in steps if order[site] == machine]
        total = reduce(add, map(visits.__getitem__, sites), ZERO)
        uses += [CopyUse(machine, labels[at], at + 1, steps[at], visits[at], total) for at in sites]
    return uses


def busiest_stretch(layout: Figures) -> Stretch | None:
    """The first that carries the most, both ways together. None if nothing travels."""
    walk = layout.walk
    loads = walk.stretch_loads()
    if not (most := max(loads, default=0)):
        return None
    index = loads.index(most)
    ends = walk.stops[index], walk.stops[(index + 1) % len(walk.stops)]
    source, target = (None if stop in (STORE, walk.exit) else stop + 1 for stop in ends)
    return Stretch(source, target, layout.scenario.integer_flows.decimal(most))
