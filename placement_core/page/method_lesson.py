"""Steps 1 to 6 of the method for one layout, cut to what a screen can show."""

from collections.abc import Callable, Iterable
from functools import cache
from heapq import nlargest
from itertools import chain, pairwise
from operator import add

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Matrix, positions
from placement_core.page.method_shapes import (
    CellPart,
    Lesson,
    LessonCondition,
    LessonMove,
    LessonProduct,
    LessonSheet,
    LessonSheets,
    RunningSum,
)
from placement_core.paper import matrices
from placement_core.paper.condition import NegativeSum, negative_sums_at, refusal
from placement_core.paper.labels import machine_labels, product_labels
from placement_core.paper.matrices import Layout
from placement_core.paper.working import Working

LONGEST_LIST = 14

# Past this many machines a matrix is a heat map, and past this many stations its cells are blocks.
_MOST_IN_FIGURES = 12
_MOST_CELLS = 128
_BLOCKS = 64

_LONGEST_ROUTE = 60
_PRODUCTS_IN_A_CELL = 6
_HEAVIEST_STEPS = 10


def lesson_view(working: Working, layout: Layout) -> Steps[Lesson]:
    scenario, decimal = working.scenario, working.flows.decimal
    size, first = len(layout), 0 if working.has_store else 1
    figures = len(scenario.machines) <= _MOST_IN_FIGURES
    block = 1 if size <= _MOST_CELLS else -(-size // _BLOCKS)
    load_text = cache(lambda units: f"{decimal(units):f}")

    counts = [[0] * size for _ in layout]
    for (k, r), cell in working.d.items():
        counts[k][r] = len(cell)
    by_station, by_site = tuple(range(first, size)), layout[first:]
    sheets = LessonSheets(
        d=(yield from _sheet(counts, by_station, block, str)),
        dP=(yield from _sheet(counts, by_site, block, str)),
        q=(yield from _sheet(working.q, by_station, block, load_text)),
        qP=(yield from _sheet(working.q, by_site, block, load_text)),
        delta=(yield from _sheet(working.delta, by_station, block, load_text)),
        deltaP=(yield from _sheet(working.delta, by_site, block, load_text)),
    )

    turnover = 0
    heaviest: list[tuple[int, int, int]] = []
    for k, row in enumerate(matrices.arranged(working.q, layout)):
        turnover += sum(row[:k])
        steps = ((load, layout[k], layout[r]) for r, load in enumerate(row[:k]) if load)
        heaviest = nlargest(_HEAVIEST_STEPS, chain(heaviest, steps))
        yield Pause.WORKING
    u = working.c - 2 * turnover
    row_sums = list(map(sum, working.q))
    increment_sums = list(map(sum, working.delta))
    cut = matrices.zero_rectangle(size - 1)
    reason = refusal(scenario)
    return {
        "stations": [None, *scenario.machines],
        "labels": ["0", *machine_labels(scenario.machines)],
        "layout": layout,
        "unit": scenario.load_unit,
        "first": first,
        "balanced": working.balanced,
        "caveats": working.caveats,
        "refusal": reason,
        "figures": figures,
        "block": block,
        "sheets": sheets,
        "parts": _parts(working) if figures else None,
        "productCount": len(scenario.products),
        "products": product_views(working, layout, range(len(scenario.products))[:LONGEST_LIST]),
        "rowSums": list(map(load_text, row_sums)),
        "columnSums": [
            load_text(out - net) for out, net in zip(row_sums, increment_sums, strict=True)
        ],
        "incrementSums": list(map(load_text, increment_sums)),
        "turnover": decimal(turnover),
        "heaviest": [(k, r, decimal(load)) for load, k, r in heaviest],
        "c": decimal(working.c),
        "u": decimal(u),
        "cut": cut if working.balanced and cut >= first else None,
        "condition": None if reason else (yield from _condition(working, layout, figures)),
    }


def product_views(
    working: Working, layout: Layout, chosen: Iterable[int], step: tuple[int, int] | None = None
) -> list[LessonProduct]:
    """Of a long route only a stretch is given: its start, or the one that holds `step`."""
    products, site = working.scenario.products, positions(layout)
    labels = product_labels([product.name for product in products])
    views: list[LessonProduct] = []
    for j in chosen:
        route = matrices.closed_route(working.flows.routes[j])
        steps = list(pairwise(route))
        start = max(0, steps.index(step) - 5) if step and len(route) > _LONGEST_ROUTE else 0
        laps = sum(site[k] > site[r] for k, r in steps)
        views.append(
            {
                "name": products[j].name,
                "label": labels[j],
                "weight": products[j].weight,
                "quantity": products[j].quantity,
                "load": products[j].load,
                "route": route[start : start + _LONGEST_ROUTE],
                "cutBefore": start > 0,
                "cutAfter": start + _LONGEST_ROUTE < len(route),
                "steps": sorted(set(steps)),
                "laps": laps,
                "turnover": working.flows.decimal(laps * working.flows.loads[j]),
            }
        )
    return views


def _sheet(
    matrix: Matrix, order: Layout, block: int, text: Callable[[int], str]
) -> Steps[LessonSheet]:
    """The matrix in this order, each cell the sum of `block` rows by `block` columns."""
    starts = range(0, len(order), block)
    cells = [[0] * len(starts) for _ in starts]
    for k, row in enumerate(matrices.arranged(matrix, order)):
        sums = row if block == 1 else [sum(row[start : start + block]) for start in starts]
        cells[k // block] = list(map(add, cells[k // block], sums))
        yield Pause.WORKING
    texts = []
    for row in cells:
        texts.append(list(map(text, row)))
        yield Pause.WORKING
    return {"order": order, "cells": texts}


def _parts(working: Working) -> list[list[list[CellPart]]]:
    """The first products in each cell of D, by station."""
    products, stations = working.scenario.products, range(len(working.q))
    labels = product_labels([product.name for product in products])
    return [
        [
            [
                {"label": labels[j], "name": products[j].name, "load": products[j].load}
                for j in working.d.get((k, r), ())[:_PRODUCTS_IN_A_CELL]
            ]
            for r in stations
        ]
        for k in stations
    ]


def _condition(working: Working, layout: Layout, figures: bool) -> Steps[LessonCondition]:
    """Every negative sum of a small line; of a large one, the best few, each of another station."""
    count = 0
    shown: list[NegativeSum] = []
    for site in range(working.top, len(layout)):
        sums = list(negative_sums_at(working.delta, layout, site, working.top))
        count += len(sums)
        shown += sums if figures else nlargest(1, sums, key=lambda broken: broken.saving)
        yield Pause.WORKING
    shown.sort(key=lambda broken: -broken.saving)
    moves: list[LessonMove] = [
        {
            **sum_view(working, broken),
            "words": broken.in_words(layout, working.scenario.machines),
            "saving": working.flows.decimal(broken.saving),
            "order": working.names(broken.moved(layout)),
        }
        for broken in (shown if figures else shown[:LONGEST_LIST])
    ]
    return {"count": count, "moves": moves}


def sum_view(working: Working, broken: NegativeSum) -> RunningSum:
    total = working.flows.decimal(-broken.saving)
    return {"site": broken.site, "reach": broken.reach, "line": broken.line, "sum": total}
