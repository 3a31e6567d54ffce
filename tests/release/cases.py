"""What programs written against a release may rely on, as questions with answers in JSON.

`python -m tests.release.cases > FILE`, with a release first on the path, records its answers.
The shops' loads are so uneven that no two layouts tie, except where all the ties are asked for.
"""

import inspect
import io
import json
import re
from contextlib import redirect_stderr, redirect_stdout, suppress
from dataclasses import is_dataclass
from functools import partial
from hashlib import sha256
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import placement_core
from placement_core.cli import main

FIXTURES = Path(__file__).parents[1] / "fixtures" / "v1"
PAPER = Path(__file__).parents[2] / "examples" / "paper.json"

RULES = "--pin M2 4 --avoid M0 1 --before M3 M1 --adjacent M4 M5"
COMMANDS = [
    *(
        f"{name} example"
        for name in ("solve", "evaluate", "explain", "moves", "ranges", "backflow")
    ),
    "solve example --method paper --all",
    "evaluate example --order 3,1,4,5,2",
    "backflow example --today",
    "certify example out",
    "verify example paper.certificate.json",
    "solve cell.json --all",
    "solve flows.json --all",
    *(f"evaluate cell.{ending}" for ending in ("json", "link", "en.csv", "ru.csv")),
    *(
        f"solve {shop} {flags}".strip()
        for shop in ("shop7", "shop14")
        for flags in (
            "",
            f"{RULES} --each-rule",
            "--objective max_laps",
            "--max-moves 4",
            f"{RULES} --objective max_laps --max-moves 7",
            "--pin M1 2 --pin M2 2 --before M3 M4",
            "--pin M1 1 --pin M2 2 --pin M3 3 --max-moves 1",
        )
    ),
    "evaluate shop14",
    f"moves shop7 {RULES}",
    "moves shop14 --max-moves 5",
    f"ranges shop7 {RULES} --product P0 --product P3",
    "backflow shop7 --order M6,M5,M4,M3,M2,M1,M0",
    "exercise --seed 1",
    "exercise --seed 77 --machines 7 --products 6 --no-revisits",
    "exercise --seed 5 --difficulty false-candidate --variants 2",
    "solve missing.json",
]


def shop(size):
    random = Random(size)
    machines = [f"M{number}" for number in range(size)]
    products = [
        {
            "name": f"P{number}",
            "weight": (1 + int(9999 * random.random())) / 100,
            "quantity": 1 + int(500 * random.random()),
            "route": [machines[int(size * random.random())] for _ in range(4 + number % 5)],
        }
        for number in range(6 * size)
    ]
    layout = {"layout": machines[::-1]} if size < 10 else {}
    return {"version": 1, "loop_length": 72.5, "machines": machines, "products": products, **layout}


def run(*words):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
        code = None
        with suppress(SystemExit):
            code = main(list(words))
    return code, out.getvalue()


def command(line):
    with TemporaryDirectory() as scratch:
        files = {file.name: file for file in FIXTURES.iterdir()}
        files |= {"example": PAPER, "out": Path(scratch, "out.json")}
        for size in 7, 14:
            files[f"shop{size}"] = Path(scratch, f"{size}.json")
            files[f"shop{size}"].write_text(json.dumps(shop(size)))
        code, text = run(*(str(files.get(word, word)) for word in line.split()), "--json")
    answer = json.loads(text or "{}", parse_float=str)
    if isinstance(answer, dict):
        answer.pop("seconds", None)
        if "--each-rule" not in line:
            answer.pop("without_rules", None)  # Unasked, it depends on the clock.
    return {"exit": code, "json": answer}


def flags():
    names = sorted({line.split()[0] for line in COMMANDS} | {"convert", "link"})
    return {
        name: dict.fromkeys(re.findall(r"(?<=\[|\s)--[a-z-]*[a-z]\b", usage(name)), True)
        for name in names
    }


def usage(name):
    return run(name, "--help")[1].partition("\n\n")[0]


def signature(function):
    """Each parameter's default, and its position unless it can only be named."""
    return {
        name: [None if part.kind is part.KEYWORD_ONLY else at, repr(part.default)]
        for at, (name, part) in enumerate(inspect.signature(function).parameters.items())
    }


def api():
    members = {name: getattr(placement_core, name) for name in placement_core.__all__}
    paper = placement_core.read(PAPER)
    samples = {
        "scenario": paper,
        "product": paper.products[0],
        "rule": placement_core.Pin("1", 1),
        "result": placement_core.solve(paper),
        "evaluation": placement_core.evaluate(paper),
        "explanation": placement_core.explain(paper),
    }
    assert all(map(is_dataclass, samples.values()))
    return {
        "signatures": {name: signature(member) for name, member in members.items()},
        "attributes": {
            name: {part: True for part in dir(sample) if not part.startswith("_")}
            for name, sample in samples.items()
        },
    }


def exercises():
    texts = (run("exercise", "--seed", str(seed), "--json")[1] for seed in range(100, 130))
    return sha256(json.dumps([json.loads(text) for text in texts]).encode()).hexdigest()


CASES = {"flags": flags, "api": api, "exercises": exercises}
CASES |= {line: partial(command, line) for line in COMMANDS}

if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(case())}" for name, case in CASES.items())
    print("{\n" + ",\n".join(lines) + "\n}")
