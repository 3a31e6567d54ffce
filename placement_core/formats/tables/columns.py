"""Gives each column under a header its role, by its name, its cells and the user's choice."""

import re
from collections.abc import Callable, Mapping, Sequence

from placement_core.formats.limits import MAX_COLUMNS
from placement_core.formats.number_text import spellings
from placement_core.formats.reading import ROLES, SHAPES, ReadOptions
from placement_core.formats.route_text import SEPARATORS, likely_separator, name_key
from placement_core.formats.tables import times
from placement_core.formats.tables.headers import LOOSE, roles_of, step_columns, words
from placement_core.formats.tables.sheet import Outline, Row, cell_at, cells_of, letters
from placement_core.messages import InputError, excerpt, say
from placement_core.scenario import some

_NEEDED = {
    "routes": ("route",),
    "step-columns": ("steps",),
    "machine-columns": ("steps",),
    "operations": ("product", "machine"),
    "flow-list": ("from", "to"),
}


def assign(outline: Outline, sample: list[Row], options: ReadOptions) -> Outline:
    """Fills in the outline's columns and, if it has none yet, its shape."""
    chooser = _Chooser(outline, sample, chosen_columns(outline.labels, options.columns))
    outline.shape = outline.shape or chooser.shape()
    chooser.fill()
    return checked(outline)


def checked(outline: Outline) -> Outline:
    roles = SHAPES[outline.shape]
    outline.columns = {
        r: columns for r, columns in outline.columns.items() if columns and r in roles
    }
    for role in _NEEDED.get(outline.shape, ()):
        if role not in outline.columns:
            outline.doubt = InputError("table.no_column", role=say(f"role.{role}"))
    return outline


def chosen_columns(labels: Row, wishes: Mapping[str, str | Sequence[int]]) -> dict[str, list[int]]:
    for role in wishes:
        if role not in ROLES:
            raise InputError("table.unknown_role", role=excerpt(role), known=list(ROLES))
    return {
        role: _find(labels, wish) if isinstance(wish, str) else list(wish)
        for role, wish in wishes.items()
    }


def mostly(cells: Sequence[str], test: Callable[[str], object]) -> bool:
    return bool(cells) and 2 * sum(bool(test(cell)) for cell in cells) >= len(cells)


def looks_like_route(cell: str) -> bool:
    return likely_separator(cell[:300]) not in (None, "space")


def _find(labels: Row, wish: str) -> list[int]:
    if not wish:
        return []
    if named := [c for c, label in enumerate(labels) if name_key(label) == name_key(wish)]:
        return named[:1]
    if re.fullmatch("[A-Z]{1,2}", wish):
        return [next(column for column in range(MAX_COLUMNS) if letters(column) == wish)]
    if re.fullmatch("[1-9][0-9]{0,3}", wish):
        return [int(wish) - 1]
    if "," in wish:
        return [column for part in wish.split(",") for column in _find(labels, part.strip())]
    first, colon, last = wish.partition(":")
    if colon and first and last:
        return list(range(_find(labels, first)[0], _find(labels, last)[0] + 1))
    raise InputError(
        "table.unknown_column", name=excerpt(wish), known=some([*filter(None, labels)])
    )


