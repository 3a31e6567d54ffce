"""The XLSX report: a plan and its moves, the trips, the matrices, and the scenario to read back."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import chain
from typing import Any

from placement_core.costs.walk import STORE
from placement_core.formats.book import Book, Line
from placement_core.formats.report_plan import add_moves, add_summary
from placement_core.formats.tables.selection import SCENARIO_SHEETS
from placement_core.formats.writing import scenario_rows
from placement_core.model.decimals import multiply, percent, subtract
from placement_core.model.labels import site_labels
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import distance_heading, metres_heading, turnover_heading
from placement_core.planning.decision import Decision, claim_of, decision_on
from placement_core.planning.decision_words import centre_of
from placement_core.result import Evaluation, Result, Status

# Past this many machines a matrix is no use to the eye, and takes long to write.
MAX_MATRIX_MACHINES = 250


def to_report(scenario: Scenario, best: Result | None = None, language: str = "en") -> bytes:
    """The workbook for the best layout known; with none, for today's or else the listed order."""
    if not (best and best.order):
        return report_without_plan(scenario, best.status if best else None, language)
    plan = decision_on(scenario, best.order, claim=claim_of(best, scenario.objective))
    return report_on(plan, None, language)


def report_on(plan: Decision, best: Decision | None, language: str) -> bytes:
    """Any plan. `best` is the best rearrangement, which the summary names if it is another."""
    claim = plan.claim
    status = "chosen" if claim is None else claim.status if claim.among == "orders" else "among"
    return _report(plan, best, say(f"report.status_{status}"), True, language)


def report_without_plan(scenario: Scenario, status: Status | None, language: str) -> bytes:
    start = say("report.today" if scenario.layout else "report.listed")
    told = say(f"report.status_{status or 'unsolved'}", start=start)
    return _report(decision_on(scenario, scenario.today), None, told, False, language)


def _report(
    plan: Decision, best: Decision | None, status: Message, is_chosen: bool, language: str
) -> bytes:
    scenario, book = plan.scenario, Book(language)
    add_summary(book, plan, best, None if is_chosen else say("report.no_plan", status=status))
    if plan.before and is_chosen:
        add_moves(book, plan)
    sheet = book.sheet(say("report.layout"), [34, 34, 16, 16, 16])
    if scenario.title:
        book.add(sheet, [scenario.title], heading=True)
    for line in (say("report.status"), status), *_verdict(plan, is_chosen), ():
        book.add(sheet, line)
    _add_sites(book, sheet, plan)
    if scenario.products:
        in_laps = plan.track == "loop" and not plan.is_rebuilt
        title = say("report.laps" if in_laps else "report.trips")
        book.table(title, [28, *[20] * 6], _trips(plan, in_laps))
    if len(scenario.machines) <= MAX_MATRIX_MACHINES:
        _add_matrices(book, plan.after)
    else:
        book.add(sheet, [say("report.no_matrices", most=MAX_MATRIX_MACHINES)])
    widths = [28, 18, 20, 80] if scenario.products else [24]
    book.table(SCENARIO_SHEETS[language], widths, scenario_rows(scenario, language))
    return book.content()


def _verdict(plan: Decision, is_chosen: bool) -> Iterator[Line]:
    scenario, layout, today, claim = plan.scenario, plan.after, plan.before, plan.claim
    unit, metres = turnover_heading(layout.scenario), metres_heading(scenario.load_unit)
    yield say("report.turnover", unit=unit), layout.turnover
    if layout.turnover_kg_m is not None and unit != metres:
        yield say("report.turnover", unit=metres), layout.turnover_kg_m
    if claim and claim.among == "orders" and claim.objective in ("turnover", "max_laps"):
        yield say("report.lower_bound", unit=unit), claim.bound
    if is_chosen and today:
        if turnover_heading(scenario) == unit:
            saving = subtract(today.turnover, layout.turnover)
            yield say("report.turnover_today", unit=unit), today.turnover
            yield say("report.saving", unit=unit), saving
            yield say("report.saving_percent"), percent(saving, today.turnover)
        yield say("report.moved"), len(plan.relocation.moves)
    if plan.track != "loop" or plan.is_rebuilt:
        yield say("report.track"), say(f"compare.on_{plan.track}")
    if (objective := layout.scenario.objective) != "turnover":
        yield say("report.objective"), say(f"report.{objective}")
    for rule in scenario.rules:
        yield say("report.rule"), rule.describe()
    if not today:
        yield [say("report.give_layout")]


