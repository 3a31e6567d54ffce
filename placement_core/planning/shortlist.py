"""The choices of extra machines that have been looked at, and who is searched next."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from itertools import count, islice
from numbers import Integral

from placement_core.jobs import STEP, Answer, Job, Meter, Pause
from placement_core.model.limits import MAX_SITES
from placement_core.model.messages import InputError, excerpt
from placement_core.model.scenario import Scenario
from placement_core.planning.choices import Choice, best_first
from placement_core.search.schedule import Racer, race

CONTENDERS = 3
_LEAD_WITH_NONE_ADDED = 1_500_000
_FIRST_TRY = 15 * STEP


class Shortlist:
    """`base` adds nothing, and `machines` has the busiest first. A choice adds up to `most`."""

    def __init__(
        self,
        scenario: Scenario,
        most: int,
        seed: int,
        max_moves: int | None,
        start: Sequence[int] | None,
    ) -> None:
        if not scenario.products:
            raise InputError("shop.copies_need_routes")
        if not isinstance(most, Integral) or most < 1:
            raise InputError("planning.not_a_count", value=excerpt(most))
        if len(scenario.stock) + most > MAX_SITES:
            raise InputError("shop.too_many_copies", most=MAX_SITES)
        self._scenario: Scenario = scenario
        self._seed: int = int(seed)
        self._max_moves: int | None = max_moves
        self._by_size: list[dict[tuple[str, ...], Choice]] = [{} for _ in range(most + 1)]
        self.base: Choice = self.choice(())
        self.base.order = tuple(start or ())
        loads = Counter(dict.fromkeys(scenario.machines, 0))
        for product, load in zip(scenario.products, scenario.integer_flows.loads, strict=True):
            for machine in product.steps:
                loads[machine] += load
        self.machines: list[str] = [machine for machine, _ in loads.most_common()]

    def choice(self, machines: Iterable[str]) -> Choice:
        added = tuple(sorted(machines, key=self._scenario.index_of.__getitem__))
        known = self._by_size[len(added)]
        if added not in known:
            known[added] = Choice(self._scenario, added, self._max_moves)
        return known[added]

    def of_size(self, size: int) -> list[Choice]:
        return best_first(self._by_size[size].values())

    def answers(
        self, work: Callable[[Meter], Job[Choice]], answer: Callable[[], Answer]
    ) -> Job[Answer]:
        """The work, beside the search with nothing added. News is gathered for a step's length."""
        first, rest, both = Meter(), Meter(), Meter()
        base = self.base.search(self._seed, first, lambda: False)
        choosing = self._with_nearest_ties(work(rest), rest)
        racers = Racer(base, first, 0.2, _LEAD_WITH_NONE_ADDED), Racer(choosing, rest)
        told, has_news = 0, False
        yield answer()
        with closing(race(racers, both)) as job:
            for step in job:
                has_news = has_news or isinstance(step, Choice)
                if has_news and both.work >= told:
                    told, has_news = both.work + STEP + 50 * sum(map(len, self._by_size)), False
                    yield answer()
                yield step if isinstance(step, Pause) else Pause.WORKING
        yield answer()

    def glance(self, choices: Iterable[Choice], near: Choice, meter: Meter) -> Job[Choice]:
        today = self._scenario.indices(self._scenario.today)
        for choice in choices:
            if not choice.order:
                yield from choice.glance(near.order or today, meter)
                yield choice

    def extend(self, smaller: Choice, meter: Meter) -> Job[Choice]:
        """Try one more of each machine, and search the best few briefly."""
        choices = [self.choice([*smaller.added, machine]) for machine in self.machines]
        yield from self.glance(choices, smaller, meter)
        for choice in best_first(choices)[:CONTENDERS]:
            yield from self._search(choice, self._seed, meter, _FIRST_TRY)

    def exchange(self, size: int, meter: Meter) -> Job[Choice]:
        """Give back one of the best choice's machines for another, while that pays."""
        tried = None
        while (best := self.of_size(size)[0]) is not tried:
            tried = best
            for given_back in range(size):
                smaller = self.choice(best.added[:given_back] + best.added[given_back + 1 :])
                yield from self.glance([smaller], best, meter)
                yield from self.extend(smaller, meter)

    def settle(
        self,
        still_open: Callable[[], list[Choice]],
        meter: Meter,
        *,
        may_lose: bool = False,
        rounds: int | None = None,
    ) -> Job[Choice]:
        """Each gets a fresh try every round, four times as long as the last."""
        for lap in islice(count(), rounds):
            if not (choices := still_open()):
                return
            for place, choice in enumerate(choices):
                work = _FIRST_TRY << 2 * lap + 2 * (place < CONTENDERS)
                yield from self._search(choice, self._seed + lap, meter, work, may_lose=may_lose)

    def _with_nearest_ties(self, work: Job[Choice], meter: Meter) -> Job[Choice]:
        """Only the best few of each size are worth the search for a tie nearer to today."""
        with closing(work):
            for step in work:
                yield step
                if isinstance(step, Pause) or not step.may_come_nearer:
                    continue
                if step in self.of_size(len(step.added))[:CONTENDERS]:
                    yield from step.approach(meter)

    def _search(
        self, choice: Choice, seed: int, meter: Meter, work: int, *, may_lose: bool = False
    ) -> Job[Choice]:
        """With `may_lose`, only until the best choice of the same size is shown to be no worse."""
        deadline = meter.work + work
        best = self.of_size(len(choice.added))[0].rank if may_lose else None

        def is_over() -> bool:
            return meter.work > deadline or (best is not None and choice.floor >= best)

        if not (choice.is_settled or is_over()):
            yield from choice.search(seed, meter, is_over)
