"""What the page may ask for: the functions that carry one of these three marks, and no others.

A call named `"area.name"` is defined in the module `area`, which is imported when it is first
asked for. Its signature is its contract: `tools/bridge_types.py` writes the page's types from the
annotations. Arguments are plain JSON, but for `content: bytes`.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Literal, NamedTuple, TypeAlias, TypeVar

AREAS = (
    *("draft", "files", "layout", "links", "machines", "method", "practice"),
    *("plan", "compare", "copies", "decision", "money", "proof"),
)

Function = TypeVar("Function", bound=Callable[..., object])

# What the bridge makes of the page's scenario, to pass as the first argument.
Subject: TypeAlias = Literal["draft", "scenario"] | None


class Call(NamedTuple):
    function: Callable[..., object]
    subject: Subject


_calls: dict[str, Call] = {}


def call(name: str) -> Callable[[Function], Function]:
    """A call that does not concern the page's scenario."""
    return _mark(name, None)


def scenario_call(name: str) -> Callable[[Function], Function]:
    """Its first parameter receives the `Scenario`. Without one, the page gets the reason."""
    return _mark(name, "scenario")


def draft_call(name: str) -> Callable[[Function], Function]:
    """Its first parameter receives the whole `Draft`, bad cells and all."""
    return _mark(name, "draft")


def find_call(name: str) -> Call:
    area = name.partition(".")[0]
    if name not in _calls and area in AREAS:
        import_module(f"{__package__}.{area}")
    return _calls[name]


def all_calls() -> dict[str, Call]:
    for area in AREAS:
        import_module(f"{__package__}.{area}")
    return dict(sorted(_calls.items()))


def _mark(name: str, subject: Subject) -> Callable[[Function], Function]:
    def register(function: Function) -> Function:
        _calls[name] = Call(function, subject)
        return function

    return register
