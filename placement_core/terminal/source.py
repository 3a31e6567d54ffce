"""The FILE argument that the commands share, with the flags that say how to read it."""

from argparse import ArgumentParser, Namespace

from placement_core.formats import read_source
from placement_core.scenario import Scenario
from placement_core.terminal.output import note


def add_source_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")


def load(arguments: Namespace) -> Scenario:
    """Reads FILE, and prints the reader's notes and the scenario's to stderr."""
    reading = read_source(arguments.file)
    for message in (*reading.notes, *reading.scenario.notes):
        note(message, arguments.lang)
    return reading.scenario
