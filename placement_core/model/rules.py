"""The rules of a shop floor that a layout must keep. Sites count from 1."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from numbers import Integral
from typing import ClassVar, TypeAlias

from placement_core.model.messages import Message, say


@dataclass(frozen=True)
class _SiteRule:
    type: ClassVar[str]
    machine: str
    site: int

    def __post_init__(self) -> None:
        """Takes names and sites from NumPy too. `Scenario` refuses any other kind of site."""
        is_whole = isinstance(self.site, Integral) and not isinstance(self.site, bool)
        vars(self).update(machine=str(self.machine), site=int(self.site) if is_whole else self.site)

    @property
    def machines(self) -> tuple[str, ...]:
        return (self.machine,)

    def describe(self) -> Message:
        return say(f"rule.{self.type}", machine=self.machine, site=self.site)


@dataclass(frozen=True)
class _PairRule:
    type: ClassVar[str]
    first: str
    second: str

    def __post_init__(self) -> None:
        vars(self).update(first=str(self.first), second=str(self.second))

    @property
    def machines(self) -> tuple[str, ...]:
        return (self.first, self.second)

    def describe(self) -> Message:
        return say(f"rule.{self.type}", first=self.first, second=self.second)


class Pin(_SiteRule):
    """The machine stands on this site."""

    type = "pin"

    def holds(self, site_of: Mapping[str, int]) -> bool:
        return site_of[self.machine] == self.site


class Avoid(_SiteRule):
    """The machine stands anywhere but on this site."""

    type = "avoid"

    def holds(self, site_of: Mapping[str, int]) -> bool:
        return site_of[self.machine] != self.site


class Before(_PairRule):
    """Going round from the store, `first` comes earlier than `second`."""

    type = "before"

    def holds(self, site_of: Mapping[str, int]) -> bool:
        return site_of[self.first] < site_of[self.second]


class Adjacent(_PairRule):
    """The two stand on neighbouring sites, either way round, with the store not between them."""

    type = "adjacent"

    def holds(self, site_of: Mapping[str, int]) -> bool:
        return abs(site_of[self.first] - site_of[self.second]) == 1


Rule: TypeAlias = Pin | Avoid | Before | Adjacent

RULE_TYPES: Mapping[str, type[Rule]] = {kind.type: kind for kind in (Pin, Avoid, Before, Adjacent)}


def broken_by(order: Sequence[str], rules: Iterable[Rule]) -> Iterator[Rule]:
    """Of copies, some one must keep `Pin` and `Adjacent`, all `Avoid`, and the first `Before`.

    >>> list(broken_by(["Saw", "Mill", "Saw"], [Pin("Saw", 3), Before("Mill", "Saw")]))
    [Before(first='Mill', second='Saw')]
    """
    sites: dict[str, list[int]] = {}
    for site, machine in enumerate(order, 1):
        sites.setdefault(machine, []).append(site)
    for rule in rules:
        choices = product(*map(sites.__getitem__, rule.machines))
        holds = (rule.holds(dict(zip(rule.machines, at, strict=True))) for at in choices)
        if isinstance(rule, Pin | Adjacent):
            is_kept = any(holds)
        else:
            is_kept = all(holds) if isinstance(rule, Avoid) else next(holds)
        if not is_kept:
            yield rule


def rule_document(rule: Rule) -> dict[str, object]:
    """The rule as a scenario's JSON has it."""
    return {"type": rule.type, **vars(rule)}
