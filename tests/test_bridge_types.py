"""The page's types, as written from Python's annotations, and the formats that both sides speak."""

import json
import subprocess
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from typing import Any, Literal, NotRequired, TypedDict

from placement_core.jobs import Job
from placement_core.model.messages import Message
from placement_core.page.calls import Call
from placement_core.page.patch import patched
from tools.bridge_types import bridge_types
from tools.environment import ROOT, node_tool


@dataclass
class Trip:
    load: Decimal
    stops: tuple[str | None, ...]
    cache: object = field(repr=False)


class Sample(TypedDict):
    side: Literal["left", "right"]
    trips: dict[str, list[Trip]]
    note: NotRequired[Message | None]
    span: tuple[int, bool]


class Vague(TypedDict):
    rows: list[Any]


def types_of(takes=int, gives=str):
    def function(scenario, order, seed=0): ...

    function.__annotations__ = {"order": takes, "seed": int, "return": gives}
    return " ".join(bridge_types({"area.name": Call(function, "scenario")}).split())


def test_a_job_is_typed_by_its_answers_as_they_are_sent():
    text = types_of(list[str], Job[partial[Sample]])
    assert (
        "takes: { scenario: DraftDocument; order: string[]; seed?: number }; gives: Sample;" in text
    )
    assert "type Trip = { load: string; stops: (string | null)[]; };" in text
    assert (
        'type Sample = { side: "left" | "right"; trips: Record<string, Trip[]>; '
        "note?: Message | null; span: [number, boolean]; };"
    ) in text


def in_node(script):
    command = [node_tool("node"), "--input-type=module", "--eval", script]
    return json.loads(subprocess.check_output(command, cwd=ROOT))


def test_the_pages_patches_give_the_same_drafts_on_both_sides():
    steps = in_node(
        """import { difference, patched, patchText, rowsOf } from "./web/core/patch.js";
        let seed = 1, draft = null;
        const below = (count) => (seed = (seed * 48271) % 2147483647) % count;
        const steps = [];
        for (let step = 0; step < 200; step++) {
          let rows = rowsOf(draft).toSpliced(below(9), below(3), { step }, [`"${step}`]);
          if (step % 7 === 0) rows = [...rows.toReversed(), rows[0]].slice(-12);
          if (step === 50) rows = ["a", "b", "c"].map((letter) => [letter.repeat(150_000)]);
          if (step === 51) rows = [];
          const part = step < 150 ? "products" : "flows";
          if (step === 150) rows = [[]];
          const next = { title: `${step}`, [part]: rows };
          const patch = JSON.parse(await patchText(difference(rowsOf(draft), next)));
          steps.push([patch, next, patched(rowsOf(draft), patch)]);
          draft = next;
        }
        console.log(JSON.stringify(steps));"""
    )
    draft = {}
    for patch, wanted, in_the_page in steps:
        draft = patched(draft, patch)
        assert draft == wanted == in_the_page
    sent = [sum(len(run.get("rows", ())) for run in patch["runs"]) for patch, *_ in steps]
    assert max(sent) == 3  # Only the new rows, wherever the others have moved.


def test_a_long_reply_crosses_whole_in_short_lines():
    longest, is_whole = in_node(
        """import { fromLines, inLines } from "./web/worker/lines.js";
        const rows = Array.from({ length: 30_000 }, (_, row) => ({ name: `a\\n${row}` }));
        const reply = JSON.stringify({ answer: { draft: { rows, none: [] }, table: null } });
        const text = inLines(reply);
        const longest = Math.max(...text.split("\\n").map((line) => line.length));
        const isWhole = JSON.stringify(await fromLines(text, async () => {})) === reply;
        console.log(JSON.stringify([longest, isWhole]));"""
    )
    assert is_whole
    assert longest < 120_000
