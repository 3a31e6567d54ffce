"""Random shops on any track, with lengths, copies, rules and costs."""

from random import Random

from hypothesis import strategies as st

from placement_core import Adjacent, Avoid, Before, Costs, Pin, Product, Scenario
from placement_core.model.floor import TRACKS


def random_shop(
    seed, units=5, *, track=None, copies=None, lengths=None, objective=None, rules=None
):
    """Whatever is not given is drawn. `copies` is how many of the units are further copies."""
    random = Random(seed)
    track = track or random.choice(TRACKS)
    copies = min(units - 1, random.choice([0, 0, 1, 2]) if copies is None else copies)
    machines = [chr(65 + number) for number in range(units - copies)]
    stock = machines + random.choices(machines, k=copies)
    shop = {"track": track, "copies": {machine: stock.count(machine) for machine in machines}}
    shop |= _loads(random, machines, is_matrix=not copies and random.random() < 0.3)
    if random.random() < 0.5 if lengths is None else lengths:
        shop["lengths"] = {machine: random.choice([1, 1, 2, "1.5", 3]) for machine in machines}
        shop["store_length"] = random.choice([0, 1, "2.5"])
    else:
        shop["loop_length"] = 60
    today = stock[: random.randint(len(machines), units)]
    shop["layout"] = random.sample(today, len(today))
    prices = {machine: random.choice([0, 1, "2.5", 20]) for machine in machines}
    shop["costs"] = Costs(random.choice(["0.1", 1]), random.choice([1, "2.5"]), prices, 7)
    objectives = ["turnover", "distance", "cost"]
    objectives += ["max_laps"] * (track == "loop" and "products" in shop)
    shop["objective"] = objective or random.choice(objectives)
    count = random.choice([0, 0, 1, 2, 3]) if rules is None else rules
    shop["rules"] = [_rule(random, machines, units) for _ in range(count * (len(machines) > 1))]
    return Scenario(machines=machines, **shop)


def _loads(random, machines, is_matrix):
    def loads():
        return [random.choice([0, 0, 1, 2, "0.5", 9]) for _ in machines]

    if is_matrix:
        store = {"from_store": loads(), "to_store": loads()} if random.random() < 0.4 else {}
        return {"flows": [loads() for _ in machines], **store}
    most = 1 + max(3, len(machines) // 2)
    routes = [
        random.choices(machines, k=random.randint(1, 6)) for _ in range(random.randint(1, most))
    ]
    weights = random.choice([[1], [0, 1, "0.5", 3, 7]])
    return {
        "products": [Product(n, route, random.choice(weights)) for n, route in enumerate(routes)]
    }


def _rule(random, machines, units):
    kind, (first, second) = (
        random.choice([Pin, Avoid, Before, Adjacent]),
        random.sample(machines, 2),
    )
    return kind(first, random.randint(1, units) if kind in (Pin, Avoid) else second)


def shops(most_units=5, **fixed):
    seeds, sizes = st.integers(0, 10**6), st.sampled_from([*range(most_units, 0, -1), most_units])
    return st.builds(lambda seed, units: random_shop(seed, units, **fixed), seeds, sizes)
