"""Place machines round a loop conveyor, or along a row or a line, to carry the least load.

>>> shaft = Product("Shaft", ["Saw", "Lathe", "Mill", "Lathe"], weight=0.25, quantity=20)
>>> gear = Product("Gear", ["Mill", "Lathe"], weight=2, quantity=5)
>>> best = solve(Scenario([shaft, gear]))
>>> best.status, best.turnover, best.laps
('optimal', Decimal('20'), {'Shaft': 2, 'Gear': 1})
"""

from placement_core.api import evaluate, explain, read, solve
from placement_core.model.messages import InputError
from placement_core.model.money import Costs
from placement_core.model.rules import Adjacent, Avoid, Before, Pin
from placement_core.model.scenario import Product, Scenario
from placement_core.result import Result

__all__ = [
    "Adjacent",
    "Avoid",
    "Before",
    "Costs",
    "InputError",
    "Pin",
    "Product",
    "Result",
    "Scenario",
    "evaluate",
    "explain",
    "read",
    "solve",
]
