"""Write a certificate: a proof of the least turnover, for anyone to check."""

import json
from argparse import ArgumentParser, Namespace

from placement_core.model.messages import say
from placement_core.model.units import laps_heading
from placement_core.proof.certificate import certify
from placement_core.proof.certificate_words import certificate_in_words
from placement_core.terminal.output import note, show, show_json, show_table
from placement_core.terminal.planning_options import add_planning_arguments, load_with_rules
from placement_core.terminal.progress import follow
from placement_core.terminal.solve_text import show_no_layout, standing
from placement_core.terminal.verify import add_scope_argument, in_scope
from placement_core.terminal.writer import OutputFile, write_stdout

_CYCLES_SHOWN = 20


def add_arguments(parser: ArgumentParser) -> None:
    add_planning_arguments(parser)
    add_scope_argument(parser)
    parser.add_argument("out", nargs="?", metavar="OUT", help="the JSON file to write it to")


def run(arguments: Namespace) -> int:
    scenario, language = in_scope(load_with_rules(arguments), arguments), arguments.lang
    out = OutputFile(arguments.out, arguments) if arguments.out else None
    job = certify(scenario, seed=arguments.seed)
    certificate = follow(job, lambda c: standing(c.result), arguments.time_limit, language)
    result, packing = certificate.result, certificate.packing
    if result.turnover is None:
        if arguments.json:
            show_json({"status": result.status})
        else:
            show_no_layout(result, language)
        return 1
    if out:
        out.write(certificate.to_json().encode())
        note(say("solve.written", path=arguments.out), language)
    tell = note if arguments.json else show
    for sentence in certificate_in_words(certificate):
        tell(sentence, language)
    if arguments.json:
        # It holds no decimals, and this is many times faster than `show_json` on a long one.
        write_stdout(json.dumps(certificate.to_document()) + "\n")
        return 0
    show(say("solve.layout_is", order=result.order), language)
    rows = [(say("planning.returns"), packing.returns)]
    cycles = [(cycle.path, cycle.rounded_load) for cycle in packing.cycles[:_CYCLES_SHOWN]]
    header = say("solve.cycle"), say("solve.forces_in", unit=laps_heading(scenario.load_unit))
    show_table([header, *rows, *cycles], language)
    if len(cycles) < len(packing.cycles):
        show(say("solve.more_in_json", count=len(packing.cycles) - len(cycles)), language)
    return 0
