import base64
import json
import zlib
from decimal import Decimal
from pathlib import Path
from urllib.parse import quote

import pytest
from hypothesis import given
from hypothesis import strategies as st

from placement_core.formats import read_source
from placement_core.formats.link import from_link, to_link
from placement_core.formats.scenario_json import from_document, to_json
from placement_core.model.messages import InputError
from placement_core.model.rules import Adjacent, Avoid, Before, Pin
from placement_core.model.scenario import Product, Scenario
from tests.core.formats.samples import read, refusal

FIXTURES = Path(__file__).parents[2] / "fixtures" / "v1"
FROZEN = {
    "cell": Scenario(
        [
            Product("Shaft", ["Saw", "Lathe", "Фреза №2", "Lathe"], "0.25", 20),
            Product("=1+1", ["Фреза №2", 'Drill, 12" > 10"', "Saw"], "1.125", 1250),
            Product("007", ["Lathe"], "0.12345678901234567890123", 0),
        ],
        ["Lathe", "Saw", "Фреза №2", 'Drill, 12" > 10"', "Store"],
        title="Cell A; участок 2",
        loop_length="120.5",
        layout=["Saw", "Store", "Lathe", 'Drill, 12" > 10"', "Фреза №2"],
        objective="max_laps",
        rules=[
            Pin("Saw", 1),
            Avoid("Store", 2),
            Before("Saw", "Lathe"),
            Adjacent("Lathe", "Store"),
        ],
    ),
    "flows": Scenario(
        machines=["0", "Mill"],
        flows=[[0, "5.5"], [2, 0]],
        from_store=["3.5", 0],
        to_store=[0, "3.5"],
    ),
}


@pytest.mark.parametrize("name", FROZEN)
@pytest.mark.parametrize("ending", [".json", ".link", ".en.csv", ".ru.csv"])
def test_version_1_files_and_links_still_open(name, ending):
    """These files are never written again: users hold copies like them."""
    assert read_source(FIXTURES / (name + ending)).scenario == FROZEN[name]


def test_json_numbers_keep_every_digit():
    text = (
        '{"version":1,"products":[{"weight":0.10000000000000000001,"quantity":"2.5","route":[7]}]}'
    )
    scenario = read(text).scenario
    assert scenario.products == (Product("1", ["7"], Decimal("0.10000000000000000001"), "2.5"),)
    assert '"weight": 0.10000000000000000001' in to_json(scenario)


def product(fields):
    return '{"version": 1, "products": [{"name": "Pin", "route": ["A"], ' + fields + "}]}"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"version": 3, "shiny": true}', "This scenario is version 3"),
        ('{"products": []}', 'no "version"'),
        ('{"version": true}', "not a version"),
        (
            product('"wieght": 2'),
            'Product number 1: The key "wieght" is not known. Did you mean "weight"',
        ),
        (product('"qty": 2'), 'The key "qty" is not known'),
        (product('"weight": 1, "weight": 2'), "given twice"),
        (product('"weight": null'), 'Product "Pin", weight: "null"'),
        (product('"weight": NaN'), "not a finite number"),
        (product('"weight": 1e99999999999999999999'), 'Product "Pin", weight'),
        pytest.param(product(f'"weight": {"9" * 9000}'), "out of range", id="digits"),
        ('{"version": 1, "products": [{"route": "A > B"}]}', '"route" must be a list'),
        ('{"version": 1, "products": [{"route": [null]}]}', "not a name"),
        ('{"version": 1, "products": [{"route": ["A"', "breaks off"),
        ('// mine\n{"version": 1}', "Line 1, column 1: JSON allows no comments"),
        ("[1, 2]", "not a scenario"),
        pytest.param("[" * 100_000, "nested more than 16", id="nesting"),
    ],
)
def test_bad_json_is_refused_with_the_cause(text, cause):
    assert cause in refusal(text)


KEYS = st.sampled_from(
    [*json.loads(to_json(FROZEN["cell"])), "flows", "to_store", "route", "type", "site", "machine"]
)
ANYTHING = st.recursive(
    st.sampled_from([None, True, 1, -1, 0.5, "A", "pin", ""]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=8,
)


@given(st.sampled_from(list(FROZEN.values())), KEYS, ANYTHING)
def test_any_value_under_any_key_gives_a_scenario_or_our_own_error(scenario, key, value):
    try:
        outcome = from_document({**json.loads(to_json(scenario)), key: value}).machines
    except InputError as error:
        outcome = error.message.text("ru")
    assert outcome


def link_of(content, window=15):
    packer = zlib.compressobj(wbits=window)
    code = base64.urlsafe_b64encode(packer.compress(content) + packer.flush())
    return "#v1." + code.decode()


@pytest.mark.parametrize(
    "mangle",
    [
        lambda link: link.partition("#")[2],
        lambda link: f"<{link}>",
        lambda link: f"({link}).",
        lambda link: link.replace("#", "%23").replace("-", "%2D"),
        lambda link: f"https://example.org/safe?url={quote(link, safe='')}&data=1",
        lambda link: "\r\n> ".join(link[at : at + 60] for at in range(0, len(link), 60)),
    ],
)
def test_a_link_survives_chat_and_mail(paper, mangle):
    link = to_link(paper, "https://example.org/loop/?lang=ru&tab=method")
    assert read_source(mangle(link)).scenario == paper


def test_a_link_may_be_raw_deflate_with_padding(paper):
    assert from_link(link_of(to_json(paper).encode(), window=-15)) == paper


def test_a_link_cut_anywhere_says_so(paper):
    link = to_link(paper)
    for length in range(2, len(link)):
        with pytest.raises(InputError, match="cut short"):
            from_link(link[:length])


def test_a_link_with_a_changed_letter_is_never_another_scenario(paper):
    link = to_link(paper)
    for at in range(4, len(link) - 1):
        try:
            scenario = from_link(link[:at] + "AB"[link[at] == "A"] + link[at + 1 :])
        except InputError:
            scenario = paper
        assert scenario == paper


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ("#v2.AAAA", "version 2"),
        ("https://example.org/loop/", "holds no scenario"),
        ("#v1.____________", "damaged"),
        (link_of(b"not json"), "damaged"),
        (link_of(b'{"version":1}'), "no products"),
    ],
)
def test_each_bad_link_has_its_own_message(link, cause):
    with pytest.raises(InputError, match=cause):
        from_link(link)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: link_of(bytes(51 * 2**20)), "at most 50 MB"),
        (lambda: bytes(50 * 2**20 + 1), "larger than 50 MB"),
        (lambda: "1001\n0 0", "more than 1,000 machines"),
        (lambda: "route\n" + ">".join(map(str, range(1, 1002))), "more than 1,000 machines"),
        (lambda: "route\n" + "A>B\n" * 50_001, "more than 50,000 products"),
        (lambda: "route\n" + "A>B>" * 600_000, "more than 1,000,000 steps"),
        (lambda: "a," * 70_000, "more than 65,536 columns"),
    ],
)
def test_input_past_a_limit_is_refused(content, cause):
    assert cause in refusal(content())
