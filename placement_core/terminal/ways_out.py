"""The core words a refusal for any door. Here it gains the flags that get past it."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.proof.scope import plain_loop
from placement_core.terminal.output import note

_FLAGS = {
    "shop.needs_rate": "--per-kg-m N",
    "shop.needs_layout": "--layout A,B,C",
    "shop.needs_metres": "--length [MACHINE=]N, --machines LIST, --loop-length M",
    "shop.missing_lengths": "--length N",
    "paper.no_other_track": "--plain-loop",
    "paper.no_copies": "--plain-loop",
    "paper.no_other_objective": "--objective turnover",
}


def with_way_out(problem: Message) -> Message:
    cause = problem.parameters.get("lack", problem)
    if isinstance(cause, Message) and cause.key in _FLAGS:
        return say("terminal.way_out", problem=problem, flags=_FLAGS[cause.key])
    return problem


def add_plain_loop_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--plain-loop",
        action="store_true",
        help="take the same loads on the paper's one-way loop, with one of each machine",
    )


def on_papers_loop(scenario: Scenario, arguments: Namespace) -> Scenario:
    """The scenario as it is, unless `--plain-loop` asks for the one that the paper speaks of."""
    if not arguments.plain_loop or (scenario.track == "loop" and not scenario.copies):
        return scenario
    note(say("proof.plain_loop"), arguments.lang)
    if scenario.copies and scenario.rules:
        note(say("proof.rules_left_out"), arguments.lang)
    plain = plain_loop(scenario)
    return plain if plain.objective == "max_laps" else replace(plain, objective="turnover")
