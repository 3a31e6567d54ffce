"""The scenario as the page holds it: its JSON, with numbers as strings and cells as typed."""

from typing import Literal, NotRequired, TypedDict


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


class DraftDocument(TypedDict):
    """The page never changes one in place."""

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
    objective: NotRequired[Literal["turnover", "max_laps"]]
    rules: NotRequired[list[SiteRule | PairRule]]
