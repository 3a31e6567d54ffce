"""Layouts that the user has named, to be compared."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from placement_core.model.floor import TRACKS, Track
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, excerpt, say
from placement_core.model.validation import some, valid_name

MAX_OPTIONS = 20


class Option(NamedTuple):
    """It may hold further copies, or stand on another track.

    Its order is checked against the machines only when it is priced, so that it outlives an edit.
    """

    name: str
    order: tuple[str, ...]
    track: Track = "loop"


def valid_options(options: Iterable[object]) -> tuple[Option, ...]:
    """From `Option`s, or from tables with their fields.

    >>> valid_options([{"name": "Plan B", "order": [2, 1]}])
    (Option(name='Plan B', order=('2', '1'), track='loop'),)
    """
    valid: dict[str, Option] = {}
    for number, entry in enumerate(options, 1):
        if number > MAX_OPTIONS:
            raise InputError("compare.too_many", most=MAX_OPTIONS)
        try:
            option = _option(entry._asdict() if isinstance(entry, Option) else entry)
            if option.name in valid:
                raise InputError("compare.name_taken", name=option.name)
        except InputError as error:
            raise error.at(say("compare.option_number", number=number)) from None
        valid[option.name] = option
    return tuple(valid.values())


def _option(fields: object) -> Option:
    if not isinstance(fields, Mapping) or not {"name", "order"} <= set(fields) <= {*Option._fields}:
        raise InputError("compare.not_an_option")
    name, order, track = fields["name"], fields["order"], fields.get("track", "loop")
    if not isinstance(order, list | tuple) or not 0 < len(order) <= MAX_MACHINES:
        raise InputError("compare.not_an_option")
    if any(each is None or isinstance(each, bool | list | Mapping) for each in (name, *order)):
        raise InputError("compare.not_an_option")
    if track not in TRACKS:
        raise InputError("shop.unknown_track", track=excerpt(track), tracks=some(TRACKS))
    machines = tuple(valid_name(machine, say("scenario.a_machine")) for machine in order)
    return Option(valid_name(name, say("compare.an_option")), machines, track)
