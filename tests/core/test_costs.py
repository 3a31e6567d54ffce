"""Each cost's shortcuts agree with its own price."""

from itertools import permutations
from random import Random

import pytest

from placement_core.costs.moves import Moves
from placement_core.jobs import Meter, finish
from placement_core.model.floor import TRACKS
from placement_core.planning.posing import Shop
from placement_core.search.neighbourhood import slid, swapped
from tests.core.planning.shops import random_shop


def costs(track, sizes):
    for seed, units in enumerate(sizes):
        shop = Shop(random_shop(seed, units, track=track))
        finish(shop.haul.prepare(Meter()))
        yield shop.haul, Random(seed)
        scenario = shop.scenario
        today, prices = scenario.indices(scenario.today), range(1, 1 + len(scenario.machines))
        yield Moves(shop.stock, today, scenario.floor.lengths, prices), Random(seed)


@pytest.mark.parametrize("track", TRACKS)
def test_swaps_and_slides_change_the_price_by_what_they_say(track):
    for cost, random in costs(track, [*range(2, 11)] * 8):
        for _ in range(3):
            order, sites = random.sample(range(cost.size), cost.size), range(cost.size)
            site, price = random.choice(sites), cost.price(order)
            for other in set(sites) - {site}:
                change = cost.price(swapped(order, site, other)) - price
                assert cost.swap_change(order, site, other) == change
            slides = [cost.price(slid(order, sites, range(site, site + 1), to)) for to in sites]
            assert cost.slide_changes(order, site) in (None, [each - price for each in slides])


@pytest.mark.parametrize("track", TRACKS)
def test_no_order_costs_less_than_any_bound_says(track):
    for cost, _ in costs(track, [2, 3, 4, 5] * 8):
        relaxation = cost.relaxation()
        for order in permutations(range(cost.size)):
            price = cost.price(order)
            assert cost.floor <= price <= cost.ceiling
            assert all(cost.least(order[:count]) <= price for count in range(cost.size + 1))
            assert not relaxation or relaxation.factor * relaxation.cost.price(order) <= price


@pytest.mark.parametrize("track", TRACKS)
def test_the_additions_of_an_order_come_to_its_price(track):
    for cost, random in costs(track, [*range(1, 9)] * 8):
        for _ in range(2):
            if prefixes := cost.prefixes():
                order = random.sample(range(cost.size), cost.size)
                additions, placed, total = prefixes.first, 0, prefixes.floor
                for machine in order:
                    assert additions[machine] >= 0
                    total += additions[machine]
                    additions = prefixes.after(additions, placed, machine)
                    placed |= 1 << machine
                assert total == prefixes.scale * cost.price(order)
            finish(cost.sharpen(Meter()))
