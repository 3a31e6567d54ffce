"""The problems that the solvers are timed on: a data folder's, or seeded ones."""

import csv
from dataclasses import dataclass
from decimal import Decimal
from random import Random

from placement_core import Product, Scenario, read


@dataclass(frozen=True)
class Family:
    """`seconds` is the time limit. The peers try only the first `peer_problems`."""

    name: str
    seconds: float
    peer_problems: int = 2


@dataclass(frozen=True)
class Problem:
    name: str
    family: Family
    scenario: Scenario
    expected: Decimal | None = None
    expected_is_optimal: bool = False
    lolib_value: int | None = None

    @property
    def size(self):
        return len(self.scenario.machines)


IO = Family("LOLIB IO", 20, peer_problems=50)
PLANTS = Family("Plants", 20, peer_problems=50)
JOB_SHOPS = Family("Job shops", 60, peer_problems=4)
SGB = Family("SGB", 60, peer_problems=1)
MB = Family("MB", 60)
RANDOM = Family("RandB", 20, peer_problems=3)
XLOLIB = Family("xLOLIB", 10, peer_problems=1)
SEEDED = Family("Seeded", 10, peer_problems=50)
LARGEST = Family("Largest", 10, peer_problems=0)

_FAMILY_BY_PREFIX = {
    "lolib/IO/": IO,
    "lolib/SGB/": SGB,
    "lolib/MB/": MB,
    "lolib/RandB/": RANDOM,
    "lolib/xLOLIB/": XLOLIB,
    "routes/bel": JOB_SHOPS,
    "": PLANTS,
}


def problems_in(folder):
    """The files that the folder's `expected.csv` lists, or seeded problems; then the largest."""
    if folder is None:
        for size in (10, 20, 40, 80, 160):
            yield Problem(f"flow shop {size}", SEEDED, shop(size, 2 * size, 10, disorder=0.2))
        for size in (10, 20, 40, 80):
            yield Problem(f"job shop {size}", SEEDED, shop(size, size, 8, disorder=10))
    else:
        with (folder / "expected.csv").open(encoding="utf-8", newline="") as table:
            yield from (_listed(folder, row) for row in csv.DictReader(table))
    yield Problem("100,000 steps", LARGEST, shop(1_000, 5_000, 20, disorder=10))


def warm_up():
    """A problem that loads HiGHS and takes about a second, solved before the clock starts."""
    return shop(50, 100, 10, disorder=0.2)


def shop(machines, products, steps, disorder):
    """Routes that follow one hidden order, give or take `disorder` times the line's length."""
    random = Random(machines)
    names = [f"M{number}" for number in range(machines)]
    hidden = random.sample(names, machines)

    def route():
        stops = [random.randrange(machines) for _ in range(steps)]
        stops.sort(key=lambda stop: random.gauss(stop, disorder * machines))
        return [hidden[stop] for stop in stops]

    made = [Product(f"P{at}", route(), 1, random.randint(1, 500)) for at in range(products)]
    return Scenario(made, names)


def _listed(folder, row):
    file = row["file"]
    return Problem(
        name=file.rpartition("/")[2].removeprefix("N-").removesuffix(".csv"),
        family=next(
            family for start, family in _FAMILY_BY_PREFIX.items() if file.startswith(start)
        ),
        scenario=read(folder / file),
        expected=Decimal(row["turnover"]),
        expected_is_optimal=row["kind"] == "optimal",
        lolib_value=int(row["lolib_value"]) if row.get("lolib_value") else None,
    )
