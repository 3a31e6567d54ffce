"""The problems that the solvers are timed on: a data folder's, and seeded ones."""

import csv
import shlex
from argparse import ArgumentParser
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations_with_replacement
from random import Random

from placement_core import Product, Scenario, read, solve
from placement_core.model.floor import TRACKS
from placement_core.planning.copies import with_copies
from tests.benchmarks import families as kinds

PLANT, FAB = "routes/production_4tu.csv", "routes/smt2020_hvlm.csv"

_FAMILY_BY_PREFIX = {
    "lolib/IO/": kinds.IO,
    "lolib/SGB/": kinds.SGB,
    "lolib/MB/": kinds.MB,
    "lolib/RandB/": kinds.RANDOM,
    "lolib/xLOLIB/": kinds.XLOLIB,
    "sparse/": kinds.SPARSE,
    "routes/bel": kinds.JOB_SHOPS,
    "": kinds.PLANTS,
}


@dataclass(frozen=True)
class Problem:
    """`expected` is in the objective's value, and `unlimited` is that with no limit on moves."""

    name: str
    family: kinds.Family
    scenario: Scenario
    expected: Decimal | None = None
    expected_is_optimal: bool = False
    lolib_value: int | None = None
    max_moves: int | None = None
    unlimited: Decimal | None = None

    @property
    def size(self):
        return len(self.scenario.stock)


def problems_in(folder, families):
    """Each family with its problems. With no folder, seeded shops stand in where they can."""
    listed = [*_listed(folder), *_variants(folder)] if folder else []
    for family in families:
        made = _MADE[family](folder) if family in _MADE else ()
        own = [problem for problem in listed if problem.family == family]
        yield family, own + [Problem(name, family, shop, **more) for name, shop, more in made]


def plant(folder, file=PLANT):
    """A name and a scenario: the folder's, or a seeded one of the same size."""
    if folder and (folder / file).is_file():
        return _name(file), read(folder / file)
    size = 31 if file == PLANT else 105
    return f"flow shop {size}", flow_shop(size)


def rows_of(folder, name):
    if not (folder and (folder / name).is_file()):
        return []
    with (folder / name).open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def flags_of(row):
    parser = ArgumentParser(prog="the flags of expected-variants.csv")
    parser.add_argument("--track", choices=TRACKS)
    parser.add_argument("--copies", nargs=2, action="append", default=[])
    parser.add_argument("--max-moves", type=int)
    return parser.parse_args(shlex.split(row["flags"]))


def warm_up():
    """A problem that loads HiGHS and takes about a second, solved before the clock starts."""
    return flow_shop(50)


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


def flow_shop(size, **more):
    return replace(shop(size, 2 * size, 10, disorder=0.2), **more)


def job_shop(size, **more):
    return replace(shop(size, size, 8, disorder=10), **more)


def _name(file):
    return file.rpartition("/")[2].removeprefix("N-").removesuffix(".csv").removesuffix(".json")


def _listed(folder):
    for row in rows_of(folder, "expected.csv"):
        file = row["file"]
        yield Problem(
            name=_name(file),
            family=next(
                family for start, family in _FAMILY_BY_PREFIX.items() if file.startswith(start)
            ),
            scenario=read(folder / file),
            expected=Decimal(row["turnover"]),
            expected_is_optimal=row["kind"] == "optimal",
            lolib_value=int(row["lolib_value"]) if row.get("lolib_value") else None,
        )


def _variants(folder):
    free = {row["file"]: Decimal(row["turnover"]) for row in rows_of(folder, "expected.csv")}
    for row in rows_of(folder, "expected-variants.csv"):
        file, flags = row["file"], flags_of(row)
        scenario = read(folder / file)
        scenario = replace(scenario, track=flags.track or scenario.track, copies=dict(flags.copies))
        for family in _families_of(file, scenario, flags.max_moves):
            yield Problem(
                name=f"{_name(file)} {row['flags']}".strip(),
                family=family,
                scenario=scenario,
                expected=Decimal(row["turnover"]),
                expected_is_optimal=row["kind"] == "optimal",
                max_moves=flags.max_moves,
                unlimited=None if flags.max_moves is None else free.get(file),
            )


def _families_of(file, scenario, max_moves):
    size = len(scenario.machines)
    if max_moves is not None:
        yield kinds.FEW_MOVES
    elif scenario.copies:
        yield kinds.COPIES
        if file.startswith("routes/bel") and len(scenario.stock) == size + 1:
            yield kinds.JOB_SHOP_COPY
    elif size <= 10:
        yield kinds.SMALL_TRACKS
    elif scenario.track == "two_way":
        yield kinds.SHORT_TWO_WAY if size <= 14 else kinds.LONG_TWO_WAY
    else:
        yield kinds.SHORT_ROWS if size <= 20 else kinds.LONG_ROWS
        if file == PLANT:
            yield kinds.PLANT_ROWS


def _seeded(folder):
    for size in () if folder else (10, 20, 40, 80, 160):
        yield f"flow shop {size}", flow_shop(size), {}
    for size in () if folder else (10, 20, 40, 80):
        yield f"job shop {size}", job_shop(size), {}


def _with_lengths(scenario):
    random = Random(len(scenario.machines))
    return replace(scenario, lengths={name: random.randint(1, 9) for name in scenario.machines})


def _unbalanced(_folder):
    """The flows between machines, without the store's that would balance them."""
    for size in 30, 40, 50, 60:
        flows = flow_shop(size).integer_flows.between
        for objective in "turnover", "distance":
            yield f"matrix {size} by {objective}", Scenario(flows=flows, objective=objective), {}


def _small_copies(_folder):
    cell = shop(12, 20, 8, disorder=10)
    pairs = combinations_with_replacement(cell.machines[:4], 2)
    for added in *zip(cell.machines), *pairs:
        yield f"job shop 12 + {' + '.join(added)}", with_copies(cell, added), {}


def _one_extra(folder):
    name, scenario = plant(folder)
    for machine in scenario.machines:
        yield f"{name} + {machine}", with_copies(scenario, [machine]), {}


def _small_tracks(_folder):
    for track in TRACKS:
        cell = replace(shop(10, 20, 8, disorder=10), track=track)
        yield f"job shop 10, {track}", cell, {}
        yield f"job shop 10, {track}, with lengths", _with_lengths(cell), {}


def _every_limit(folder):
    """From a swap to the limit that no longer binds."""
    name, scenario = plant(folder)
    best = solve(scenario, max_moves=len(scenario.machines))
    for limit in range(2, len(best.relocation.moves) + 1):
        yield f"{name} --max-moves {limit}", scenario, {"max_moves": limit}


def _largest(_folder):
    factory = shop(1_000, 5_000, 20, disorder=10)
    for track in TRACKS:
        yield f"100,000 steps, {track}", replace(factory, track=track), {}


_MADE = {
    kinds.SEEDED: _seeded,
    kinds.UNBALANCED: _unbalanced,
    kinds.SMALL_COPIES: _small_copies,
    kinds.ONE_EXTRA: _one_extra,
    kinds.SMALL_TRACKS: _small_tracks,
    kinds.EVERY_LIMIT: _every_limit,
    kinds.LARGEST: _largest,
}
