"""Compare the usual options: today, the best, a few moves, an extra machine, and other tracks."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace

from placement_core.model.messages import InputError, Message, say
from placement_core.model.scenario import Scenario
from placement_core.planning import amounts, compare_words
from placement_core.planning.compare import Comparison, Variant, compare
from placement_core.planning.decision import Decision, decision_on, haul_of
from placement_core.result import Outcome
from placement_core.terminal.money_text import (
    money_cells,
    money_headings,
    money_legend,
    request_for_money,
)
from placement_core.terminal.output import Cell, note, show, show_json, table
from placement_core.terminal.planning_options import add_planning_arguments, load_with_rules
from placement_core.terminal.progress import follow


def add_arguments(parser: ArgumentParser) -> None:
    add_planning_arguments(parser)
    parser.add_argument(
        "--max-moves",
        type=int,
        metavar="K",
        help="how many are a few moves (default: 4, or 3 with fewer than 8 machines)",
    )


def run(arguments: Namespace) -> int:
    scenario, language = load_with_rules(arguments), arguments.lang
    job = compare(scenario, seed=arguments.seed, few_moves=arguments.max_moves)
    found = follow(job, compare_words.progress_of, arguments.time_limit, language)
    named = dict(_named_options(scenario, language))
    if arguments.json:
        variants = [_variant(variant, found) for variant in found.variants]
        variants += [_named(name, plan) for name, plan in named.items()]
        show_json({"variants": variants, "complete": found.is_complete})
        for request in request_for_money(scenario):
            note(request, language)
    else:
        _show(scenario, found, named, language)
    if not (scenario.layout or scenario.costs):
        (note if arguments.json else show)(say("terminal.give_layout"), language)
    return 0 if any(each.plan for each in found.variants if each.kind != "today") else 1


def _named_options(scenario: Scenario, language: str) -> Iterator[tuple[str, Decision]]:
    for name, order, track in scenario.options:
        try:
            yield name, decision_on(scenario, order, track)
        except InputError as error:
            note(say("compare.left_out", name=name, problem=error.message), language)


def _name(variant: Variant) -> str:
    return variant.posed.track if variant.kind == "track" else variant.kind


def _variant(variant: Variant, found: Comparison) -> dict[str, object]:
    outcome = variant.outcome
    if variant.kind == "today":  # It was not searched for, so it is proved the best of nothing.
        outcome = replace(outcome, status="feasible", lower_bound=None, bound=None)
    document = {
        "name": _name(variant),
        "kind": variant.kind,
        **outcome.to_document(variant.posed.objective),
        "track": variant.posed.track,
        **_figures(variant.plan),
        "better_than": [_name(other) for other in found.variants if variant.beats(other)],
    }
    return document | ({"max_moves": variant.limit} if variant.kind == "few_moves" else {})


def _named(name: str, plan: Decision) -> dict[str, object]:
    outcome = Outcome("feasible", plan.after.order, plan.after.turnover).to_document("turnover")
    return {"name": name, "kind": "named", **outcome, "track": plan.track, **_figures(plan)}


def _figures(plan: Decision | None) -> dict[str, object]:
    if plan is None:
        return dict.fromkeys(("copies", "distance", "turnover_kg_m", "move_count"))
    layout = plan.after
    counts = {machine: layout.order.count(machine) for machine in layout.scenario.copies}
    figures: dict[str, object] = {
        "copies": {machine: count for machine, count in counts.items() if count > 1},
        "distance": layout.distance,
        "turnover_kg_m": layout.turnover_kg_m,
        "move_count": len(plan.relocation.moves) if plan.before else None,
    }
    if plan.money:
        keys = ("total_cost", "outlay", "saving", "net_saving", "payback")
        figures |= {key: getattr(plan.money, key) for key in keys}
    return figures


def _show(scenario: Scenario, found: Comparison, named: dict[str, Decision], language: str) -> None:
    header: list[Cell] = [say("compare.option"), amounts.haul_heading(scenario)]
    header += [say("compare.moves")] * bool(scenario.layout)
    header += money_headings(scenario)

    def row(name: Message | str, plan: Decision | None, standing: Message) -> list[Cell]:
        cells = list(_cells(plan)) if plan else [""] * (len(header) - 1)
        return [name, *cells, standing]

    rows = [
        row(compare_words.name_of(each), each.plan, compare_words.standing_of(each))
        for each in found.variants
    ]
    rows += [row(name, plan, compare_words.standing_as_given(plan)) for name, plan in named.items()]
    show(table([[*header, say("solve.proof")], *rows], language) + "\n", language)
    verdict, caveats = compare_words.verdict_on(found, scenario), compare_words.caveats_of(scenario)
    for sentence in *verdict, *caveats, *money_legend(scenario):
        show(sentence, language)


def _cells(plan: Decision) -> Iterator[Cell]:
    yield amounts.tidy_haul(haul_of(plan.after))
    if plan.before:
        yield len(plan.relocation.moves)
    if plan.money:
        yield from money_cells(plan.money)
