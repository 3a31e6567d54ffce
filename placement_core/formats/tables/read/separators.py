"""Tells from a whole column of routes which sign parts their steps."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.formats.route_text import (
    SEPARATORS,
    STORE_NAMES,
    WEAK_SEPARATORS,
    looks_like_steps,
    split_by,
)
from placement_core.formats.tables.vocabulary import JOINING_WORDS
from placement_core.model.messages import excerpt

STRONG = ("arrow", "semicolon", "bar", "comma", "line")
_SAMPLE = 400


def separator_of(cells: list[str]) -> str | None:
    firsts = Counter(
        next((k for k in STRONG if SEPARATORS[k].search(c, 0, 100_000)), None) for c in cells
    )
    strong = next((kind for kind in STRONG if firsts[kind]), None)
    if strong == "arrow" or (strong and 2 * firsts[None] <= len(cells)):
        return strong
    sample = [cell[:2000].replace("\0", "") for cell in cells[:_SAMPLE]]
    if not strong and (joint := _joint(sample)):
        return joint
    fitting = {}
    for kind in WEAK_SEPARATORS:
        routes = [parts for cell in sample if len(parts := split_by(cell, kind)) > 1]
        if kind != "dash" and numbers_are_suffixes(routes):
            routes = [parts for route in routes if len(parts := glued(route, "_")) > 1]
        # A code never turns into a description, but a machine comes first here and last there.
        turns = not {route[0] for route in routes}.isdisjoint(route[-1] for route in routes)
        good = [r for r in routes if (turns and kind == "dash") or looks_like_steps(r, kind)]
        if kind == "space" and good and not _words_are_steps(good, sample):
            continue
        if good and 2 * len(good) >= len(routes) and (not strong or 2 * len(good) > len(sample)):
            fitting[kind] = routes
    if "dash" in fitting and (dash := _long_dash(sample)):
        return dash
    if "dash" in fitting or len(fitting) < 2:
        slashes = not fitting and 2 * sum("/" in cell for cell in sample) > len(sample) > 1
        return next(iter(fitting), "/" if slashes else strong)
    return _hyphen_or_space(sample, fitting["hyphen"], fitting["space"])


def _joint(cells: list[str]) -> str | None:
    """A word or a rare sign that stands where an arrow would, in most routes."""
    spaced = (f" {word} " for word in sorted(JOINING_WORDS))
    for joint in (*spaced, "›", "、", "，"):
        routes = [cell.split(joint) for cell in cells if joint in cell]
        steps = [step for route in routes for step in route]
        if 2 * len(routes) > len(cells) and len(set(steps)) < len(steps):
            return joint
    return None


def _words_are_steps(routes: list[list[str]], cells: list[str]) -> bool:
    """ "CNC Lathe" is one name, unless its words are codes, or stand elsewhere in another route."""
    places: dict[str, set[int]] = defaultdict(set)
    for route in routes:
        for place, word in enumerate(route):
            places[word].add(place)
    are_codes = all(len(word) == 1 or word[-1].isdecimal() for word in places)
    if (
        are_codes
        or any(len(own) > 1 for own in places.values())
        or not places.keys().isdisjoint(cells)
    ):
        return True
    longest = max(routes, key=len)
    if len(routes) == 1 and len(longest) > 2 and not any("-" in word for word in longest):
        ways = (ReadOptions(step_separator=kind) for kind in ("space", "none"))
        raise ReadError("cell.one_or_many", value=excerpt(" ".join(longest))).offering(*ways)
    return len(longest) > 2 and len(routes) > 1


def _long_dash(cells: list[str]) -> str | None:
    """The dash between steps, if " - " only joins codes to their descriptions."""
    dashes = {dash for dash in "–—" for cell in cells if dash in cell}
    if len(dashes) != 1:
        return None
    (dash,) = dashes
    steps = {step.strip() for cell in cells for step in cell.split(dash) if " - " in step}
    named = not any(looks_like_steps(split_by(step, "dash"), "dash") for step in steps)
    return dash if steps and named else None


def _hyphen_or_space(
    cells: list[str], by_hyphen: list[list[str]], by_space: list[list[str]]
) -> str:
    """In "CNC-1 Saw" and "Big Saw-Drill", the true separator gives the names that recur."""
    if not any("-" in cell and " " in cell for cell in cells):
        return "hyphen" if len(by_hyphen) >= len(by_space) else "space"
    if any(re.match("[0-9]+ ", name) for name in chain.from_iterable(by_hyphen)):
        if not any(re.match("[0-9]+-", name) for name in chain.from_iterable(by_space)):
            return "space"
    elif any(re.match("[0-9]+-", name) for name in chain.from_iterable(by_space)):
        return "hyphen"

    def variety(kind: str) -> float:
        names = [name for cell in cells for name in split_by(cell, kind)]
        return len(set(names)) / len(names)

    hyphen, space = variety("hyphen"), variety("space")
    if abs(hyphen - space) < 0.1 * max(hyphen, space):
        ways = (ReadOptions(step_separator=kind) for kind in ("hyphen", "space"))
        raise ReadError("cell.hyphen_or_space").offering(*ways)
    return "hyphen" if hyphen < space else "space"


def numbers_are_suffixes(routes: Iterable[Sequence[str]]) -> bool:
    """Whether every bare number follows a word, as in "Lathe 1 Mill 2", as part of a name."""
    befores = [
        before
        for route in routes
        for before, step in pairwise(["", *route])
        if step.isdecimal() and step not in STORE_NAMES
    ]
    return bool(befores) and all(b[-1:].isalpha() and b.lower() not in STORE_NAMES for b in befores)


def glued(steps: Sequence[str], joint: str) -> list[str]:
    names: list[str] = []
    for step in steps:
        if names and step.isdecimal() and step not in STORE_NAMES:
            names[-1] += joint + step
        else:
            names.append(step)
    return names
