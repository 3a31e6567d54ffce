from itertools import combinations, pairwise, permutations, product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.random import default_rng

from placement_core.jobs import Meter, finish
from placement_core.search.engines.ordering import annealing, insertion, memetic, vectorised
from placement_core.search.engines.ordering.batch import Batch, sites_of
from placement_core.search.engines.ordering.greedy import pack_greedily
from placement_core.search.engines.ordering.insertion import Insertions
from placement_core.search.engines.ordering.part import Part, cut_out
from placement_core.search.graph import strong_components
from placement_core.search.lp.separation import steps_of
from tests.core.search.problems import LOADS, cost_of, least_cost, net_of, tournament


def moved(order, site, target):
    changed = list(order)
    changed.insert(target, changed.pop(site))
    return changed


@pytest.mark.parametrize("scale", [1, 2**17, 2**18, 2**49, 2**50, 10**40])
def test_a_descent_ends_where_no_move_saves_anything_at_any_lane_width(scale):
    for seed in range(5):
        matrix = [[flow * scale for flow in row] for row in tournament(18, "hundreds", seed)]
        descent = Insertions(net_of(matrix), Random(seed), Meter())
        finish(descent.prepare())
        arrangement = finish(descent.arrange(range(18)))
        while finish(descent.sweep(arrangement)):
            pass
        neighbours = [moved(arrangement.order, *move) for move in permutations(range(18), 2)]
        assert arrangement.cost == cost_of(matrix, arrangement.order)
        assert arrangement.cost <= min(cost_of(matrix, order) for order in neighbours)


def searched(matrix, work):
    """The part after this much search, and its cost at every step."""
    machines = range(len(matrix))
    part = Part(machines, net_of(matrix), 1, cost_of(matrix, machines))
    searcher = memetic.Memetic(part, Random(0))
    finish(searcher.begin())
    trail = []
    for _ in searcher.run():
        trail.append((part.cost, searcher.meter.work))
        if searcher.meter.work > work:
            return part, trail
    raise AssertionError("The search has no end")


@pytest.mark.parametrize("density", [0.3, 1.0])
def test_the_search_alone_reaches_the_least_cost(density):
    matrix = tournament(14, "hundreds", seed=8, density=density)
    part, _ = searched(matrix, 200_000)
    assert part.cost == cost_of(matrix, part.order) == least_cost(matrix)


def test_annealing_beats_random_starts_on_sparse_flows(monkeypatch):
    matrix = tournament(250, "hundreds", seed=1, density=0.03)
    annealed, _ = searched(matrix, 600_000)
    monkeypatch.setattr(memetic, "_SPARSE", 0)
    monkeypatch.setattr(memetic, "_HAS_NUMPY", False)
    monkeypatch.setattr("placement_core.search.engines.ordering.part._ARCS_A_THIN_MACHINE", 0)
    assert cost_of(matrix, annealed.order) == annealed.cost < searched(matrix, 600_000)[0].cost


def test_annealing_crosses_the_plateaus_of_a_de_bruijn_graph():
    """Baharev, Schichl, Neumaier and Achterberg proved that 58 of its arcs must lead backwards."""
    matrix = [[0] * 100 for _ in range(100)]
    for tail, digit in product(range(100), range(3)):
        if (head := (3 * tail + digit) % 100) != tail:
            matrix[tail][head] = 1
    part, _ = searched(matrix, 1_500_000)
    pairs_both_ways = sum(matrix[a][b] and matrix[b][a] for a, b in combinations(range(100), 2))
    assert part.cost + pairs_both_ways == 58


@pytest.mark.parametrize("loads", LOADS)
def test_the_search_in_batches_reaches_the_least_cost_but_for_rounding(monkeypatch, loads):
    monkeypatch.setattr(memetic, "_SIZE_FOR_BATCHES", 0)
    monkeypatch.setattr(memetic, "_WORK_BEFORE_BATCHES", -1)
    matrix = tournament(13, loads, seed=8)
    part, _ = searched(matrix, 40_000)
    assert part.cost == cost_of(matrix, part.order) == pytest.approx(least_cost(matrix), rel=1e-6)