class _Chooser:
    def __init__(self, outline: Outline, sample: list[Row], chosen: dict[str, list[int]]) -> None:
        self.outline, self.sample, self.chosen = outline, sample, chosen
        self.taken = outline.columns = dict(chosen)
        self.roles = [roles_of(label) for label in outline.labels]
        self.width = max(map(len, [outline.labels, *sample]))

    def shape(self) -> str:
        for role, shape in (
            ("route", "routes"),
            ("steps", "step-columns"),
            ("machine", "operations"),
            ("from", "flow-list"),
        ):
            if self.chosen.get(role):
                return shape
        routes, machines = self.candidates("route"), self.candidates("machine")
        sure_machine = bool(machines) and machines[0][0] < 30
        if self.candidates("from") and self.candidates("to") and not sure_machine:
            return "flow-list"
        repeats = any(self._repeats(column) for _, column in self.candidates("product"))
        if routes and mostly(self.cells(routes[0][1]), SEPARATORS["arrow"].search):
            return "routes"
        if len(step_columns(self.outline.labels)) > 1 and not (
            routes and mostly(self.cells(routes[0][1]), looks_like_route)
        ):
            return "step-columns"
        if machines and (repeats or self.candidates("sequence")) and (sure_machine or not routes):
            return "operations"
        if routes:
            return "step-columns" if self._run_on(routes[0][1]) else "routes"
        if step_columns(self.outline.labels):
            return "step-columns"
        if machines and self._run_on(machines[0][1]):
            return "step-columns"
        if machines and mostly(self.cells(machines[0][1]), looks_like_route) and not repeats:
            self.taken["route"] = [machines[0][1]]
            return "routes"
        return "operations" if machines and not self._unnamed_route() else "routes"

    def fill(self) -> None:
        shape = self.outline.shape
        if shape == "operations":
            self._fill_operations()
        elif shape == "flow-list":
            for role in ("from", "to", "flow"):
                self.take(role)
        else:
            self._fill_routes()
        if "flow" not in self.taken:
            self.take("weight")
            self._take_total_weight()
            self.take("quantity")
        if shape == "flow-list" and not self.taken.keys() & {"flow", "weight", "quantity"}:
            numbers = [c for c in self.free() if mostly(self.cells(c), spellings)]
            self.taken["flow"] = numbers if len(numbers) == 1 else []
            if len(numbers) > 1:
                self._doubt("flow", numbers)

    def cells(self, column: int) -> list[str]:
        return cells_of(self.sample, column)

    def free(self) -> list[int]:
        used = {column for columns in self.taken.values() for column in columns}
        return [column for column in range(self.width) if column not in used]

    def candidates(self, role: str) -> list[tuple[int, int]]:
        """The free columns that could have this role, best first, each after its rank."""
        named = (c for c in self.free() if c < len(self.roles) and role in self.roles[c])
        ranked = ((self.roles[column][role], column) for column in named)
        return sorted(found for found in ranked if self._fits(role, *found))

    def take(self, role: str, ranked: list[tuple[int, int]] | None = None) -> None:
        ranked = self.candidates(role) if ranked is None else ranked
        if role in self.taken or not ranked:
            return
        filled = [found for found in ranked if self.cells(found[1])] or ranked
        (rank, best), *others = filled
        self.taken[role] = [best]
        if role == "product" and self.outline.shape != "operations":
            return
        rivals = [(r, column) for r, column in others if not self._agree(role, best, column)]
        if tied := [column for other_rank, column in rivals if other_rank == rank]:
            self._doubt(role, [best, *tied])
        elif close := [
            c for r, c in rivals if r < 40 and role in ("weight", "quantity", "machine")
        ]:
            self.outline.notes.append(
                say(
                    "table.preferred",
                    role=say(f"role.{role}"),
                    column=self.outline.label(best),
                    others=some([self.outline.label(column) for column in close]),
                )
            )

    def _fill_routes(self) -> None:
        if self.outline.shape == "routes":
            self.take("route")
            self.take("route", [(0, column) for column in self._unnamed_route()])
        elif "steps" not in self.taken:
            steps = step_columns(self.outline.labels)
            if not steps and (first := self.candidates("route") or self.candidates("machine")):
                steps = [first[0][1]]
            if steps:
                self.taken["steps"] = steps + self._unlabelled_after(max(steps))
        products = self.candidates("product")
        self.take("product", [found for found in products if not self._repeats(found[1])][:1])
        self.take("product", products)
        for column in self.free()[:1]:
            # A first column with any header at all can lend the products their names.
            unknown = not (column < len(self.roles) and self.roles[column])
            cells = self.cells(column)
            if unknown and cells and not self._repeats(column) and not mostly(cells, spellings):
                self.taken.setdefault("product", [column])
        if self.outline.shape != "routes" and "steps" not in self.taken:
            self.taken["steps"] = [
                column
                for column in self.free()
                if not roles_of(cell_at(self.outline.labels, column)).keys()
                & {"weight", "quantity"}
            ]

    def _fill_operations(self) -> None:
        products = self.candidates("product")
        if len(products) > 1 and not self.candidates("sequence")[1:]:
            products = [
                found for found in products if not self._numbers_steps(found[1])
            ] or products
        # An order's number groups the rows, even though its part's name ranks higher.
        orders = [f for f in products if {"order", "заказа"} & set(words(self.outline.label(f[1])))]
        self.take("product", [f for f in orders if f[0] < LOOSE and products[0][0] > 9][:1])
        self.take("product", products)
        self.take("sequence")
        self.take("machine")
        for role in ("start", "end"):
            found = [column for _, column in self.candidates(role)]
            dates = [column for column in found if not times.is_clock(self.cells(column)[0])]
            clocks = [column for column in found if column not in dates][:1]
            if dates and times.has_clock(self.cells(dates[0])):
                clocks = []
            self.taken.setdefault(role, dates[:1] + clocks)
            named_time = clocks and not dates and self.roles[clocks[0]][role] == 10
            if named_time and role not in self.chosen and not self.taken.get("sequence"):
                label = self.outline.label(clocks[0])
                self.outline.doubt = InputError("table.time_or_duration", column=label)
        if not any(map(self.taken.get, ("sequence", "start", "end"))):
            self._insist_on_order()

    def _insist_on_order(self) -> None:
        """A column that claims to give the order is not passed over for being unreadable."""
        for column in self.free():
            roles = roles_of(label := cell_at(self.outline.labels, column))
            counts = roles.get("sequence", 0) % 10 == 1 or (
                "sequence" in roles and "seq" in label.lower()
            )
            role = "sequence" if counts else "start" if roles.get("start") == 0 else None
            if role and role not in self.chosen and self.cells(column):
                self.taken[role] = [column]
                return

    def _take_total_weight(self) -> None:
        if "weight" not in self.taken and (loads := self.candidates("load")):
            self.taken["weight"] = [loads[0][1]]
            self.taken.setdefault("quantity", [])

    def _fits(self, role: str, rank: int, column: int) -> bool:
        cells = self.cells(column)
        if role in ("start", "end"):
            # A number under "Time" is how long a step takes; under "Start", it is when.
            counts = rank == 0 or "timestamp" in self.outline.label(column).lower()
            return mostly(cells, lambda cell: times.is_time(cell) or (counts and spellings(cell)))
        if role == "sequence":
            return mostly(cells, re.compile(r"(?i)(op|step|оп|s)?[ .-]*[0-9][0-9.,]*\w?").fullmatch)
        if role == "route" and rank:
            return not cells or any(map(likely_separator, cells)) or self._run_on(column)
        if role in ("weight", "quantity", "flow") and rank >= 20:
            return mostly(cells, re.compile("[-0-9.,]").match)
        return True

    def _repeats(self, column: int) -> bool:
        cells = self.cells(column)
        return len(set(cells)) < len(cells) or 3 * len(cells) <= 2 * len(self.sample)

    def _numbers_steps(self, column: int) -> bool:
        """Whether "Order" means the order of steps: its value then changes from row to row."""
        if "sequence" not in self.roles[column] or self.candidates("sequence")[:1] != [
            (self.roles[column]["sequence"], column)
        ]:
            return False
        product = next(other for _, other in self.candidates("product") if other != column)
        pairs = {(cell_at(row, product), cell_at(row, column)) for row in self.sample}
        return 4 * len(pairs) > 3 * len(self.sample)

    def _unlabelled_after(self, column: int) -> list[int]:
        labels = self.outline.labels
        end = next((c for c in range(column + 1, len(labels)) if labels[c]), self.width)
        return list(range(column + 1, end))

    def _run_on(self, column: int) -> bool:
        """Whether a route starts in this column and goes on through those with no header."""
        after = self._unlabelled_after(column)[:1]
        cells = self.cells(column)
        if not after or not self.cells(after[0]) or any(map(SEPARATORS["arrow"].search, cells)):
            return False
        later = {cell for other in self._unlabelled_after(column) for cell in self.cells(other)}
        return not later.isdisjoint(cells) or not mostly(cells, likely_separator)

    def _unnamed_route(self) -> list[int]:
        return [c for c in self.free() if mostly(self.cells(c), SEPARATORS["arrow"].search)]

    def _agree(self, role: str, first: int, second: int) -> bool:
        pairs = {(cell_at(row, first), cell_at(row, second)) for row in self.sample}
        if role in ("machine", "product", "from", "to"):
            return len(pairs) == len({a for a, _ in pairs}) == len({b for _, b in pairs})
        return all(one == other for one, other in pairs)

    def _doubt(self, role: str, columns: list[int]) -> None:
        names = [f'{letters(column)} "{excerpt(self.outline.label(column))}"' for column in columns]
        self.outline.doubt = InputError("table.rivals", role=say(f"role.{role}"), columns=names)
