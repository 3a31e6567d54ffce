"""A layout's money in words: its outlay, its saving and its payback."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from placement_core.costs.figures import Figures, Money
from placement_core.model.decimals import rounded, to_decimal
from placement_core.model.messages import Message, say
from placement_core.model.scenario import Scenario
from placement_core.model.units import in_money
from placement_core.planning.amounts import each_period, in_periods, period_of
from placement_core.terminal.output import Cell
from placement_core.terminal.ways_out import with_way_out


def to_cents(amount: Decimal) -> Decimal:
    """For reading. An amount below one keeps three digits, so that it never shows as zero."""
    if abs(amount) >= 1 or not amount:
        return to_decimal(round(Fraction(amount), 2))
    return rounded(Fraction(abs(amount)), 3).copy_sign(amount)


def cash(amount: Decimal, scenario: Scenario) -> Message:
    return in_money(to_cents(amount), scenario)


def request_for_money(scenario: Scenario) -> Iterator[Message]:
    """Costs that cannot be used yet must not pass in silence."""
    if scenario.costs and (lack := scenario.lacks_for_money()):
        yield with_way_out(say("terminal.money_lacks", lack=lack))


def periods_of(scenario: Scenario) -> Message:
    return in_periods(scenario.costs.periods if scenario.costs else Decimal(1), scenario)


def money_in_words(layout: Figures) -> Iterator[Message]:
    scenario, money = layout.scenario, layout.money
    yield from request_for_money(scenario)
    if money is None:
        return
    total, periods = cash(money.total_cost, scenario), periods_of(scenario)
    hauling, each = cash(money.hauling, scenario), each_period(scenario)
    yield say("terminal.hauling", hauling=hauling, each=each, total=total, over=periods)
    if not any(layout.relocation):
        return
    outlay, moving, buying, saving, net = (
        cash(figure.copy_abs(), scenario)
        for figure in (money.outlay, money.moving, money.buying, money.saving, money.net_saving)
    )
    if layout.relocation.purchases:
        yield say("terminal.outlay_parts", outlay=outlay, moving=moving, buying=buying)
    else:
        yield say("terminal.outlay", outlay=outlay)
    yield from free_of_charge(layout)
    if money.payback is None:
        key = "terminal.costs_more" if money.saving else "terminal.saves_nothing"
        yield say(key, more=saving, each=each)
        return
    key = "terminal.pays_back" if money.outlay else "terminal.saves"
    yield say(key, saving=saving, each=each, at=in_periods(to_cents(money.payback), scenario))
    key = "terminal.net_loss" if money.net_saving < 0 else "terminal.net_saving"
    yield say(key, net=net, over=periods)


def free_of_charge(layout: Figures) -> Iterator[Message]:
    """A price that was not given counts as zero, and the answer says so."""
    costs, (moves, purchases) = layout.scenario.costs, layout.relocation
    if costs and moves and not costs.move:
        yield say("terminal.moves_are_free")
    if costs and (free := {each.machine for each in purchases if not costs.to_buy(each.machine)}):
        yield say("terminal.copies_are_free", machines=sorted(free))


def money_headings(scenario: Scenario) -> list[Cell]:
    """For a table with a layout in each row: see `money_cells`."""
    if scenario.lacks_for_money():
        return []
    names = "outlay", "saving", "net", "payback"
    return [say(f"terminal.{name}_heading", each=each_period(scenario)) for name in names]


def money_cells(money: Money) -> list[Cell]:
    payback = "—" if money.payback is None else to_cents(money.payback)
    return [*map(to_cents, (money.outlay, money.saving, money.net_saving)), payback]


def money_legend(scenario: Scenario) -> Iterator[Message]:
    yield from request_for_money(scenario)
    if scenario.costs and not scenario.lacks_for_money():
        currency = scenario.costs.currency
        key = "terminal.legend_in" if currency else "terminal.legend"
        unit = say(f"terminal.payback_in_{period_of(scenario)}")
        yield say(key, currency=currency, over=periods_of(scenario), unit=unit)