def _add_sites(book: Book, sheet: Any, plan: Decision) -> None:
    """A machine that moves or is new is shaded, and said to be."""
    layout, (moves, purchases) = plan.after, plan.relocation
    origins: dict[int | None, int | None] = {move.target: move.source for move in moves}
    origins |= {bought.site: None for bought in purchases}
    spots = plan.before.walk.spots[:-2] if plan.before else []
    site_today = {spot: site for site, spot in enumerate(spots, 1)}
    has_metres = layout.scenario.lengths is not None
    columns = ["site", "machine", *["site_today", "changed"] * bool(plan.before)]
    columns += ["centre"] * has_metres
    book.add(sheet, [say(f"report.{column}") for column in columns], heading=True)
    for site, label in enumerate(site_labels(layout.order), 1):
        line: Line = site, label
        if site in origins:
            line = (
                *line,
                origins[site],
                say("report.is_moved" if origins[site] else "report.is_new"),
            )
        elif plan.before:
            line = *line, site_today[layout.walk.spots[site - 1]], None
        line = *line, *[centre_of(layout, site)] * has_metres
        book.add(sheet, line, shaded=range(len(line)) if site in origins else ())


def _trips(plan: Decision, in_laps: bool) -> Iterator[Line]:
    """By laps, or else by the way travelled."""
    scenario, layouts = plan.scenario, [each for each in (plan.after, plan.before) if each]
    amounts = ("weight", "quantity") if scenario.load_unit == "kg" else ("quantity",)
    unit = turnover_heading(scenario) if in_laps else distance_heading(scenario)
    way = say("report.in_m" if scenario.lengths else "report.in_places")
    header = [say(f"report.{column}") for column in ("product", *amounts)]
    for ending in ("", "_today")[: len(layouts)]:
        header.append(say(f"report.{'laps' if in_laps else 'trip'}{ending}", unit=way))
        header.append(say(f"report.turnover{ending}", unit=unit))
    yield header
    for product in scenario.products:
        trips = [Decimal((each.laps if in_laps else each.trips)[product.name]) for each in layouts]
        costs = chain.from_iterable((trip, multiply(product.load, trip)) for trip in trips)
        yield [product.name, *(getattr(product, amount) for amount in amounts), *costs]
    totals = ((None, each.turnover if in_laps else each.distance) for each in layouts)
    yield [say("report.total"), *[None] * len(amounts), *chain.from_iterable(totals)]


def _add_matrices(book: Book, layout: Evaluation) -> None:
    """Q, by site. On the one-way loop the shaded sum below its diagonal is the turnover."""
    scenario, walk = layout.scenario, layout.walk
    labels = dict(enumerate(site_labels(layout.order)))
    names = [labels.get(stop) or say("report.store") for stop in walk.stops]
    loads, shift = [[0] * len(names) for _ in names], int(walk.stops[0] == STORE)
    for source, target, load in walk.hauls():
        loads[source + shift][target + shift] += load
    matrices = [(say("report.load_flows"), loads)]
    if is_loop := scenario.track == "loop":
        net = [[load - loads[b][a] for b, load in enumerate(row)] for a, row in enumerate(loads)]
        matrices.append((say("report.increments"), net))
    for title, matrix in matrices:
        sheet = book.sheet(title, [24], frozen="B2")
        book.add(sheet, [say("report.from_to"), *names], heading=True)
        for site, (name, row) in enumerate(zip(names, matrix, strict=True)):
            shaded = range(1, site + 1) if is_loop and matrix is loads else ()
            book.add(sheet, [name, *map(scenario.integer_flows.decimal, row)], shaded=shaded)
