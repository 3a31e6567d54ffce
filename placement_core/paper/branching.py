"""The branching algorithm: fill the sites from left to right, and drop what breaks (*).

A prefix fixes a triangle of Δ_P, and no later machine changes the sums inside it. So a prefix with
a negative sum is dropped with all its endings, and the leaves that remain are the set M.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from placement_core.jobs import Pause, Steps
from placement_core.model.flows import Matrix
from placement_core.model.messages import Message, say
from placement_core.paper.condition import NegativeSum, first_row
from placement_core.paper.matrices import STORE, Layout

# A tree of random routes passes this many nodes, dropped ones included, at about 16 machines.
MAX_NODES = 2_000_000
MAX_TREE_MACHINES = 30

_NODES_BETWEEN_PAUSES = 2_000


class Node(NamedTuple):
    """A prefix, the sum of each row of its triangle, and the negative sum that drops it, if any."""

    prefix: Layout
    row_sums: list[int]
    dropped_by: NegativeSum | None = None


ROOT = Node((STORE,), [0])


class Member(NamedTuple):
    """A layout of M, and its U."""

    layout: Layout
    upper_sum: int


@dataclass
class Tree:
    """What has grown so far. `tried` and `kept` count the nodes of each level, from level 1."""

    tried: list[int]
    kept: list[int]
    most_nodes: int
    members: list[Member] = field(default_factory=list)
    complete: bool = False

    @classmethod
    def bare(cls, machines: int, most_nodes: int | None = None) -> "Tree":
        return cls([0] * machines, [0] * machines, most_nodes or MAX_NODES)

    def ranked(self) -> list[Member]:
        """M with the largest U, and so the optima, first."""
        return sorted(self.members, key=lambda member: -member.upper_sum)

    def excuse(self) -> Message:
        """Why the tree is not complete, and where to turn."""
        if len(self.tried) > MAX_TREE_MACHINES:
            return say("paper.too_many_machines", count=len(self.tried), most=MAX_TREE_MACHINES)
        return say("paper.too_many_nodes", most=self.most_nodes)


def extend(delta: Matrix, node: Node, station: int, top: int) -> Node:
    """The station takes the next site: its column joins the triangle (the paper's table 10)."""
    prefix, site = (*node.prefix, station), len(node.prefix)
    row_sums = [*node.row_sums, 0]
    column_sum = 0
    for k in reversed(range(site)):
        increment = delta[prefix[k]][station]
        row_sums[k] += increment
        column_sum += increment
        if row_sums[k] < 0 and k >= top:
            return Node(prefix, [], NegativeSum(k, site, -row_sums[k]))
        if column_sum < 0 and k >= top:
            return Node(prefix, [], NegativeSum(site, k, -column_sum))
    return Node(prefix, row_sums)


def children(delta: Matrix, node: Node, top: int) -> list[Node]:
    """Each machine that is not yet placed, tried on the next site. `top` is `first_row`."""
    placed = set(node.prefix)
    return [extend(delta, node, r, top) for r in range(len(delta)) if r not in placed]


def nodes(delta: Matrix) -> Iterator[Node]:
    """Every node below the root, depth first, the dropped ones included."""
    top = first_row(delta)
    waiting = children(delta, ROOT, top)[::-1]
    while waiting:
        node = waiting.pop()
        yield node
        if not node.dropped_by:
            waiting += reversed(children(delta, node, top))


def grow(delta: Matrix, tree: Tree) -> Steps[None]:
    """Fills a bare tree, up to the limits. A caller may look at it during any pause."""
    machines = len(delta) - 1
    if machines > MAX_TREE_MACHINES:
        return
    for count, (prefix, row_sums, dropped_by) in enumerate(nodes(delta), 1):
        if count > tree.most_nodes:
            return
        level = len(prefix) - 1
        tree.tried[level - 1] += 1
        if not dropped_by:
            tree.kept[level - 1] += 1
            if level == machines:
                tree.members.append(Member(prefix, sum(row_sums)))
        if count % _NODES_BETWEEN_PAUSES == 0:
            yield Pause.WORKING
    tree.complete = True
