"""How M grows with the line: the same flows on its busiest two machines, three, and so on."""

from heapq import nlargest
from itertools import pairwise

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Matrix
from placement_core.paper import matrices
from placement_core.paper.branching import Tree, grow
from placement_core.paper.working import Working


def sizes_of_m(working: Working, most_machines: int, most_nodes: int) -> Steps[dict[int, int]]:
    """The size of M for each number of machines, up to the first tree past `most_nodes`."""
    load_of = list(map(sum, working.q))
    busiest = nlargest(most_machines, range(1, len(load_of)), key=load_of.__getitem__)
    sizes = {}
    for count in range(2, len(busiest) + 1):
        q = yield from _loads_among(working, (matrices.STORE, *busiest[:count]))
        tree = Tree.bare(count, most_nodes)
        yield from grow(list(matrices.increment_rows(q)), tree)
        if not tree.complete:
            break
        sizes[count] = len(tree.members)
    return sizes


def _loads_among(working: Working, stations: matrices.Layout) -> Steps[Matrix]:
    """Q when the routes pass the other machines by; of a bare matrix, their part is cut out."""
    if not working.flows.routes:
        return list(matrices.arranged(working.q, stations))
    place = {station: index for index, station in enumerate(stations)}
    q = [[0] * len(stations) for _ in stations]
    for route, load in zip(working.flows.routes, working.flows.loads, strict=True):
        for k, r in pairwise(place[s] for s in matrices.closed_route(route) if s in place):
            q[k][r] += load
        yield Pause.WORKING
    return q
