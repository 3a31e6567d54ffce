"""What the Plan tab is told."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, TypedDict

from placement_core.model.messages import Message
from placement_core.model.scenario import Objective
from placement_core.result import Status

MOST_ROWS = 300  # in one answer's table


class WithoutRule(TypedDict):
    rule: Message
    order: Sequence[str]
    proved: bool
    saving: Message | None
    worstLaps: int | None


class CostsOfRules(TypedDict):
    summary: Message
    free: Sequence[str] | None
    without: list[WithoutRule]


MachineMove = TypedDict("MachineMove", {"machine": str, "from": int | None, "to": int | None})


class Claimed(TypedDict):
    """A `Claim`, which the page keeps with a layout and hands back."""

    status: Status
    bound: str | None
    objective: Objective
    among: Literal["orders", "moves", "copies"]
    limit: int


class PointMoney(TypedDict):
    net: Decimal
    mostNet: Decimal
    sentence: Message


class PointLayout(TypedDict):
    """The saving is in hauling, whatever the objective. A purchase is a move from no site."""

    order: Sequence[str]
    claim: Claimed
    hauling: Message
    money: PointMoney | None
    worstLaps: int | None
    saving: Decimal
    percent: Decimal
    mostSaving: Decimal
    moves: list[MachineMove]


class CurvePoint(TypedDict):
    limit: int
    status: Status
    proof: Message
    layout: PointLayout | None


class SavingCurve(TypedDict):
    """`peak` is the fewest moves at which the net saving is highest."""

    summary: Message
    unit: Message
    netHeading: Message | None
    peak: int | None
    aboutPeak: Message | None
    points: list[CurvePoint]


class Tie(TypedDict):
    """`order` lists indices into `Ties.machines`."""

    order: Sequence[int]
    moves: int


class LooseMachine(TypedDict):
    machine: str
    sites: list[int]
    text: str


class Ties(TypedDict):
    summary: Message
    complete: bool
    machines: Sequence[str]
    layouts: list[Tie]
    loose: list[LooseMachine]


class QuantityRange(TypedDict):
    """`below` and `above` are indices into `QuantityRanges.layouts`."""

    product: str
    quantity: Decimal
    low: Decimal
    high: Decimal | None
    below: int | None
    above: int | None


class QuantityRanges(TypedDict):
    summary: Message
    rows: list[QuantityRange]
    wanted: int
    layouts: list[tuple[str, ...]]


class ProductShare(TypedDict):
    product: str
    times: int
    cost: Decimal


class StepBack(TypedDict):
    source: str
    target: str
    cost: Decimal
    percent: Decimal
    products: list[ProductShare]
    others: int


class StepsBack(TypedDict):
    summary: Message
    steps: list[StepBack]
    count: int


class ForcingCycle(TypedDict):
    machines: Sequence[str]
    load: Decimal


class CycleProof(TypedDict):
    sentences: list[Message]
    returns: Decimal
    forced: Decimal
    branched: Decimal
    short: Decimal
    cycles: list[ForcingCycle]
    count: int
    file: str | None
