"""The functions that programs call.

Each imports what it needs when called: the page imports this package too, and must start quickly.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from numbers import Integral
from os import PathLike
from time import perf_counter
from typing import TYPE_CHECKING, Literal

from placement_core.jobs import Job, run
from placement_core.model.flows import Order
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.result import Evaluation, Result, evaluation_of

if TYPE_CHECKING:
    from placement_core.paper import Explanation

DEFAULT_TIME_LIMIT = 60.0


def read(path: str | PathLike[str]) -> Scenario:
    """The scenario in a file of any readable format, or in a share link.

    Raises `InputError`, which says where the file is at fault and how to mend it.

    >>> read("examples/paper.json").machines
    ('1', '2', '3', '4', '5')
    """
    from placement_core.formats import read_source

    return read_source(path).scenario


def solve(
    scenario: Scenario,
    *,
    method: Literal["auto", "paper"] = "auto",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    start: Iterable[str | int] | None = None,
    max_moves: int | None = None,
    all_optima: bool = False,
    on_progress: Callable[[Result], object] | None = None,
) -> Result:
    """The best layout under the scenario's objective and rules, proved if time allows.

    The problem is NP-hard: past `time_limit` seconds (`None` for no limit) the result is the best
    found, with a lower bound. The same `seed` gives the same proved order. `start` is a layout to
    improve on. `max_moves` allows at most that many machines on another site than today.
    `all_optima` fills `Result.optima`. `on_progress` sees each better layout and bound.
    `method="paper"` is Tyutyukin's branching, for a small one-way loop with no rules or copies.

    Raises `InputError` for an option that cannot be used.

    >>> best = solve(read("examples/paper.json"))
    >>> best.status, best.order, best.turnover
    ('optimal', ('3', '1', '4', '5', '2'), Decimal('307'))
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError("option.time_limit", value=excerpt(time_limit))
    if max_moves is not None and (not isinstance(max_moves, Integral) or max_moves < 0):
        raise InputError("option.max_moves", value=excerpt(max_moves))
    if not isinstance(seed, Integral):
        raise InputError("option.seed", value=excerpt(seed))
    began = perf_counter()

    def timed(result: Result) -> Result:
        return replace(result, seconds=perf_counter() - began)

    def report(result: Result) -> None:
        if on_progress:
            on_progress(timed(result))

    job: Job[Result]
    if method == "auto":
        from placement_core.planning import plan

        first = None if start is None else _order(scenario, start)
        job = plan(scenario, seed=seed, max_moves=max_moves, start=first, all_optima=all_optima)
    elif method != "paper":
        raise InputError("option.method", value=excerpt(method))
    elif max_moves is not None:
        raise InputError("option.paper_max_moves")
    else:
        from placement_core.paper import solve_by_paper

        job = solve_by_paper(scenario, all_optima=all_optima)
    return timed(run(job, time_limit, report))


def evaluate(scenario: Scenario, order: Iterable[str | int] | None = None) -> Evaluation:
    """The turnover, distance and money of one layout, today's by default.

    `order` lists the machines by site, without the store: their names, or their indices from 0
    into `scenario.machines`, such as a NumPy permutation. It names a machine once for each copy
    that stands there. Raises `InputError` unless it lists each machine, and none too often.

    >>> evaluate(read("examples/paper.json"), ["1", "5", "3", "2", "4"]).turnover
    Decimal('334')
    """
    return evaluation_of(scenario, _order(scenario, order))


def explain(scenario: Scenario, order: Iterable[str | int] | None = None) -> "Explanation":
    """The paper's method worked on one layout: D, Q, Δ, the improving moves and the set M.

    `order` is as for `evaluate`. The branching tree grows exponentially, and stops at a limit.
    Raises `InputError` for copies and for other tracks, of which the paper says nothing.

    >>> [int(move.saving) for move in explain(read("examples/paper.json")).improving_moves]
    [25, 20, 15, 12]
    """
    from placement_core import paper

    return paper.explain(scenario, _order(scenario, order))


def _order(scenario: Scenario, order: Iterable[str | int] | None) -> Order:
    machines = list(scenario.today if order is None else order)
    # Where whole numbers could be either, as with machines named 0, 1, 2, they are names.
    are_names = set(map(str, machines)) == set(scenario.machines)
    if not are_names and all(isinstance(machine, Integral) for machine in machines):
        indices = tuple(map(int, machines))
        is_short_enough = len(indices) <= len(scenario.stock)
        if is_short_enough and set(indices) == set(range(len(scenario.machines))):
            machines = list(scenario.names(indices))
    try:
        return scenario.indices(machines)
    except InputError as error:
        raise error.at(say("scenario.order")) from None
