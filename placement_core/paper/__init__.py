"""The paper's method, literally. Read it beside the paper, whose formula numbers it cites.

V. K. Tyutyukin, "The Optimal Round Placing of the Equipment for the Products Random Routes",
Vestnik of Saint Petersburg University, series 5, 2013, no. 2.

In this package the store is station 0 and machine i of the scenario is station i + 1. A layout,
the paper's P = (0, s_1, ..., s_m), lists the stations by site.
"""

from placement_core.paper.explanation import Explanation, explain
from placement_core.paper.solve import solve_by_paper

__all__ = ["Explanation", "explain", "solve_by_paper"]
