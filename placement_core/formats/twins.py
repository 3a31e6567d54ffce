"""Machines whose names are so alike that one is probably a slip of the other."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations

from placement_core.formats.route_text import name_key
from placement_core.model.messages import Message, excerpt, say

_MOST_NOTES = 5
_MOST_IN_A_FAMILY = 8
_LOOK_ALIKES = str.maketrans("авекмнорстух", "abekmhopctyx")
_TOKEN = re.compile(r"[A-ZА-ЯЁ]?[a-zа-яё]+|[A-ZА-ЯЁ]+(?![a-zа-яё])|[^\W\d_]+|[0-9]+")
_NUMERAL = re.compile("[ivx]+")


def near_twins(names: Iterable[str]) -> list[tuple[str, str]]:
    """Pairs of the likelier slip and the name that it resembles. A repeat counts as a visit.

    >>> near_twins(["Mill", "Mil", "Mill", "M1", "M2", "Lathe A", "Lathe B"])
    [('Mil', 'Mill')]
    """
    visits = Counter(names)
    families: dict[object, dict[str, str]] = defaultdict(dict)
    for name in visits:
        families[_bare_form(name)][name] = ""
        for family, word in _shortenings(name):
            families[family][name] = word
    pairs: dict[tuple[str, str], None] = {}
    # Many names that differ in one letter are a series, and no slips.
    for words in (words for words in families.values() if len(words) <= _MOST_IN_A_FAMILY):
        for pair in combinations(words, 2):
            usual, rare = sorted(pair, key=lambda name: (-visits[name], -len(name)))
            is_lone = visits[rare] == 1 < visits[usual]
            if not words[rare] or _is_slip(words[rare], words[usual], is_lone):
                pairs[rare, usual] = None
    return list(pairs)


def twin_notes(names: Iterable[str]) -> list[Message]:
    return [
        say("table.near_twins", name=excerpt(name), other=excerpt(other))
        for name, other in near_twins(names)[:_MOST_NOTES]
    ]


def _bare_form(name: str) -> str:
    """The name without leading zeros and punctuation, and with look-alike letters as one."""
    form = re.sub("(?<![0-9])0+(?=[0-9])", "", name_key(name).translate(_LOOK_ALIKES))
    return re.sub(r"(?<![0-9])[-_.]|[-_.](?![0-9])", "", form)


def _shortenings(name: str) -> Iterator[tuple[object, str]]:
    """The name with a letter taken out of one word. Words a slip apart share one such form."""
    tokens = _TOKEN.findall(name[:60])
    lower = [token.lower() for token in tokens]
    for place, word in enumerate(lower):
        if len(word) > 2 and word.isalpha() and not _NUMERAL.fullmatch(word):
            around = " ".join(lower[:place]), " ".join(lower[place + 1 :]), name[60:]
            for cut in range(len(word) + 1):
                yield (around, word[:cut] + word[cut + 1 :]), tokens[place]


def _is_slip(rare: str, usual: str, is_lone: bool) -> bool:
    """A letter lost, added or swapped with the next; or a wrong letter in a name used once."""
    is_code = rare.isupper() and usual.isupper()
    rare, usual = rare.lower(), usual.lower()
    if max(len(rare), len(usual)) < 4 or rare[0] != usual[0]:
        return False
    if len(rare) != len(usual):
        short, long = sorted((rare, usual), key=len)
        # MILLA is a second MILL.
        return not (is_code and long.startswith(short) and long[-1] in "abcабв")
    places = [place for place, letter in enumerate(rare) if letter != usual[place]]
    if len(places) == 1:
        return is_lone and not (is_code and places[0] == len(rare) - 1)
    return len(places) == 2 and places[1] == places[0] + 1 and sorted(rare) == sorted(usual)
