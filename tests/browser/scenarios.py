"""Seeded scenarios for the page, as the JSON of their files."""

from random import Random


def shop(machines, products, steps, seed=1):
    """Random routes. With dozens of machines and hundreds of products, no proof is in reach."""
    random = Random(seed)
    names = [f"M{number}" for number in range(1, machines + 1)]
    return {
        "version": 1,
        "title": f"Shop of {machines}",
        "machines": names,
        "products": [
            {
                "name": f"Part {number}",
                "weight": random.randint(1, 9),
                "quantity": random.randint(1, 99),
                "route": random.sample(names, steps),
            }
            for number in range(1, products + 1)
        ],
    }


def too_hard():
    return shop(machines=90, products=400, steps=12)
