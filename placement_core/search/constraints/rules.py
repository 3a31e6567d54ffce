"""A scenario's rules, as constraints."""

from collections.abc import Iterable, Mapping

from placement_core.costs.stock import Stock
from placement_core.model.rules import Adjacent, Avoid, Pin, Rule
from placement_core.search.constraints import Constraint, Pair
from placement_core.search.constraints.chains import Chains
from placement_core.search.constraints.copies import CopyOrder, SomeCopiesAdjacent, SomeCopyOn
from placement_core.search.constraints.precedence import Precedence
from placement_core.search.constraints.sites import Sites


def constraints_of(
    rules: Iterable[Rule], index_of: Mapping[str, int], stock: Stock
) -> list[Constraint]:
    """One constraint for each kind of rule, and one for each rule that any copy may keep."""
    anywhere = (1 << stock.size) - 1
    sites: dict[int, int] = {}
    before: list[Pair] = []
    adjacent: list[Pair] = []
    on_copies: list[Constraint] = [CopyOrder(stock)] if stock.copied else []
    for rule in dict.fromkeys(rules):
        named = [stock.copies_of[index_of[machine]] for machine in rule.machines]
        has_choice = max(map(len, named)) > 1
        if isinstance(rule, Pin) and has_choice:
            on_copies.append(SomeCopyOn(named[0], rule.site - 1))
        elif isinstance(rule, Adjacent) and has_choice:
            on_copies.append(SomeCopiesAdjacent(*named))
        elif isinstance(rule, Pin | Avoid):
            site = 1 << rule.site - 1
            for unit in named[0]:
                sites[unit] = sites.get(unit, anywhere) & (site if isinstance(rule, Pin) else ~site)
        else:
            (adjacent if isinstance(rule, Adjacent) else before).append((named[0][0], named[1][0]))
    constraints: list[Constraint] = [Sites(stock.size, sites)] if sites else []
    if before:
        constraints.append(Precedence(before))
    if adjacent:
        constraints.append(Chains(adjacent))
    return constraints + on_copies
