"""A route as one text, such as `Saw > Lathe > Mill`, split into steps and joined again."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

ARROWS = ">→⇒➔➜➝⟶⇨►▶"
# From the surest to the least sure: a name often holds a comma, a hyphen or a space.
SEPARATORS = {
    "arrow": re.compile(rf"(?:[-–—=]{{1,2}})?>+|[{ARROWS}]"),
    "line": re.compile(r"[\r\n\t]+"),
    "semicolon": re.compile(";"),
    "bar": re.compile(r"\|"),
    "comma": re.compile(","),
    "dash": re.compile(r"\s[-–—−]{1,2}\s|[–—]"),
    "hyphen": re.compile("[-‐‑–—−]"),
    "space": re.compile(r"\s+"),
}
WEAK_SEPARATORS = ("dash", "hyphen", "space")

STORE_NAMES = frozenset(
    ("0", "store", "stores", "storeroom", "warehouse", "склад", "кладовая", "кладовка")
)

_FAR_TOO_LONG = 10_000
_ANY_SEPARATOR = re.compile("|".join(pattern.pattern for pattern in SEPARATORS.values()))
_EDGE = r"\s>→⇒➔➜➝⟶⇨►▶;|,‐‑–—−=\-"
_QUOTED = re.compile(rf'(?<![^{_EDGE}])"((?:[^"]|"")++)"(?![^{_EDGE}])')
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_DANGLING = re.compile(r"^[-–—&+/№#]+$|[-–—]$")
_HELD = re.compile("\0([0-9]+)\0")


def name_key(name: str) -> str:
    """What two spellings of one name share: all but their case and spacing.

    >>> name_key(" CNC  1") == name_key("cnc1")
    True
    """
    if len(name) > _FAR_TOO_LONG:
        return name
    if not name.isascii():
        name = unicodedata.normalize("NFKC", name).translate(_INVISIBLE)
    # The space in "1 2" stays: without it, that would be machine 12.
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(name.casefold().split()))


def tidy(name: str) -> str:
    """A name from a cell, without stray spaces, line breaks and invisible marks."""
    return " ".join((name if name.isascii() else name.translate(_INVISIBLE)).split())


class Verbatim(str):
    """A name that stood in quotes: it is never split, tidied or taken for another."""

    __slots__ = ()


def split_route(text: str, known_machines: Iterable[str] = ()) -> list[str]:
    """The steps of a typed route. A known machine's name stays whole and keeps its spelling.

    >>> split_route("5-2-4"), split_route('Saw -> "A > B"'), split_route("Lathe 2")
    (['5', '2', '4'], ['Saw', 'A > B'], ['Lathe 2'])
    >>> split_route("big saw cnc-1", ["Big Saw", "CNC-1"])
    ['Big Saw', 'CNC-1']
    """
    known = _known(tuple(known_machines))
    text, held = hold_quoted(text)
    if SEPARATORS["arrow"].search(text):
        steps = _cut(text, "arrow", held)
        if not known.has_arrows or all(map(known.spelling, steps)):
            return [name for step in steps for name in known.names(step)]
    if not held and (whole := known.spelling(text.strip())):
        return [whole]
    text = known.hold(text, held)
    return [name for step in _cut(text, likely_separator(text), held) for name in known.names(step)]


def split_by(text: str, separator: str | None) -> list[str]:
    """The steps between separators of this kind, with quoted names as `Verbatim`."""
    text, held = hold_quoted(text)
    return _cut(text, separator, held)


def likely_separator(text: str) -> str | None:
    """The separator of a route that has nothing else to go by, or None if it is one name."""
    for kind, pattern in SEPARATORS.items():
        if pattern.search(text) and (
            kind not in WEAK_SEPARATORS or looks_like_steps(_cut(text[:2000], kind, []), kind)
        ):
            return kind
    return None


def looks_like_steps(pieces: Sequence[str], separator: str) -> bool:
    """False for the pieces of one name: "Lathe 2", "CNC-1", "Machine 4 - Turning & Milling"."""
    pieces = [piece for piece in pieces if piece.casefold() not in STORE_NAMES] or ["", ""]
    if any(_DANGLING.search(piece) for piece in pieces):
        return False
    if separator != "space" and len(pieces) == 2 and "\0" not in "".join(pieces):
        # Two steps are named alike. A code and its description are not.
        forms = {(" " in piece, piece[-1:].isdecimal()) for piece in pieces}
        if len(forms) == 2 and any(spaced for spaced, _ in forms):
            return False
    numbered = [before for before, piece in pairwise(["", *pieces]) if piece.isdecimal()]
    return separator == "dash" or not (numbered and all(b[-1:].isalpha() for b in numbered))


def join_route(steps: Sequence[str]) -> str:
    """The text that `split_route` reads back as these steps, even knowing none of them."""
    if len(steps) == 1 and _ANY_SEPARATOR.search(steps[0]):
        return quoted(steps[0])
    return " > ".join(quoted(step) if needs_quotes(step) else step for step in steps)


def needs_quotes(name: str) -> bool:
    return (
        '"' in name or "\0" in name or name != tidy(name) or bool(SEPARATORS["arrow"].search(name))
    )


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def hold_quoted(text: str) -> tuple[str, list[str]]:
    """The text with each quoted name swapped for a token that no separator can cut."""
    held: list[str] = []
    if '"' not in text:
        return text.replace("\0", ""), held
    parts = _QUOTED.split(text)
    parts[::2] = [part.replace("\0", "") for part in parts[::2]]
    parts[1::2] = [_token(f'"{name}"', held) for name in parts[1::2]]
    return "".join(parts), held


def _token(name: str, held: list[str]) -> str:
    held.append(name)
    return f"\0{len(held) - 1}\0"


def _cut(text: str, separator: str | None, held: Sequence[str]) -> list[str]:
    pieces = SEPARATORS[separator].split(text) if separator else [text]
    steps = list(filter(None, map(str.strip, pieces)))
    return [_release(step, held) for step in steps] if held else steps


def _release(step: str, held: Sequence[str]) -> str:
    if alone := _HELD.fullmatch(step):
        name = held[int(alone[1])]
        return name if isinstance(name, Verbatim) else Verbatim(name[1:-1].replace('""', '"'))
    # Quotes inside a longer name, as in `Lathe "Old Tom"`, belong to it.
    return _HELD.sub(lambda token: held[int(token[1])], step)


class _Known:
    def __init__(self, machines: Sequence[str]) -> None:
        self._exact = set(machines)
        self._by_key = {name_key(name): name for name in reversed(machines)}
        self._longest = max((len(_ANY_SEPARATOR.findall(name)) for name in machines), default=0)
        self.has_arrows = any(map(SEPARATORS["arrow"].search, machines))

    def spelling(self, step: str) -> str | None:
        if step in self._exact:
            return str(step)
        return self._by_key.get(name_key(step))

    def names(self, step: str) -> list[str]:
        """One machine; or several known ones, typed with another separator than the rest."""
        if name := self.spelling(step):
            return [name]
        parts = [self.spelling(part) for part in re.split("[,;]", step) if part.strip()]
        if parts and all(parts) and not isinstance(step, Verbatim):
            return [part for part in parts if part]
        return [str(step)]

    def hold(self, text: str, held: list[str]) -> str:
        """Swaps each known name that stands between separators for a token, longest first."""
        if not self._longest:
            return text
        parts = re.split(f"({_ANY_SEPARATOR.pattern})", text)
        kept, start = [], 0
        while start < len(parts):
            end = start
            for last in range(min(len(parts) - 1, start + 2 * self._longest + 4), start, -2):
                span = "".join(parts[start : last + 1])
                if parts[start] and parts[last] and (name := self.spelling(span)):
                    parts[last], end = _token(Verbatim(name), held), last
                    break
            kept += parts[end : end + 2]
            start = end + 2
        return "".join(kept)


_known = lru_cache(maxsize=4)(_Known)
