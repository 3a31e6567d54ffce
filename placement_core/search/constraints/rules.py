"""A scenario's rules, as constraints."""

from collections.abc import Iterable, Mapping

from placement_core.model.rules import Avoid, Before, Pin, Rule
from placement_core.search.constraints import Constraint, Pair
from placement_core.search.constraints.chains import Chains
from placement_core.search.constraints.precedence import Precedence
from placement_core.search.constraints.sites import Sites


def constraints_of(rules: Iterable[Rule], index_of: Mapping[str, int]) -> list[Constraint]:
    """One constraint for each kind of rule that there is."""
    anywhere = (1 << len(index_of)) - 1
    sites: dict[int, int] = {}
    before: list[Pair] = []
    adjacent: list[Pair] = []
    for rule in rules:
        if isinstance(rule, Pin | Avoid):
            machine, site = index_of[rule.machine], 1 << rule.site - 1
            sites[machine] = sites.get(machine, anywhere) & (
                site if isinstance(rule, Pin) else ~site
            )
        else:
            pairs = before if isinstance(rule, Before) else adjacent
            pairs.append((index_of[rule.first], index_of[rule.second]))
    constraints: list[Constraint] = [Sites(len(index_of), sites)] if sites else []
    if before:
        constraints.append(Precedence(before))
    if adjacent:
        constraints.append(Chains(adjacent))
    return constraints
