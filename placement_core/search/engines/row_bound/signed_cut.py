"""A bound on the lightest cut of a graph whose weights may be negative, by Goemans and Williamson.

Each node has a unit vector in place of a side, and a pair is cut by a quarter of the square of the
distance between its two. The vectors have few dimensions, as in Burer and Monteiro's method, and
are kept as one list for each dimension.
"""

import math
from collections.abc import Callable, Sequence
from operator import mul
from typing import Any

Vectors = list[list[float]]

_BITS = 12
_LEAST_SHIFT, _SHIFT_GROWTH = 1e-4, 1.5

# Python 3.12, and so the page, has a dot product that is several times as quick.
dot: Callable[[Sequence[Any], Sequence[Any]], Any] = getattr(
    math, "sumprod", lambda first, second: sum(map(mul, first, second))
)


def sweep(rows: Sequence[Sequence[float]], vectors: Vectors) -> list[float]:
    """Turn each vector to where the others pull it, and return the strengths of those pulls.

    A node's weight to itself holds it back.
    """
    strengths = []
    for node, row in enumerate(rows):
        pull = [dot(row, axis) for axis in vectors]
        strengths.append(strength := math.hypot(*pull))
        if strength:
            for axis, part in zip(vectors, pull, strict=True):
                axis[node] = part / strength
    return strengths


def least_cut(
    rows: Sequence[Sequence[int]], strengths: Sequence[float], shift: float
) -> tuple[int, float, int]:
    """No cut is lighter than this; with the shift that proved it, and the factorings tried.

    For sides s of ±1 a cut is (ΣW − sWs)/4. Any matrix F gives −W = FFᵀ + R, and so −sWs is at
    least R's diagonal less the size of the rest of R. F is the Cholesky factor of −W with
    `strengths` on its diagonal, raised by a share `shift` until there is one.

    >>> least_cut([[0, -4, -4], [-4, 0, -4], [-4, -4, 0]], [4, 4, 4], 0)[0]
    -10
    """
    sizes = [sum(map(abs, row)) + 1 for row in rows]
    shift, tries = max(_LEAST_SHIFT, shift / _SHIFT_GROWTH**2), 1
    while not (
        factor := _cholesky(rows, [a + shift * b for a, b in zip(strengths, sizes, strict=True)])
    ):
        shift, tries = shift * _SHIFT_GROWTH, tries + 1
    whole = [[round(entry * (1 << _BITS)) for entry in line] for line in factor]
    total = sum(map(sum, rows)) << 2 * _BITS
    for node, (row, line) in enumerate(zip(rows, whole, strict=True)):
        rests = [(w << 2 * _BITS) + dot(line, o) for w, o in zip(row[:node], whole, strict=False)]
        total -= dot(line, line) + 2 * sum(map(abs, rests))
    return total >> 2 * _BITS + 2, shift, tries


def _cholesky(rows: Sequence[Sequence[int]], diagonal: Sequence[float]) -> list[list[float]] | None:
    factor: list[list[float]] = []
    for node, row in enumerate(rows):
        line = [0.0] * len(rows)
        for other, above in enumerate(factor):
            line[other] = -(row[other] + dot(line, above)) / above[other]
        if (left := diagonal[node] - dot(line, line)) <= 0:
            return None
        line[node] = math.sqrt(left)
        factor.append(line)
    return factor
