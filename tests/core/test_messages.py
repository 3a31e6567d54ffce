"""The catalogues of the core and of the page, which share one set of keys."""

import json
import re
from collections import Counter
from decimal import Decimal

import pytest

from placement_core.model.messages import LANGUAGES, say
from placement_core.model.units import in_laps
from tools.environment import ROOT

PLURAL_FORMS = {"en": {"one", "other"}, "ru": {"one", "few", "many", "other"}}


def entries(language, tops=("placement_core", "web")):
    files = [path for top in tops for path in (ROOT / top / "locales" / language).iterdir()]
    return [entry for path in files for entry in json.loads(path.read_text("utf-8")).items()]


def forms(entry):
    return [entry] if isinstance(entry, str) else list(entry.values())


def fields(entry):
    return {name for text in forms(entry) for name in re.findall(r"\{(\w+)\}", text)} - {"count"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_language_has_every_message_once_with_its_fields_and_plural_forms(language):
    english, own = dict(entries("en")), entries(language)
    assert Counter(key for key, _ in own) == Counter(set(english))
    for key, entry in own:
        assert all(forms(entry)), key
        assert fields(entry) == fields(english[key]), key
        assert isinstance(entry, str) or set(entry) == PLURAL_FORMS[language], key


def test_no_russian_sentence_is_left_in_english():
    sentences = [(key, text) for key, entry in entries("ru") for text in forms(entry)]
    english = re.compile(r"[a-z]{3,} [a-z]{2,} [a-z]{3,}")
    assert [key for key, text in sentences if english.search(text) and text.isascii()] == []


@pytest.mark.parametrize(
    ("top", "ending", "catalogues"),
    [("placement_core", "py", ["placement_core"]), ("web", "js", ["placement_core", "web"])],
)
def test_every_key_that_the_code_asks_for_is_in_the_catalogue(top, ending, catalogues):
    keys = set(dict(entries("en", catalogues)))
    code = "\n".join(path.read_text("utf-8") for path in (ROOT / top).rglob(f"*.{ending}"))
    calls = re.findall(r"\b(?:say|t|InputError)\(([^(),]*)", code)
    whole = {key for call in calls for key in re.findall(r'(?<!f)"(\w+\.[\w.-]+)"', call)}
    stems = {stem for call in calls for stem in re.findall(r'(?:f"|`)(\w+\.[\w.]*)\$?\{', call)}
    assert len(whole) > 50
    assert whole - keys == set()
    assert [stem for stem in stems if not any(key.startswith(stem) for key in keys)] == []


@pytest.mark.parametrize(
    ("count", "words"),
    [
        (1, "1 станок"),
        (3, "3 станка"),
        (11, "11 станков"),
        (21, "21 станок"),
        (1012, "1\xa0012 станков"),
    ],
)
def test_russian_counts_take_their_plural_form(count, words):
    assert words in say("scenario.left_out", count=count, machines=["A"]).text("ru")


def test_the_russian_unit_agrees_with_its_number():
    worded = [in_laps(number, "kg").text("ru") for number in (51, 334, 307)]
    assert worded == ["51 кг·виток", "334 кг·витка", "307 кг·витков"]


def test_numbers_are_local_and_names_are_left_alone():
    assert in_laps(Decimal("1234.5"), "kg").text("ru") == "1\xa0234,5 кг·витка"
    assert '"{1234.5}"' in say("scenario.empty_route", product="{1234.5}").text()
