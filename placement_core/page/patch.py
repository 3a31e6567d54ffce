"""A draft as its difference from an earlier one, which is how the page sends it."""

from typing import Any, Literal, TypedDict


class KeptRows(TypedDict):
    """A slice of the earlier draft's rows."""

    start: int
    stop: int


class NewRows(TypedDict):
    rows: list[object]


class Patch(TypedDict):
    """`head` is the whole draft but for its `part`, whose rows `runs` gives."""

    head: dict[str, object]
    part: Literal["products", "flows"]
    runs: list[KeptRows | NewRows]


def patched(base: dict[str, Any], patch: Patch) -> dict[str, Any]:
    """The later draft.

    >>> runs = [{"start": 1, "stop": 3}, {"rows": ["d"]}]
    >>> patched({"products": ["a", "b", "c"]}, {"head": {}, "part": "products", "runs": runs})
    {'products': ['b', 'c', 'd']}
    """
    earlier = base.get(patch["part"]) or []
    rows: list[object] = []
    run: Any
    for run in patch["runs"]:
        rows += run["rows"] if "rows" in run else earlier[run["start"] : run["stop"]]
    return {**patch["head"], patch["part"]: rows}
