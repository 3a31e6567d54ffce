"""The paper's solution: grow the tree, and take the members of M with the largest U."""

from dataclasses import replace
from operator import ne

from placement_core.jobs import Job, finish
from placement_core.model.flows import Matrix
from placement_core.model.messages import InputError, Message
from placement_core.model.scenario import Scenario
from placement_core.paper.branching import MAX_TREE_MACHINES, Member, Tree, grow
from placement_core.paper.condition import check_papers_loop, refusal
from placement_core.paper.matrices import (
    STORE,
    Layout,
    order_of,
    turnover_from_increments,
    upper_sum,
)
from placement_core.paper.working import work_out
from placement_core.result import Result, evaluation_of, result_of


def solve_by_paper(scenario: Scenario, *, all_optima: bool = False) -> Job[Result]:
    """The best layout by the branching algorithm; of equals, the one nearest to today's.

    The tree grows exponentially, so this is for teaching and for small lines. Raises `InputError`
    for rules, for the objective `max_laps`, and for a tree past its limits.

    >>> from placement_core.jobs import run
    >>> run(solve_by_paper(Scenario.from_matrix([[0, 2], [5, 0]]))).order
    ('2', '1')
    """
    check_papers_loop(scenario)
    if reason := refusal(scenario):
        raise _error(reason)
    tree = Tree.bare(len(scenario.machines))
    if len(scenario.machines) > MAX_TREE_MACHINES:
        raise _error(tree.excuse())
    working = finish(work_out(scenario))
    q, delta, today = working.q, working.delta, working.today

    def answer(layouts: list[Layout], bound: int) -> Result:
        layout = evaluation_of(scenario, order_of(layouts[0]))
        result = result_of(layout, scenario.integer_flows.decimal(bound))
        if not all_optima:
            return result
        optima = tuple(map(working.names, layouts))
        return replace(result, optima=optima, optima_complete=tree.complete)

    # A time limit may end the job early, so the best leaf so far is always on offer.
    best, seen, bound = Member(today, upper_sum(delta, today)), 0, _unavoidable(q)
    yield answer([today], bound)
    for pause in grow(delta, tree):
        found = max([best, *tree.members[seen:]], key=lambda member: member.upper_sum)
        yield pause if found is best else answer([found.layout], bound)
        best, seen = found, len(tree.members)
    if not tree.complete:
        raise _error(tree.excuse())

    largest = max(member.upper_sum for member in tree.members)
    optima = [member.layout for member in tree.members if member.upper_sum == largest]
    optima.sort(key=lambda layout: sum(map(ne, layout, today)))
    yield answer(optima, turnover_from_increments(working.c, largest))


def _unavoidable(q: Matrix) -> int:
    """The returns to the store and, of each two machines, the lighter direction."""
    machines = range(1, len(q))
    returns = sum(row[STORE] for row in q)
    return returns + sum(min(q[k][r], q[r][k]) for k in machines for r in machines if k < r)


def _error(reason: Message) -> InputError:
    return InputError(reason.key, **reason.parameters)
