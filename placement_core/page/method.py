"""The Method tab's calls."""

from itertools import islice
from math import factorial

from placement_core.jobs import Job, Steps
from placement_core.model.scenario import Scenario
from placement_core.page.calls import scenario_call
from placement_core.page.method_lesson import LONGEST_LIST, lesson_view, product_views
from placement_core.page.method_shapes import GrowthRow, Lesson, LessonProduct, LessonTree, TreeNode
from placement_core.page.method_tree import count_view, rows_along, tree_view
from placement_core.paper.branching import Tree, grow
from placement_core.paper.growth import sizes_of_m
from placement_core.paper.matrices import layout_of
from placement_core.paper.working import Working, work_out

# Lower than the terminal's limit: Python is slower here, and a class is waiting.
MOST_NODES = 300_000
_MOST_MACHINES_IN_GROWTH = 12

# For the scenario on screen: another layout or another branch needs neither worked out again.
_workings: list[Working] = []
_trees: list[tuple[Working, Tree]] = []


@scenario_call("method.lesson")
def lesson(scenario: Scenario, order: list[str]) -> Job[Lesson]:
    """Steps 1 to 6."""
    working = yield from _working(scenario)
    view = yield from lesson_view(working, layout_of(scenario.indices(order)))
    yield view


@scenario_call("method.product")
def product(scenario: Scenario, order: list[str], name: str) -> Job[list[LessonProduct]]:
    """One product, which `lesson` may not have listed."""
    working = yield from _working(scenario)
    chosen = [j for j, each in enumerate(scenario.products) if each.name == name]
    yield product_views(working, layout_of(scenario.indices(order)), chosen)


@scenario_call("method.makers")
def makers(
    scenario: Scenario, order: list[str], source: int, target: int
) -> Job[list[LessonProduct]]:
    """The first products in one cell of D."""
    working = yield from _working(scenario)
    chosen = islice(dict.fromkeys(working.d.get((source, target), ())), LONGEST_LIST)
    yield product_views(working, layout_of(scenario.indices(order)), chosen, (source, target))


@scenario_call("method.tree")
def tree(scenario: Scenario) -> Job[LessonTree]:
    """Steps 7 and 8."""
    working = yield from _working(scenario)
    grown = yield from _tree(working)
    yield tree_view(working, grown)


@scenario_call("method.branches")
def branches(scenario: Scenario, prefix: list[int]) -> Job[list[TreeNode]]:
    """The collapsed tree, opened along one prefix."""
    working = yield from _working(scenario)
    grown = yield from _tree(working)
    yield rows_along(working, grown, tuple(prefix))


@scenario_call("method.growth")
def growth(scenario: Scenario) -> Job[list[GrowthRow]]:
    """The size of M beside m! for the busiest two machines, three, and so on."""
    working = yield from _working(scenario)
    sizes = yield from sizes_of_m(working, _MOST_MACHINES_IN_GROWTH, MOST_NODES // 3)
    yield [
        GrowthRow(machines=count, members=size, layouts=count_view(factorial(count)))
        for count, size in sizes.items()
    ]


def _working(scenario: Scenario) -> Steps[Working]:
    if not _workings or _workings[0].scenario is not scenario:
        _workings[:] = [(yield from work_out(scenario))]
    return _workings[0]


def _tree(working: Working) -> Steps[Tree]:
    if not _trees or _trees[0][0] is not working:
        grown = Tree.bare(len(working.scenario.machines), MOST_NODES)
        yield from grow(working.delta, grown)
        _trees[:] = [(working, grown)]
    return _trees[0][1]
