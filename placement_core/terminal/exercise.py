"""Make exercises on the paper's method, or their answer key."""

import textwrap
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterator

from placement_core.formats.scenario_json import to_document
from placement_core.jobs import finish
from placement_core.model.messages import InputError, say
from placement_core.paper.exercises import DIFFICULTIES, RANGES, Exercise, Settings, make_variants
from placement_core.paper.matrices import layout_of
from placement_core.terminal.explain_steps import WIDTH, Lesson
from placement_core.terminal.output import show, show_json, table

_NUMBERS = {
    "seed": "the same seed gives the same exercise, here and in the page",
    "machines": "the number of machines",
    "products": "the number of products",
}


def add_arguments(parser: ArgumentParser) -> None:
    for name, meaning in _NUMBERS.items():
        parser.add_argument(
            f"--{name}",
            type=int,
            default=getattr(Settings, name),
            metavar="N",
            help=f"{meaning} ({RANGES[name][0]} to {RANGES[name][-1]}; default: %(default)s)",
        )
    parser.add_argument(
        "--revisits",
        action=BooleanOptionalAction,
        default=Settings.revisits,
        help="whether routes come back to a machine (default: they do)",
    )
    parser.add_argument(
        "--difficulty",
        choices=DIFFICULTIES,
        default=Settings.difficulty,
        help="single: only the optimum satisfies condition (*); false-candidate: a worse layout "
        "does too (default: %(default)s)",
    )
    parser.add_argument(
        "--variants", type=int, metavar="N", help="make N different exercises, from --seed upwards"
    )
    # The other commands take these, so they get a reason and not "unrecognized arguments".
    parser.add_argument("--track", default="loop", help=SUPPRESS)
    parser.add_argument("--copies", nargs=2, help=SUPPRESS)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--key", action="store_true", help="print the worked solutions instead")
    output.add_argument(
        "--json",
        action="store_true",
        help="print the scenario, which `solve` reads; with --variants, a list of them",
    )


def run(arguments: Namespace) -> int:
    if arguments.track != "loop" or arguments.copies:
        raise InputError("terminal.plain_exercises")
    settings = Settings(
        arguments.seed,
        arguments.machines,
        arguments.products,
        arguments.revisits,
        arguments.difficulty,
    )
    alone = arguments.variants is None
    exercises = finish(make_variants(settings, 1 if alone else arguments.variants))
    if arguments.json:
        documents = [to_document(exercise.scenario) for exercise in exercises]
        show_json(documents[0] if alone else documents)
        return 0
    language = arguments.lang
    for number, exercise in enumerate(exercises, 1):
        seed = str(exercise.settings.seed)
        title = (
            say("exercise.title", seed=seed) if alone else say("exercise.variant", number=number)
        )
        if arguments.key:
            which = "exercise.key" if alone else "exercise.variant_key"
            title = say(which, number=number, seed=seed)
        heading = title.text(language)
        show(f"{heading}\n{'=' * len(heading)}\n", language)
        for paragraph in (_solution if arguments.key else _sheet)(exercise, language):
            show(paragraph + "\n", language)
    return 0


def _sheet(exercise: Exercise, language: str) -> Iterator[str]:
    scenario = exercise.scenario
    layout = f"({', '.join(('0', *scenario.today))})"
    statement = say("exercise.statement", count=len(scenario.machines), layout=layout)
    yield textwrap.fill(statement.text(language), WIDTH)
    weight = say(f"terminal.weight_{scenario.load_unit}")
    header = (say("terminal.product"), weight, say("method.quantity"))
    rows = ((p.name, p.weight, p.quantity, " → ".join(p.route)) for p in scenario.products)
    yield table([(*header, say("method.route")), *rows], language)
    tasks = ("laps", "loads", "increments", "turnover", "layout")
    yield "\n".join(
        f"{number}. {say(f'exercise.task_{task}').text(language)}"
        for number, task in enumerate(tasks, 1)
    )


def _solution(exercise: Exercise, language: str) -> Iterator[str]:
    scenario = exercise.scenario
    layout = layout_of(scenario.indices(scenario.today))
    return Lesson(scenario, layout, language, brief=True).paragraphs()
