"""Exercises small enough to do by hand. The same settings always give the same one.

Routes are drawn at random, and drawn again until the set M is of the kind asked for.
"""

from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal, NamedTuple, TypeAlias

from placement_core.jobs import Pause, Steps, finish
from placement_core.model.decimals import from_units
from placement_core.model.flows import Matrix
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.scenario import Product, Scenario
from placement_core.paper import matrices
from placement_core.paper.branching import nodes
from placement_core.paper.condition import negative_sums
from placement_core.paper.dice import Dice
from placement_core.paper.working import work_out

Difficulty: TypeAlias = Literal["single", "false-candidate"]
DIFFICULTIES: tuple[Difficulty, ...] = ("single", "false-candidate")

RANGES = {
    "seed": range(10**9),
    "machines": range(3, 9),
    "products": range(2, 13),
    "variants": range(1, 101),
}

# Tenths of a kilogram and quantities whose product is a whole number of kilograms, up to 40.
_PROGRAMMES = [
    (tenths, quantity)
    for tenths in (1, 2, 3, 4, 5, 6, 8, 12, 15, 20, 25)
    for quantity in (10, 15, 20, 25, 30, 40, 50, 60, 80, 100)
    if tenths * quantity % 10 == 0 and 30 <= tenths * quantity <= 400
]
_MOST_MEMBERS = 3

# Machines that no step joins tie with each other, so too few routes leave M large.
_MOST_SPARE_MACHINES = 4

# The rarest settings take about 500 draws on average.
_MOST_DRAWS = 20_000


@dataclass(frozen=True)
class Settings:
    """`single`: M has one member. `false-candidate`: M has one optimum and one or two others."""

    seed: int = 1
    machines: int = 5
    products: int = 4
    revisits: bool = True
    difficulty: Difficulty = "single"

    def __post_init__(self) -> None:
        for name in ("seed", "machines", "products"):
            _check_range(name, getattr(self, name))
        if self.difficulty not in DIFFICULTIES:
            raise InputError("exercise.unknown_difficulty", difficulty=excerpt(self.difficulty))
        # Of three machines' layouts, only the reverse is two moves away, and it has the U negated.
        if self.difficulty == "false-candidate" and self.machines == 3:
            raise InputError("exercise.no_false_candidate")
        if self.products < (least := self.machines - _MOST_SPARE_MACHINES):
            raise InputError("exercise.too_few_products", machines=self.machines, least=least)


class Exercise(NamedTuple):
    """The scenario's `layout` is the one to analyse. It always breaks condition (*)."""

    settings: Settings
    scenario: Scenario


def make_exercise(settings: Settings) -> Steps[Exercise]:
    """Raises `InputError` for settings that allow no exercise.

    >>> len(finish(make_exercise(Settings(seed=7, products=3))).scenario.products)
    3
    """
    dice = Dice(settings.seed)
    machines = range(1, settings.machines + 1)
    for _ in range(_MOST_DRAWS):
        products = _products(dice, settings)
        scenario = Scenario(products, machines)
        delta = finish(work_out(scenario)).delta
        if _routes_fit(scenario, settings) and _members_fit(delta, settings.difficulty):
            layout = _improvable_layout(dice, delta)
            title = f"№ {settings.seed}"
            return Exercise(settings, Scenario(products, machines, layout=layout, title=title))
        yield Pause.WORKING
    raise InputError("exercise.none_found")


def make_variants(settings: Settings, count: int) -> Steps[list[Exercise]]:
    """Different exercises, from the settings' seed and those that follow it."""
    _check_range("variants", count)
    variants: dict[tuple[Product, ...], Exercise] = {}
    while len(variants) < count:
        exercise = yield from make_exercise(settings)
        variants.setdefault(exercise.scenario.products, exercise)
        settings = replace(settings, seed=(settings.seed + 1) % len(RANGES["seed"]))
        yield Pause.WORKING
    return list(variants.values())


def _check_range(name: str, value: object) -> None:
    allowed = RANGES[name]
    if type(value) is not int or value not in allowed:
        what = say(f"exercise.range_{name}")
        raise InputError("exercise.out_of_range", what=what, least=allowed[0], most=allowed[-1])


def _products(dice: Dice, settings: Settings) -> list[Product]:
    """No two share a route. The fewest routes to choose from, for three machines, are twelve."""
    products: dict[tuple[int, ...], Product] = {}
    while len(products) < settings.products:
        route, (tenths, quantity) = _route(dice, settings), dice.pick(_PROGRAMMES)
        name = str(len(products) + 1)
        products.setdefault(route, Product(name, route, from_units(tenths, 1), quantity))
    return list(products.values())


def _route(dice: Dice, settings: Settings) -> tuple[int, ...]:
    machines = range(1, settings.machines + 1)
    if settings.revisits:
        route = [dice.pick(machines)]
        for _ in range(dice.between(settings.machines - 1, settings.machines + 1)):
            route.append(dice.pick([machine for machine in machines if machine != route[-1]]))
    else:
        length = dice.between(max(2, settings.machines - 2), settings.machines)
        route = dice.shuffled(machines)[:length]
    return tuple(route)


def _routes_fit(scenario: Scenario, settings: Settings) -> bool:
    revisits = any(len(set(product.route)) < len(product.route) for product in scenario.products)
    return revisits == settings.revisits and not scenario.notes


def _members_fit(delta: Matrix, difficulty: Difficulty) -> bool:
    most = 1 if difficulty == "single" else _MOST_MEMBERS
    leaves = (n for n in nodes(delta) if len(n.prefix) == len(delta) and not n.dropped_by)
    sums = [sum(leaf.row_sums) for leaf in islice(leaves, most + 1)]
    if difficulty == "single":
        return len(sums) == 1
    return 1 < len(sums) <= most and sums.count(max(sums)) == 1


def _improvable_layout(dice: Dice, delta: Matrix) -> list[int]:
    while True:
        stations = dice.shuffled(range(1, len(delta)))
        if any(negative_sums(delta, (matrices.STORE, *stations))):
            return stations
