"""Every answer of the release at df5aa4e still stands. A later one may only add keys."""

import json

import pytest

from tests.release.cases import CASES, FIXTURES

RELEASED = json.loads((FIXTURES / "answers.json").read_text(encoding="utf-8"))


def within(released, now):
    """What is given now, less the keys that the release did not have."""
    if isinstance(released, dict) and isinstance(now, dict):
        return {key: within(released[key], now[key]) for key in released if key in now}
    if isinstance(released, list) and isinstance(now, list) and len(released) == len(now):
        return list(map(within, released, now))
    return now


@pytest.mark.parametrize("name", RELEASED)
def test_the_released_answer_still_stands(name):
    assert within(RELEASED[name], CASES[name]()) == RELEASED[name]
