"""A planner's questions, each asked of `search`: the best layout, few moves, ties, ranges."""

from placement_core.planning.best import plan

__all__ = ["plan"]
