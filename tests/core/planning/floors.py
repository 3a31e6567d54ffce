"""Random floors with rules, and what the brute force says about them."""

from dataclasses import replace
from operator import ne
from random import Random

from hypothesis import strategies as st

from placement_core.model.rules import Adjacent, Avoid, Before, Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.search import portfolio
from placement_core.search.engines import exchanges, first_layout, pair_cuts, subsets, unbudgeted
from placement_core.search.engines.subsets import outlook
from tests.oracle import walk
from tests.strategies import scenarios


@st.composite
def floors(draw, most_machines=6, most_rules=4):
    """A scenario with any mix of rules and either objective. Half have equal loads, hence ties."""
    scenario = draw(scenarios(most_machines))
    machines, products = scenario.machines, scenario.products
    if draw(st.booleans()):
        products = [Product(product.name, product.route) for product in products]
    rules = []
    for kind in draw(
        st.lists(st.sampled_from([Pin, Avoid, Before, Adjacent]), max_size=most_rules)
    ):
        first, *others = draw(st.permutations(machines))
        if kind in (Pin, Avoid):
            rules.append(kind(first, draw(st.integers(1, len(machines)))))
        elif others:
            rules.append(kind(first, others[0]))
    objective = draw(st.sampled_from(["turnover", "max_laps"]))
    return replace(scenario, products=products, rules=rules, objective=objective)


# Local search would find every optimum, and leave these only the proofs. Where the search over
# exchanges does not apply, branch and cut takes its place.
SEARCHES = {
    "subsets": [subsets],
    "beam": [subsets],
    "exchanges": [exchanges, pair_cuts],
    "pairs": [pair_cuts, unbudgeted],
}


def use_search(patch, name):
    patch.setattr(portfolio, "ENGINES", [first_layout, *SEARCHES[name]])
    if name == "beam":
        patch.setattr(subsets, "SMALL", 0)
        patch.setattr(subsets, "WIDTHS", (1, 2, 3, 1000, 50_000))
        patch.setattr(outlook, "BUSY", 3)
        patch.setattr(outlook, "_MOST_QUIET_SHARE", 1)
    if name == "pairs":
        patch.setattr(pair_cuts, "_DELAY_ON_A_BUDGET", 0)


LIMITS = st.none() | st.integers(0, 5)


def moves(scenario, order):
    return sum(map(ne, order, scenario.today))


def holds(rule, order):
    if isinstance(rule, Pin | Avoid):
        return (order[rule.site - 1] == rule.machine) == isinstance(rule, Pin)
    gap = order.index(rule.second) - order.index(rule.first)
    return gap > 0 if isinstance(rule, Before) else abs(gap) == 1


def allowed(scenario, max_moves=None):
    """Each layout within the rules, with its rank: (worst laps or 0, turnover)."""
    return {
        order: (max(laps) if scenario.objective == "max_laps" else 0, turnover)
        for order, turnover, laps in walk(scenario)
        if all(holds(rule, order) for rule in scenario.rules)
        and (max_moves is None or moves(scenario, order) <= max_moves)
    }


def shop(size, seed, products=12, steps=7, rules=0):
    """A seeded job shop, dense enough that its proof needs branching."""
    random = Random(seed)
    machines = [f"M{number}" for number in range(size)]
    routes = [random.choices(machines, k=steps) for _ in range(products)]
    made = []
    for kind in [Pin, Adjacent, Before, Avoid, Pin][:rules]:
        first, second = random.sample(machines, 2)
        made.append(kind(first, random.randint(1, size) if kind in (Pin, Avoid) else second))
    return Scenario(
        [Product(f"P{n}", route, 1, random.randint(1, 9)) for n, route in enumerate(routes)],
        machines,
        rules=made,
    )
