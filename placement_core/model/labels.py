"""Names that tell the copies of a machine apart."""

from collections import Counter
from collections.abc import Sequence


def site_labels(order: Sequence[str]) -> list[str]:
    """A name for each site, no two alike. Copies are numbered along the track.

    >>> site_labels(["Check", "Saw", "Check"])
    ['Check #1', 'Saw', 'Check #2']
    """
    totals, seen, labels = Counter(order), Counter[str](), []
    for machine in order:
        seen[machine] += 1
        label, mark = machine, " #"
        while totals[machine] > 1 and label in totals:
            label, mark = f"{machine}{mark}{seen[machine]}", mark + "#"
        labels.append(label)
    return labels
