"""The method's eight steps as text, for `explain` and for an exercise's answer key."""

import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from heapq import nlargest
from itertools import islice
from math import factorial
from typing import TypeAlias

from placement_core.jobs import finish
from placement_core.model.messages import Message, excerpt, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import in_laps
from placement_core.paper import matrices
from placement_core.paper.branching import Tree, grow, nodes
from placement_core.paper.condition import negative_sums, refusal
from placement_core.paper.labels import machine_labels, product_labels
from placement_core.paper.matrices import Layout
from placement_core.paper.working import work_out
from placement_core.terminal.output import table

Entry: TypeAlias = Message | str | int | Decimal

WIDTH = 88
_WIDEST_MATRIX = 21
_LONGEST_LIST = 40
_LARGEST_DRAWN_TREE = 150


class Lesson:
    """`brief` leaves out the sentences that teach, and keeps the working."""

    def __init__(self, scenario: Scenario, layout: Layout, language: str, *, brief: bool = False):
        self.scenario, self.layout, self.language, self.brief = scenario, layout, language, brief
        self.working = finish(work_out(scenario))
        self.decimal = self.working.flows.decimal
        self.stations = ["0", *machine_labels(scenario.machines)]
        self.products = product_labels([product.name for product in scenario.products])
        self.first = 0 if self.working.has_store else 1
        self.listed = tuple(range(len(layout)))

    def paragraphs(self) -> Iterator[str]:
        for part in self._parts():
            is_sentence = isinstance(part, Message)
            yield textwrap.fill(self._word(part), WIDTH) if is_sentence else self._word(part)

    def _parts(self) -> Iterator[Message | str]:
        if not self.brief:
            yield say("method.problem")
        if self.stations[1:] != list(self.scenario.machines):
            header = (say("method.label"), say("terminal.machine"))
            yield from self._table(
                header,
                zip(self.stations[1:], self.scenario.machines, strict=True),
                len(self.layout) - 1,
            )
        yield from self.working.caveats
        yield say("method.layout_is", layout=self._tuple(self.layout))
        routed = (self._routes, self._laps) if self.products else (None, None)
        steps = [*routed, self._loads, self._turnover, self._increments]
        reason = refusal(self.scenario)
        if not reason:
            tree = Tree.bare(len(self.scenario.machines))
            steps += [self._condition, lambda: self._branching(tree), lambda: self._members(tree)]
        for number, step in enumerate(steps, 1):
            if step:
                title = f"{number}. {self._word(say(f'method.title_{number}'))}"
                yield f"{title}\n{'-' * len(title)}"
                if not self.brief:
                    yield say(f"method.text_{number}")
                yield from step()
        if reason:
            yield reason

    def _routes(self) -> Iterator[Message | str]:
        products, routes = self.scenario.products, self.working.flows.routes
        rows = (
            (
                label if label == product.name else f"{label} ({excerpt(product.name, 30)})",
                excerpt(" → ".join(self.stations[k] for k in matrices.closed_route(route)), 200),
            )
            for label, product, route in zip(self.products, products, routes, strict=True)
        )
        yield from self._table((say("terminal.product"), say("method.route")), rows, len(products))
        yield from self._matrix("D", self.listed, self._parts_in)

    def _laps(self) -> Iterator[Message | str]:
        yield from self._matrix("D(P)", self.layout, self._parts_in, lambda k, r: k > r)
        laps = matrices.laps(self.working.d, self.layout)
        rows = ((label, laps[j]) for j, label in enumerate(self.products))
        yield from self._table((say("terminal.product"), say("terminal.laps")), rows, len(laps))

    def _loads(self) -> Iterator[Message | str]:
        if products := self.scenario.products:
            weight = say(f"terminal.weight_{self.scenario.load_unit}")
            header = (say("terminal.product"), weight, say("method.quantity"), "q·N")
            rows = (
                (label, product.weight, product.quantity, product.load)
                for label, product in zip(self.products, products, strict=True)
            )
            yield from self._table(header, rows, len(products))
        yield from self._numbers("Q", self.working.q, self.listed, sums=True)
        if self.working.balanced:
            yield say("method.loads_balance")

    def _turnover(self) -> Iterator[Message | str]:
        yield from self._numbers("Q(P)", self.working.q, self.layout, lambda k, r: k > r)
        turnover = self.decimal(matrices.turnover_from_loads(self.working.q, self.layout))
        yield say("terminal.triangle_sum", turnover=in_laps(turnover, self.scenario.load_unit))

    def _increments(self) -> Iterator[Message | str]:
        working = self.working
        yield from self._numbers("Δ", working.delta, self.listed, sums=True)
        machines = len(self.scenario.machines)
        cut = matrices.zero_rectangle(machines) if working.balanced else -1
        yield from self._numbers(
            "Δ(P)", working.delta, self.layout, lambda k, r: k < r and not k <= cut < r
        )
        if cut >= self.first:
            yield say("method.rectangle", rows=cut + 1 - self.first, columns=machines - cut)
        u = matrices.upper_sum(working.delta, self.layout)
        c, g = self.decimal(working.c), working.turnover_for(u)
        key = "method.formula_8" if u >= 0 else "method.formula_8_negative"
        yield self._word(say(key, c=c, u=self.decimal(u), size=self.decimal(abs(u)), turnover=g))

    def _condition(self) -> Iterator[Message | str]:
        yield from self._numbers("Δ(P)", self.working.delta, self.layout, lambda k, r: k < r)
        sums = list(negative_sums(self.working.delta, self.layout))
        yield say("method.broken", count=len(sums)) if sums else say("method.satisfied")
        rows = (
            (s.in_words(self.layout, self.scenario.machines), self.decimal(s.saving))
            for s in nlargest(_LONGEST_LIST, sums, key=lambda s: s.saving)
        )
        if sums:
            yield from self._table((say("method.move"), say("terminal.falls_by")), rows, len(sums))

    def _branching(self, tree: Tree) -> Iterator[Message | str]:
        finish(grow(self.working.delta, tree))
        if not tree.complete:
            yield tree.excuse()
            return
        if sum(tree.tried) <= _LARGEST_DRAWN_TREE:
            yield "\n".join(self._outline())
        header = (say("terminal.site"), say("method.tried"), say("method.kept"))
        levels = zip(self.listed[1:], tree.tried, tree.kept, strict=True)
        yield from self._table(header, levels, len(tree.tried))

    def _outline(self) -> Iterator[str]:
        for prefix, _, dropped_by in nodes(self.working.delta):
            line = "  " * (len(prefix) - 2) + " ".join(self.stations[k] for k in prefix[1:])
            if dropped_by:
                why = say(
                    "method.row_sum" if dropped_by.line == "row" else "method.column_sum",
                    station=self.stations[prefix[dropped_by.site]],
                    sum=self.decimal(-dropped_by.saving),
                )
                line += f"   × {self._word(why)}"
            yield line + ("   ∈ M" if len(prefix) == len(self.layout) and not dropped_by else "")

    def _members(self, tree: Tree) -> Iterator[Message | str]:
        if not tree.complete:
            yield say("method.no_members")
            return
        members = tree.ranked()
        machines = len(self.scenario.machines)
        yield say("method.size", count=len(members), machines=machines, all=factorial(machines))
        largest = members[0].upper_sum
        rows = (
            (
                self._tuple(layout),
                self.decimal(u),
                self.working.turnover_for(u),
                say("method.optimal") if u == largest else "",
            )
            for layout, u in members
        )
        yield from self._table(("P", "U", "G", ""), rows, len(members))
        best = self.working.names(members[0].layout)
        least = in_laps(self.working.turnover_for(largest), self.scenario.load_unit)
        yield say("terminal.optimum", order=best, turnover=least)

    def _parts_in(self, source: int, target: int) -> str:
        cell = self.working.d.get((source, target), ())
        return excerpt(",".join(self.products[j] for j in cell[:20]), 20) or "·"

    def _numbers(
        self,
        name: str,
        matrix: Sequence[Sequence[int]],
        order: Layout,
        shown: Callable[[int, int], bool] | None = None,
        *,
        sums: bool = False,
    ) -> Iterator[Message | str]:
        # The station past the last stands for the sums.
        edge = len(order)

        def entry(k: int, r: int) -> Entry:
            rows = matrix if k == edge else [matrix[k]]
            return self.decimal(sum(sum(row) if r == edge else row[r] for row in rows))

        return self._matrix(name, (*order, edge) if sums else order, entry, shown)

    def _matrix(
        self,
        name: str,
        order: Layout,
        entry: Callable[[int, int], Entry],
        shown: Callable[[int, int], bool] | None = None,
    ) -> Iterator[Message | str]:
        """`entry` takes two stations, and `shown` their two sites."""
        if len(self.layout) > _WIDEST_MATRIX:
            yield say("method.too_wide", matrix=name)
            return
        sites = list(enumerate(order))[self.first :]
        labels = [*self.stations, "Σ"]
        rows: list[list[Entry]] = [[name, *(labels[station] for _, station in sites)]]
        for k, source in sites:
            cells = (entry(source, to) if not shown or shown(k, r) else "" for r, to in sites)
            rows.append([labels[source], *cells])
        yield table(rows, self.language)

    def _table(
        self, header: Sequence[Entry], rows: Iterable[Sequence[Entry]], count: int
    ) -> Iterator[str]:
        text = table([header, *islice(rows, _LONGEST_LIST)], self.language)
        if count > _LONGEST_LIST:
            text += "\n" + self._word(say("method.more", count=count - _LONGEST_LIST))
        yield text

    def _tuple(self, layout: Layout) -> str:
        return f"({', '.join(self.stations[station] for station in layout[self.first :])})"

    def _word(self, text: Message | str) -> str:
        return text if isinstance(text, str) else text.text(self.language)
