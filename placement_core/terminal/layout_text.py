"""The parts of a layout's description, each shown only where the scenario calls for it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, zip_longest

from placement_core.costs.figures import Figures
from placement_core.model.decimals import ZERO, multiply, percent
from placement_core.model.labels import site_labels
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import in_distance, in_metres, in_turnover, turnover_heading
from placement_core.result import Evaluation, Result
from placement_core.terminal.output import Cell, show, show_table
from placement_core.terminal.usage import CopyUse, busiest_stretch, copy_use

_PRODUCTS_SHOWN = 4


def turnover_in_words(layout: Evaluation | Result) -> Message:
    """`307 kg·laps`, with kg·m beside it when that is known and is another figure."""
    scenario, metres = layout.scenario, layout.turnover_kg_m
    turnover = in_turnover(layout.turnover or ZERO, scenario)
    if metres is None or (scenario.lengths and scenario.track != "loop"):
        return turnover
    beside = in_metres(metres, scenario.load_unit)
    return say("terminal.laps_and_metres", laps=turnover, metres=beside)


def track_in_words(layout: Figures) -> Iterator[Message]:
    """Nothing for the paper's loop, which is to look as simple as it is."""
    scenario = layout.scenario
    if scenario.track == "loop" and not (scenario.lengths or scenario.copies):
        return
    yield say(f"terminal.on_{scenario.track}")
    if scenario.track != "loop" and not scenario.lengths:
        yield say("terminal.in_places")
    if stretch := busiest_stretch(layout):
        labels = site_labels(layout.order)
        far_store = say("terminal.exit" if scenario.track == "line" else "terminal.store")
        yield say(
            "terminal.busiest" if len(set(layout.walk.stretch_loads())) > 1 else "terminal.even",
            source=labels[stretch.source - 1] if stretch.source else say("terminal.store"),
            target=labels[stretch.target - 1] if stretch.target else far_store,
            load=say(f"terminal.load_{scenario.load_unit}", count=stretch.load),
        )


def distance_in_words(layout: Figures) -> Message:
    return say(
        "terminal.distance_is", distance=in_distance(layout.distance or ZERO, layout.scenario)
    )


def show_sites(layout: Figures, beside: Sequence[str], language: str) -> None:
    """`beside` is the order that moves are counted from, or empty."""
    scenario = layout.scenario
    name = say("solve.best" if beside else "terminal.machine")
    columns: list[list[Cell]] = [
        [say("terminal.site"), *range(1, len(layout.order) + 1)],
        [name, *site_labels(layout.order)],
    ]
    if scenario.lengths:
        columns.append([say("terminal.centre"), *_centres(scenario, layout.order)])
    if beside:
        start = say("solve.today" if scenario.layout else "solve.listed")
        columns.append([start, *site_labels(beside)])
    show_table(zip_longest(*columns, fillvalue=""), language)


def show_relocation(layout: Figures, language: str) -> None:
    scenario, (moves, purchases) = layout.scenario, layout.relocation
    header: list[Cell] = [say("solve.move"), say("solve.from"), say("solve.to")]
    rows: list[list[Cell]] = [[machine, source, to or "—"] for machine, source, to in moves]
    if scenario.lengths:
        header += [say("terminal.centre_from"), say("terminal.centre_to")]
        before, after = _centres(scenario, scenario.today), _centres(scenario, layout.order)
        for row, (_, source, to) in zip(rows, moves, strict=True):
            row += [before[source - 1], after[to - 1] if to else "—"]
    if rows:
        show_table([header, *rows], language)
    if purchases:
        show_table([(say("terminal.buy"), say("solve.to")), *purchases], language)


def show_copies(layout: Figures, language: str) -> None:
    if not (uses := copy_use(layout)):
        return
    header = [say(f"terminal.{key}") for key in ("copy", "site", "share", "its_steps")]
    rows = [
        (use.label, use.site, percent(use.visits, use.all_visits), _steps(use, language))
        for use in uses
    ]
    show_table([header, *rows], language)
    if idle := [use.label for use in uses if not use.steps]:
        show(say("terminal.unused", copies=idle), language)
    show(say("terminal.no_capacity"), language)


def show_products(layout: Evaluation | Result, today: Evaluation | None, language: str) -> None:
    """Each product's laps, or off the one-way loop its way, and its part of the turnover."""
    scenario, layouts = layout.scenario, [today, layout] if today else [layout]
    if not scenario.products:
        return
    is_in_laps = scenario.track == "loop"
    unit, way = turnover_heading(scenario), say(f"terminal.way_{_way_unit(scenario)}")
    header = [say("terminal.laps") if is_in_laps else way, unit]
    if today:
        laps = [say("solve.laps_today"), say("solve.laps_best")]
        header = [*(laps if is_in_laps else _both(way)), *_both(unit)]
    columns = [each.laps if is_in_laps else each.trips for each in layouts]
    rows: list[list[Cell]] = []
    for product in scenario.products:
        ways: list[int | Decimal] = [column[product.name] for column in columns]
        rows.append([product.name, *ways, *(multiply(product.load, each) for each in ways)])
    show_table([(say("terminal.product"), *header), *rows], language)


def _both(unit: Message) -> list[Message]:
    return [say("solve.turnover_today", unit=unit), say("solve.turnover_best", unit=unit)]


def _way_unit(scenario: Scenario) -> str:
    return "m" if scenario.lengths else "places"


def _centres(scenario: Scenario, order: Sequence[str]) -> list[Decimal]:
    """In metres from the store's centre, or with no store from the start of the track."""
    floor = scenario.floor
    return list(map(floor.decimal, floor.centres(map(scenario.index_of.__getitem__, order))))


def _steps(use: CopyUse, language: str) -> str:
    shown = [
        f"{product} ({', '.join(map(str, numbers))})"
        for product, numbers in islice(use.steps.items(), _PRODUCTS_SHOWN)
    ]
    if (others := len(use.steps) - len(shown)) > 0:
        shown.append(say("terminal.more_in_json", count=others).text(language))
    return "; ".join(shown) or "—"
