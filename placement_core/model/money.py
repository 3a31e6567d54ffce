"""What hauling, moving and buying cost."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from placement_core.model.decimals import ZERO, Number
from placement_core.model.equipment import by_machine
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import amount_at, valid_name

Period: TypeAlias = Literal["", "day", "week", "month", "year"]
PERIODS: tuple[Period, ...] = ("day", "week", "month", "year")


@dataclass(frozen=True, init=False)
class Costs:
    """Money, in any one currency.

    `per_kg_m` is for hauling one kilogram, or one piece if there are no weights, one metre. The
    quantities are one period's, and a layout is to pay for itself over `periods` of them. `move`
    is for moving a machine and `buy` for one more copy: each is a number for all, or a table in
    which a missing machine costs nothing. `currency` and `period` are only labels.

    >>> Costs(per_kg_m=0.002, move={"Lathe": 3000}).to_move("Saw")
    Decimal('0')
    """

    per_kg_m: Decimal | None
    periods: Decimal
    move: Decimal | Mapping[str, Decimal] = field(hash=False)
    buy: Decimal | Mapping[str, Decimal] = field(hash=False)
    currency: str
    period: Period

    def __init__(
        self,
        per_kg_m: Number | None = None,
        periods: Number = 1,
        move: Number | Mapping[str, Number] = 0,
        buy: Number | Mapping[str, Number] = 0,
        currency: str = "",
        period: Period = "",
    ) -> None:
        vars(self).update(
            per_kg_m=None if per_kg_m is None else _amount(per_kg_m, "per_kg_m"),
            periods=_amount(periods, "periods"),
            move=_prices(move, "move"),
            buy=_prices(buy, "buy"),
            currency=valid_name(currency, say("shop.currency")) if str(currency).strip() else "",
            period=period,
        )
        if period not in ("", *PERIODS):
            raise InputError("decision.unknown_period", value=excerpt(period), known=PERIODS)
        if not self.periods:
            raise InputError("shop.no_periods")

    def to_move(self, machine: str) -> Decimal:
        return self.move if isinstance(self.move, Decimal) else self.move.get(machine, ZERO)

    def to_buy(self, machine: str) -> Decimal:
        return self.buy if isinstance(self.buy, Decimal) else self.buy.get(machine, ZERO)

    def to_document(self) -> dict[str, Any]:
        """As a scenario's JSON has it: only what differs from the defaults."""
        unset = vars(Costs())
        return {key: value for key, value in vars(self).items() if value != unset[key]}


def valid_costs(costs: object, machines: Sequence[str]) -> Costs | None:
    """From `Costs`, or from a table with its fields. None if it says nothing."""
    if isinstance(costs, Mapping):
        keys = [each.name for each in fields(Costs)]
        if (unknown := next((key for key in costs if key not in keys), None)) is not None:
            raise InputError("shop.unknown_cost", key=excerpt(unknown), keys=keys)
        costs = Costs(**{key: value for key, value in costs.items() if value is not None})
    if not isinstance(costs, Costs):
        raise InputError("shop.not_costs")
    for name, prices in ("move", costs.move), ("buy", costs.buy):
        if isinstance(prices, Mapping):
            by_machine(prices, machines, f"costs.{name}")
    return costs if costs.to_document() else None


def _amount(value: object, name: str) -> Decimal:
    return amount_at(value, "shop.field", field=f"costs.{name}")


def _prices(given: object, name: str) -> Decimal | dict[str, Decimal]:
    if not isinstance(given, Mapping):
        return _amount(given, name)
    prices = {
        str(machine): amount_at(price, "shop.price_of", field=name, machine=excerpt(machine))
        for machine, price in given.items()
    }
    return prices or ZERO
