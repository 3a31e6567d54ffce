"""How long reading takes at 100,000 steps and at 1,000,000, the limit."""

import random
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import process_time

from placement_core.formats import read_bytes, read_source
from placement_core.formats.link import to_link
from placement_core.formats.report import to_report
from placement_core.formats.scenario_json import to_json
from placement_core.formats.writing import to_csv
from placement_core.model.scenario import Product, Scenario
from tests.benchmarks.problems import rows_of

SIZES, SHORT_SIZES = (100_000, 1_000_000), (10_000, 100_000)
MACHINES = 1_000
ROUTE_LENGTH = 25


def run(data_folder: Path | None, is_short: bool) -> None:
    sizes = SHORT_SIZES if is_short else SIZES
    shops = [_shop(steps) for steps in sizes]
    print(f"| format | {sizes[0]:,} steps, s | {sizes[1]:,} steps, s | ratio | larger file, MB |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for name, write in _WRITERS.items():
        files = [write(shop) for shop in shops]
        small, large = (_seconds(partial(read_bytes, content)) for content in files)
        size = len(files[-1]) / 2**20
        print(
            f"| {name} | {small:.2f} | {large:.2f} | {large / small:.1f} | {size:.1f} |", flush=True
        )
    if data_folder:
        paths = [data_folder / row["file"] for row in rows_of(data_folder, "expected.csv")]
        seconds, slowest = max((_seconds(partial(read_source, path)), path.name) for path in paths)
        print(f"\nThe slowest of {len(paths)} public files, {slowest}, takes {seconds:.2f} s.")


def _seconds(read: Callable[[], object]) -> float:
    """Processor time, the better of two runs."""
    times = []
    for _ in range(2):
        began = process_time()
        read()
        times.append(process_time() - began)
    return min(times)


def _shop(steps: int) -> Scenario:
    chance = random.Random(steps)
    machines = [f"M{number}" for number in range(1, MACHINES + 1)]
    return Scenario(
        Product(
            f"P{number}", chance.choices(machines, k=ROUTE_LENGTH), "0.25", chance.randint(1, 500)
        )
        for number in range(steps // ROUTE_LENGTH)
    )


def _step_columns(shop: Scenario) -> bytes:
    header = "Part,Qty," + ",".join(f"Step {number + 1}" for number in range(ROUTE_LENGTH))
    rows = (f"{p.name},{p.quantity},{','.join(p.route)}" for p in shop.products)
    return "\n".join([header, *rows]).encode()


def _operations(shop: Scenario, order: str, cell: Callable[[int, int], object]) -> bytes:
    rows = [
        f"{product.name},{cell(number, step)},{machine},{product.quantity}"
        for number, product in enumerate(shop.products)
        for step, machine in enumerate(product.route)
    ]
    random.Random(0).shuffle(rows)
    return "\n".join([f"Part,{order},Work Center,Qty", *rows]).encode()


def _moment(number: int, step: int) -> str:
    return f"2024-03-{step + 1:02} {number // 3600:02}:{number // 60 % 60:02}:{number % 60:02}"


_WRITERS: dict[str, Callable[[Scenario], bytes]] = {
    "scenario JSON": lambda shop: to_json(shop).encode(),
    "link": lambda shop: to_link(shop).encode(),
    "CSV, a row per product": to_csv,
    "CSV, a step per column": _step_columns,
    "CSV, shuffled operations": lambda shop: _operations(shop, "Op Seq", lambda _, step: 10 * step),
    "CSV, shuffled event log": lambda shop: _operations(shop, "Start", _moment),
    "XLSX, a row per product": to_report,
}
