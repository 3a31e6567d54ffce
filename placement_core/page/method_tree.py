"""Steps 7 and 8 of the method: the tree, whole or collapsed, and the set M."""

from bisect import bisect_left
from heapq import nlargest
from math import factorial

from placement_core.page.method_lesson import LONGEST_LIST, sum_view
from placement_core.page.method_shapes import LargeCount, LessonTree, TreeNode
from placement_core.paper.branching import MAX_TREE_MACHINES, ROOT, Node, Tree, children, nodes
from placement_core.paper.matrices import Layout
from placement_core.paper.working import Working

MOST_NODES_DRAWN = 120
_MOST_DIGITS = 15


def tree_view(working: Working, tree: Tree) -> LessonTree:
    machines = len(tree.tried)
    view: LessonTree = {
        "machines": machines,
        "layouts": count_view(factorial(machines)),
        "excuse": None,
        "explorable": machines <= MAX_TREE_MACHINES,
        "whole": None,
        "levels": [],
        "members": [],
        "nodeCount": 0,
        "memberCount": 0,
        "optimumCount": 0,
    }
    if not tree.complete:
        return {**view, "excuse": tree.excuse()}
    best = nlargest(LONGEST_LIST, tree.members, key=lambda member: member.upper_sum)
    largest = best[0].upper_sum
    if sum(tree.tried) <= MOST_NODES_DRAWN:
        view["whole"] = [_node_view(working, tree, node) for node in (ROOT, *nodes(working.delta))]
    return {
        **view,
        "nodeCount": sum(tree.tried),
        "levels": [
            {"tried": tried, "kept": kept}
            for tried, kept in zip(tree.tried, tree.kept, strict=True)
        ],
        "memberCount": len(tree.members),
        "optimumCount": sum(member.upper_sum == largest for member in tree.members),
        "members": [
            {
                "layout": layout,
                "order": working.names(layout),
                "u": working.flows.decimal(u),
                "turnover": working.turnover_for(u),
                "optimal": u == largest,
            }
            for layout, u in best
        ],
    }


def rows_along(working: Working, tree: Tree, prefix: Layout) -> list[TreeNode]:
    """The root, and the children of each node on the way to `prefix` that is kept."""
    shown, node = [ROOT], ROOT
    for length in range(2, len(prefix) + 2):
        row = children(working.delta, node, working.top)
        shown += row
        kept = [n for n in row if n.prefix == prefix[:length] and not n.dropped_by]
        if not kept:
            break
        (node,) = kept
    return [_node_view(working, tree, each) for each in shown]


def count_view(count: int) -> LargeCount:
    """A count that may be too long to read, as digits times a power of ten.

    >>> count_view(120), count_view(factorial(31))
    ({'digits': '120', 'power': 0}, {'digits': '8.22', 'power': 33})
    """
    if count < 10**_MOST_DIGITS:
        return {"digits": str(count), "power": 0}
    power = len(str(count)) - 1
    return {"digits": f"{count / 10**power:.2f}", "power": power}


def _node_view(working: Working, tree: Tree, node: Node) -> TreeNode:
    def rank(prefix: Layout) -> int:
        # The tree is grown depth first, so its members are in dictionary order.
        return bisect_left(tree.members, prefix, key=lambda member: member.layout)

    stations = len(working.delta)
    members = rank((*node.prefix, stations)) - rank(node.prefix)
    return {
        "prefix": node.prefix,
        "dropped": sum_view(working, node.dropped_by) if node.dropped_by else None,
        "endings": count_view(factorial(stations - len(node.prefix))),
        "members": members if tree.complete else None,
    }
