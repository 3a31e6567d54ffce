"""Seeded random numbers that are the same on every Python, which `random` does not promise."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

Item = TypeVar("Item")

_WORD = 2**64


class Dice:
    """SplitMix64 (Steele, Lea and Flood, 2014). Changing it would change every printed exercise.

    >>> Dice(1234567).below(2**64)
    6457827717110365317
    """

    def __init__(self, seed: int) -> None:
        self._state = seed % _WORD

    def below(self, count: int) -> int:
        self._state = word = (self._state + 0x9E3779B97F4A7C15) % _WORD
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % _WORD
        word = (word ^ word >> 27) * 0x94D049BB133111EB % _WORD
        return (word ^ word >> 31) % count

    def between(self, least: int, most: int) -> int:
        return least + self.below(most - least + 1)

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        rest = list(items)
        return [rest.pop(self.below(len(rest))) for _ in range(len(rest))]
