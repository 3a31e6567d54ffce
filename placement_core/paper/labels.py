"""Labels short enough for the head of a column or a node of the tree."""

import re
from collections import Counter
from collections.abc import Sequence

_LONGEST = 4


def machine_labels(names: Sequence[str]) -> list[str]:
    """A different short label for each name, and none that reads as the store's 0.

    >>> machine_labels(["Saw", "Lathe", "Machine 12 - Milling", "Grinder", "Grit blaster", "0"])
    ['Saw', 'Lat', 'M12', 'Gri', 'GB', '#0']
    >>> machine_labels(["Grinder", "Grit", "Grinding"])
    ['Gri1', 'Grit', 'Gri2']
    """
    stems = list(map(_stem, names))
    shared = Counter(stems)
    taken, last_number = set(stems), Counter[str]()
    labels = []
    for stem in stems:
        label = stem
        while shared[stem] > 1 and label in taken:
            last_number[stem] += 1
            label = f"{stem}{'.' if stem[-1].isdigit() else ''}{last_number[stem]}"
        taken.add(label)
        labels.append(label)
    return labels


def product_labels(names: Sequence[str]) -> list[str]:
    """The names if all are short enough to be listed in a cell of D; otherwise numbers."""
    if all(len(name) <= _LONGEST and name.isalnum() for name in names):
        return list(names)
    return [str(number) for number in range(1, len(names) + 1)]


def _stem(name: str) -> str:
    if name == "0":
        return "#0"
    if len(name) <= _LONGEST and name.isalnum():
        return name
    words = re.findall(r"[^\W\d_]+", name)
    if number := re.search(r"\d+", name):
        return f"{words[0][0].upper() if words else '#'}{number[0][-_LONGEST:]}"
    if len(words) > 1:
        return "".join(word[0] for word in words[:3]).upper()
    return words[0][:3] if words else "#"
