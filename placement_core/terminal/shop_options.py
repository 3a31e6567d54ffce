"""FILE, with the flags that add to it."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from placement_core.model.scenario import Scenario
from placement_core.terminal import source
from placement_core.terminal.figure_options import add_figure_arguments, figures_given


def add_source_arguments(parser: ArgumentParser) -> None:
    source.add_source_arguments(parser)
    add_figure_arguments(parser)


def load(arguments: Namespace) -> Scenario:
    scenario = source.load(arguments)
    fields = figures_given(scenario, {}, arguments)
    return replace(scenario, **fields) if fields else scenario
