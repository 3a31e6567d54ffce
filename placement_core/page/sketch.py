"""A layout reduced to what a small picture of it shows."""

from typing import Literal, TypedDict

from placement_core.costs.relocation import Relocation
from placement_core.model.floor import Track
from placement_core.result import Evaluation


class SketchSite(TypedDict):
    at: float
    change: Literal["moved", "new"] | None


class SketchStretch(TypedDict):
    start: float
    end: float
    load: float


class Sketch(TypedDict):
    """Places are shares of the whole track, from its start. Floats do for drawing."""

    track: Track
    hasStore: bool
    sites: list[SketchSite]
    stretches: list[SketchStretch]


def sketch_of(layout: Evaluation, relocation: Relocation) -> Sketch:
    scenario, walk = layout.scenario, layout.walk
    changes: dict[int | None, Literal["moved", "new"]] = {}
    for move in relocation.moves:
        changes[move.target] = "moved"
    for bought in relocation.purchases:
        changes[bought.site] = "new"
    stops = [walk.spots[stop] / walk.span for stop in walk.stops]
    loads = map(scenario.integer_flows.decimal, walk.stretch_loads())
    return {
        "track": scenario.track,
        "hasStore": scenario.has_store,
        "sites": [
            {"at": round(spot / walk.span, 4), "change": changes.get(site)}
            for site, spot in enumerate(walk.spots[: len(layout.order)], 1)
        ],
        "stretches": [
            {"start": round(start, 4), "end": round(end, 4), "load": float(load)}
            for start, end, load in zip(stops, [*stops[1:], 1 + stops[0]], loads, strict=False)
        ],
    }
