"""The JSON keys that every priced layout has, whichever command found it."""

from placement_core.costs.figures import Figures
from placement_core.terminal.usage import busiest_stretch, copy_use

_MONEY = ("total_cost", "outlay", "saving", "net_saving", "payback")


def figures_document(layout: Figures) -> dict[str, object]:
    scenario = layout.scenario
    stretch = busiest_stretch(layout) if layout.order else None
    document: dict[str, object] = {
        "turnover_kg_m": layout.turnover_kg_m,
        "distance": layout.distance,
        "busiest_stretch": stretch and dict(zip(("from", "to", "load"), stretch, strict=True)),
    }
    if scenario.track != "loop":
        document["trips"] = layout.trips
    if scenario.copies:
        keys = "machine", "site", "visits", "steps"
        uses = copy_use(layout) if layout.order else ()
        document["copy_use"] = [{key: getattr(use, key) for key in keys} for use in uses]
    return document | purchases_document(layout) | money_document(layout)


def purchases_document(layout: Figures) -> dict[str, object]:
    if not (layout.scenario.copies and layout.scenario.layout):
        return {}
    return {"purchases": [bought._asdict() for bought in layout.relocation.purchases]}


def money_document(layout: Figures, saving: str = "saving") -> dict[str, object]:
    """Nothing without costs, and nulls while they lack something. `saving` is that figure's key."""
    if not layout.scenario.costs:
        return {}
    money = layout.money
    return {saving if key == "saving" else key: money and getattr(money, key) for key in _MONEY}