@pytest.mark.parametrize("scale", [1, 10**7, 10**400], ids=["small", "large", "beyond floats"])
@pytest.mark.parametrize("size", [15, 16, 70])
def test_a_batch_keeps_whole_orders_and_ranks_them_by_their_costs(size, scale):
    matrix = tournament(size, "hundreds", seed=3)
    net = [[flow * scale for flow in row] for row in net_of(matrix)]
    batch = Batch(net, default_rng(0), Meter())
    orders = shuffled = batch.shuffled()
    for noise in 0.85, 0.5, 0, 0:
        orders = finish(batch.sweep(orders, noise))
    assert all(sorted(order) == list(range(size)) for order in orders.tolist())
    before, after = ([cost_of(matrix, o) for o in some.tolist()] for some in (shuffled, orders))
    assert sum(after) < 0.8 * sum(before)
    ranks = batch.costs(sites_of(orders))
    assert ranks / ranks[0] == pytest.approx([cost / after[0] for cost in after], rel=1e-3)


def test_the_first_descent_finds_the_run_of_a_long_shuffled_line():
    line = Random(0).sample(range(200), 200)
    matrix = [[0] * 200 for _ in line]
    for tail, head in pairwise(line):
        matrix[tail][head] = 10
    matrix[line[-1]][line[0]] = 1
    part = finish(cut_out(net_of(matrix), range(200), Meter()))
    finish(memetic.Memetic(part, Random(0)).begin())
    assert list(part.order) == line


@pytest.mark.parametrize("loads", ["units", "hundreds", "far apart"])
def test_the_numpy_forms_take_the_same_path_as_the_plain_ones(monkeypatch, loads):
    matrix = tournament(60, loads, seed=2, density=0.6)
    monkeypatch.setattr(memetic, "_LARGE", 0)
    monkeypatch.setattr(memetic, "_SIZE_FOR_BATCHES", 1000)
    plain, plain_trail = searched(matrix, 700_000)
    monkeypatch.setattr(memetic, "_SIZE_FOR_NUMPY", 0)
    monkeypatch.setattr(vectorised, "_PARTNERS_FOR_NUMPY", 0)
    monkeypatch.delattr(insertion.Arrangement, "move")
    monkeypatch.delattr(annealing.Places, "jump")
    in_numpy, trail = searched(matrix, 700_000)
    assert (in_numpy.order, trail) == (plain.order, plain_trail)


@pytest.mark.parametrize("loads", LOADS)
def test_greedy_cycles_never_pass_the_least_cost(loads):
    for seed in range(8):
        matrix = tournament(9, loads, seed)
        part = finish(cut_out(net_of(matrix), Random(seed).sample(range(9), 9), Meter()))
        cycles = finish(pack_greedily(part, Meter()))
        assert 0 < part.bound * part.unit <= least_cost(matrix)
        assert all(
            part.net[tail][head] > 0 for cycle, _ in cycles for tail, head in steps_of(cycle)
        )


@given(st.sets(st.tuples(st.integers(0, 7), st.integers(0, 7)), max_size=16))
def test_components_hold_the_machines_that_reach_each_other_and_no_arc_leads_back(arcs):
    reaches = {(machine, machine) for machine in range(8)} | arcs
    for via in range(8):
        reaches |= {(a, d) for a, b in reaches for c, d in reaches if b == c == via}
    successors = [sum(1 << head for tail, head in arcs if tail == at) for at in range(8)]
    components = strong_components(successors)
    rank = {machine: at for at, component in enumerate(components) for machine in component}
    assert all(rank[tail] <= rank[head] for tail, head in arcs)
    for first, second in permutations(range(8), 2):
        assert (rank[first] == rank[second]) == ({(first, second), (second, first)} <= reaches)
