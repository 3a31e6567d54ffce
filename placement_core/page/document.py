"""The scenario as the page holds it: its JSON, with numbers as strings and cells as typed."""

from typing import Literal, NotRequired, TypedDict

from placement_core.model.floor import Track
from placement_core.model.money import Period
from placement_core.model.scenario import Objective


class Typed(TypedDict):
    """A cell as the user left it, until the core has made sense of it."""

    typed: str
    language: str


class DraftProduct(TypedDict):
    name: str
    weight: str | Typed
    quantity: str | Typed
    route: list[str] | Typed


class SiteRule(TypedDict):
    type: Literal["pin", "avoid"]
    machine: str
    site: int


class PairRule(TypedDict):
    type: Literal["before", "adjacent"]
    first: str
    second: str


class DraftCosts(TypedDict, total=False):
    per_kg_m: str
    periods: str
    move: str | dict[str, str]
    buy: str | dict[str, str]
    currency: str
    period: Period


class DraftOption(TypedDict):
    name: str
    order: list[str]
    track: NotRequired[Track]


class DraftDocument(TypedDict):
    """The page never changes one in place. `default_length` is for machines not in `lengths`."""

    version: int
    title: NotRequired[str]
    loop_length: NotRequired[str | Typed | None]
    machines: list[str]
    implied: NotRequired[list[str]]
    products: NotRequired[list[DraftProduct]]
    flows: NotRequired[list[list[str | Typed]]]
    from_store: NotRequired[list[str]]
    to_store: NotRequired[list[str]]
    layout: NotRequired[list[str] | None]
    objective: NotRequired[Objective]
    rules: NotRequired[list[SiteRule | PairRule]]
    track: NotRequired[Track]
    copies: NotRequired[dict[str, int]]
    lengths: NotRequired[dict[str, str | Typed]]
    default_length: NotRequired[str | Typed | None]
    store_length: NotRequired[str | Typed | None]
    costs: NotRequired[DraftCosts]
    options: NotRequired[list[DraftOption]]
