"""A reader's error, with the cell at fault and the ways out as data."""

from typing import Self

from placement_core.formats.reading import ReadOptions
from placement_core.model.messages import InputError, Message


class ReadError(InputError):
    """`cell` is a row and a column from 0. Each of `ways` holds options that settle the matter."""

    cell: tuple[int, int] | None = None
    ways: tuple[ReadOptions, ...] = ()

    @classmethod
    def of(cls, error: InputError) -> "ReadError":
        if isinstance(error, ReadError):
            return error
        return ReadError(error.message.key, **error.message.parameters)

    @property
    def cause(self) -> str:
        """The key of the problem itself, under the places that stand in front of it."""
        message = self.message
        while message.key == "scenario.at":
            problem = message.parameters["problem"]
            assert isinstance(problem, Message)
            message = problem
        return message.key

    def offering(self, *ways: ReadOptions) -> Self:
        self.ways += ways
        return self

    def at(self, where: Message, cell: tuple[int, int] | None = None) -> "ReadError":
        placed = ReadError.of(super().at(where))
        placed.cell, placed.ways = cell or self.cell, self.ways
        return placed
