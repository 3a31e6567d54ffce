from random import Random

import pytest

from placement_core.formats import read_bytes
from placement_core.model.messages import InputError
from tests.core.formats import shops

SEEDS = range(120)


def outcome(shape, seed):
    """The file, and whether it gave the shop that was written: None if it was refused."""
    chance = Random(f"{shape.__name__} {seed}")
    products = shops.shop(chance)
    content = shops.saved(chance, shops.cluttered(chance, shape, shape(chance, products)))
    try:
        scenario = read_bytes(content).scenario
    except InputError:
        return content, None
    if shape not in (shops.matrix, shops.flow_list):
        return content, set(scenario.products) == set(products) and scenario.layout is None
    flows = {
        (source, target): load
        for source, row in zip(scenario.machines, scenario.flows or (), strict=False)
        for target, load in zip(scenario.machines, row, strict=True)
        if load
    }
    return content, flows == shops.flows_of(products) and scenario.layout is None


@pytest.mark.parametrize("shape", shops.SHAPES)
def test_a_cluttered_table_gives_its_own_shop_or_rarely_a_refusal_and_never_another(shape):
    outcomes = [outcome(shape, seed) for seed in SEEDS]
    assert [content for content, is_same in outcomes if is_same is False] == []
    assert sum(is_same is None for _, is_same in outcomes) <= len(SEEDS) // 30
