"""What a column's header says about it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from placement_core.formats.tables import vocabulary as known
from placement_core.formats.tables.phrases import PHRASES
from placement_core.formats.tables.sheet import Row

# Ranks run in tens, by the tiers of `phrases`. From "Department" on, a column names machines
# only for want of a better one. A header that only holds a telling word ranks below every phrase.
# Those of "Machine" and "Work center" end at the first of these.
MACHINE_BY_NAME, SURE_MACHINE, LAST_RESORT, LOOSE = 20, 30, 40, 100

LONGEST = 80
_WORD = re.compile(r"[^\W\d_]+|[0-9]+")
_HUMP = re.compile(r"(?<=[a-zа-я])(?=[A-ZА-Я])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_ASIDE = re.compile(_BRACKETS.pattern + "|,.*", re.DOTALL)
_ROUTE = re.compile(r"\w *(-?>|→) *\w|^[0-9]+([-,;] ?[0-9]+){2}")
# "Volume (m3)" and "Sales ($)" count no pieces.
_OTHER_UNIT = re.compile(
    r"[(,] ?(?:[cdсд]?[mм]{1,2}[3³]|[lл]|lit(?:re|er)s?|k?[$€£₽]|usd|eur|gbp|rub|руб\.?)\)?$",
    re.IGNORECASE,
)
_FILLERS = known.CODE_WORDS | known.NAME_WORDS | known.LINKING_WORDS | known.UNITS
# Exports name a field by its table, "AFKO-AUFNR", and Odoo by its path, "routing_id/name".
_TABLE = re.compile(
    r"^(?:\w+_ids/|(?:operations|work ?orders)/|(?:af[kpv][ocv]|pl[pk]o|crhd)[-._]|event )+"
    r"(?=\w)(?!(?:id|name|type|code|no)$)|(?<=_id)/(?:\.?id|name|display_name)$",
    re.IGNORECASE,
)
_ENDINGS = frozenset(("st", "nd", "rd", "th"))


def _index() -> dict[str, dict[str, int]]:
    index: dict[str, dict[str, int]] = defaultdict(dict)
    for role, tiers in PHRASES.items():
        for tier, phrases in enumerate(tiers):
            for phrase in phrases.split(","):
                index[phrase.replace(" ", "")].setdefault(role, 10 * tier)
    return dict(index)


_RANKS = _index()


def words(label: str) -> list[str]:
    return _WORD.findall(_HUMP.sub(" ", label[:LONGEST]).lower().replace("ё", "е"))


@lru_cache(maxsize=4096)
def roles_of(label: str) -> dict[str, int]:
    """The roles that a header may stand for, each with its rank: the lower, the surer.

    >>> roles_of("Масса, кг"), roles_of("WORK_CENTER_ID"), roles_of("Qty Rejected")
    ({'weight': 10}, {'machine': 11}, {})
    """
    label = label[: LONGEST + 1].replace(")j", ")")  # The paper's routes are headed (ТМ)j.
    label = re.sub(r"\b[Nn]\.?[°º]", "No ", _TABLE.sub("", label))
    everything = words(label)
    if len(label) > LONGEST or _ROUTE.search(_ASIDE.sub("", label)) or _OTHER_UNIT.search(label):
        return {}
    main = words(_ASIDE.sub(" ", label)) or everything
    core = [word for word in main if word not in _FILLERS]
    described = not known.NAME_WORDS.isdisjoint(main)
    penalty = 2 if described else int(not known.CODE_WORDS.isdisjoint(main))
    penalty += any(word.startswith("desc") for word in main) and described
    for phrase, extra in (("".join(main), 0), ("".join(core), penalty), _unglued(main)):
        if phrase in _RANKS:
            ranks = {role: rank + extra for role, rank in _RANKS[phrase].items()}
            if extra:  # "Lot No." is no amount, and "Operation name" is no step's number.
                amounts = ("weight", "quantity", "flow", *(["sequence"] if described else []))
                ranks = {role: rank for role, rank in ranks.items() if role not in amounts}
            return ranks
    if main and not core:
        return _bare(main, described)
    return _loose(core)


def _unglued(main: list[str]) -> tuple[str, int]:
    """A header such as PARTNO or machineid, with no break to show its words."""
    found = re.fullmatch(
        "(.{2,}?)(?:id|no|s?nr|num|s?nummer|number|code|(name|desc))", "".join(main)
    )
    return (found[1], 2 if found[2] else 1) if found else ("", 0)


def _bare(main: list[str], described: bool) -> dict[str, int]:
    if not known.COUNT_UNITS.isdisjoint(main) and "kg" not in main and "кг" not in main:
        return {"quantity": 25}
    if main[0] in ("kg", "кг"):
        return {"weight": 25}
    if described or not known.CODE_WORDS.isdisjoint(main):
        return {"product": 50 + (not described) + ("description" in main)}
    return {}


def _loose(core: list[str]) -> dict[str, int]:
    if not 0 < len(core) <= 5:
        return {}
    place = core[0] if core[0] in _RANKS and _RANKS[core[0]].keys() & {"from", "to"} else core[-1]
    ends = _RANKS.get(place, {}).keys() & {"from", "to"}
    rest = "".join(word for word in core if word != place)
    if ends and (rest == "node" or "machine" in _RANKS.get(rest, {})):
        return dict.fromkeys(ends, 1)
    if core[:2] in (["total", "qty"], ["total", "quantity"], ["total", "demand"]):
        return {"quantity": LOOSE}
    if any(word.startswith(known.OTHER_MATTERS) for word in core):
        return {}
    if not known.CONTAINERS.isdisjoint(core) and any(map(_is_weight, core)):
        return {}
    if "вес" in core or "mass" in core:
        return {"weight": LOOSE}
    if core[:2] == ["кол", "во"]:
        return {"quantity": LOOSE}
    for role, stems in known.STEMS.items():
        # "Machine 4" and "Part 7" are names, and "Machine time" is not a machine.
        if role in ("machine", "product", "route") and (
            any(word.isdecimal() or word in ("time", "date", "время", "дата") for word in core)
        ):
            continue
        if any(word.startswith(stems) for word in core):
            return {role: LOOSE}
    return {}


def _is_weight(word: str) -> bool:
    return word in ("вес", "mass") or word.startswith(known.STEMS["weight"])


def numbered(label: str) -> tuple[str, int] | None:
    """The words and the number of a header such as "Step 3", "Op20", "2nd operation" or "4"."""
    if not label or len(label) > LONGEST:
        return None
    parts = [word for word in words(label) if word not in known.CODE_WORDS | _ENDINGS]
    numbers = [word for word in parts if word.isdecimal()]
    rest = [word for word in parts if not word.isdecimal()]
    if len(numbers) != 1 or not set(rest) <= known.STEP_WORDS | known.MACHINE_WORDS:
        return None
    return " ".join(rest), int(numbers[0])


def step_columns(labels: Row) -> list[int]:
    """The columns that hold a step each, in the order of their numbers."""
    families: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for column, label in enumerate(labels):
        if found := numbered(label):
            families[found[0]].append((found[1], column))
        elif (
            label and {"machine", "sequence"} & roles_of(label).keys() and label in labels[:column]
        ):
            return [column for column, other in enumerate(labels) if other == label]
    runs = [
        (not known.MACHINE_WORDS.isdisjoint(family.split()), len(run), sorted(run))
        for family, run in families.items()
        if min(run)[0] <= 10 and (family or _is_series([number for number, _ in run]))
    ]
    return [column for _, column in max(runs)[2]] if runs else []


def _is_series(numbers: list[int]) -> bool:
    """Bare numbers head steps if they run 1, 2, 3 or 5, 10, 20. Others are data."""
    has_no_holes = max(numbers) - min(numbers) < len(numbers)
    is_round = all(number % 5 == 0 for number in numbers)
    return len(set(numbers)) == len(numbers) > 1 and (has_no_holes or is_round)


def numbered_as(labels: Sequence[str]) -> str:
    """What the headers number: "steps", "machines" or bare "numbers"; or else "names"."""
    families = [found[0] if (found := numbered(label)) else None for label in labels]
    if 2 * families.count(None) >= len(families):
        return "names"
    said = {word for family in families if family for word in family.split()}
    if not known.STEP_WORDS.isdisjoint(said):
        return "steps"
    return "machines" if said else "numbers"


def header_score(row: Row) -> int:
    """How much a row looks like a header: the number of cells that name different roles."""
    labels = tuple(cell.strip() for cell in row[:200])
    if any(_ROUTE.search(_BRACKETS.sub("", label[:LONGEST])) for label in labels):
        return 0  # A row with a route in it is data, whatever its product is called.
    if tuple("".join(words(label)) for label in labels[:2]) in known.PAIRS:
        return 3
    named = {min(roles, key=roles.__getitem__) for roles in map(roles_of, labels) if roles}
    steps = [labels[column] for column in step_columns(labels)]
    # Alone, "Q" is a product's name sooner than the paper's sign for weight.
    if len(named) == 1 and not steps and all(len(x) == 1 for x in labels if roles_of(x)):
        return 0
    # Numbered steps count only beside a named column or a word: a row of data has numbers too.
    return len(named) + bool(steps and (named or numbered_as(steps) == "steps"))
