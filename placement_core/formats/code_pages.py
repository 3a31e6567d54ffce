"""Which code page a file that is not Unicode is in, going by whether its letters make words."""

import re
from contextlib import suppress
from importlib import import_module

from placement_core.formats.reading import ReadOptions
from placement_core.formats.refusal import ReadError
from placement_core.model.messages import excerpt

# The names that the page offers, each with its module in `encodings`.
CODE_PAGES = {
    **{f"Windows-{number}": f"cp{number}" for number in range(1250, 1259)},
    **{f"CP{number}": f"cp{number}" for number in (437, 850, 852, 866, 874, 932, 949, 950)},
    **{"KOI8-R": "koi8_r", "Mac-Cyrillic": "mac_cyrillic", "Mac-Roman": "mac_roman"},
    "GB18030": "gb18030",
}

_CYRILLIC_WORD = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{2,}+(?![A-Za-z])")
_ACCENTED_WORD = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")
_SIGNS = re.compile(r"[\s«»„“”‘’–—…•·№°×]|[±€£§®©™²³¼½¾](?![^\W\d])")
_UPPER, _LOWER = "[А-ЯЁІЇЄЎ]", "[а-яёіїєў]"
# Capitals stand where a writer puts them: "ЧПУ", "Пила", "кВт", "РабочийЦентр".
_SOUND_WORD = {
    "Windows-1251": re.compile(
        rf"{_LOWER}?{_UPPER}*+{_LOWER}++|(?:{_UPPER}*+{_LOWER}{{2,}}+)*+{_UPPER}*+|µ"
    ),
    "Windows-1252": re.compile("[À-ÿŒœŠšŽžªºµ]{1,3}"),
}
_COMMON_LETTERS = re.compile("[оеаинтсрлвк]", re.IGNORECASE)
# The bytes of the everyday letters of Korean, Chinese (twice) and Japanese.
_TWO_BYTES = {
    "CP949": rb"[\xb0-\xc8][\xa1-\xfe]",
    "GB18030": rb"[\xa1-\xa3\xb0-\xf7][\xa1-\xfe]",
    "CP950": rb"[\xa1-\xf9][\x40-\x7e\xa1-\xfe]",
    "CP932": rb"[\x81-\x9f\xe0-\xea][\x40-\xfc]",
}
_MOST_OFFERED = 3


def decoded(content: bytes, encoding: str) -> str:
    """The page starts with few codecs, and only a failed import makes it send for the rest."""
    if encoding in CODE_PAGES:
        import_module(f"encodings.{CODE_PAGES[encoding]}")
    return content.decode(CODE_PAGES.get(encoding, encoding))


def code_page_of(sample: bytes, first_line: int) -> str:
    """Windows-1251 or 1252. Any bytes decode in them, but those of another make no words."""
    code_page = _likelier(sample)
    text = sample.decode(code_page, "replace")
    words, garbled = _words(text), _garbled(text, code_page)
    is_asian = _is_wholly("CP949", sample) or (garbled and _is_wholly("GB18030", sample))
    is_koi = (
        _commonness(sample.decode("koi8_r")) > _commonness(text) + 0.25 and len("".join(words)) > 11
    )
    if 3 * len(garbled) > len(words) or is_asian or (is_koi and code_page == "Windows-1251"):
        word = (garbled or words or [text.strip()])[0]
        line = first_line + text.count("\n", 0, text.index(word))
        error = ReadError(
            "file.other_encoding", line=str(line), value=excerpt(word), encoding=code_page
        )
        raise error.offering(
            *(ReadOptions(encoding=name) for name in _others(sample)[:_MOST_OFFERED])
        )
    return code_page


def _likelier(sample: bytes) -> str:
    """Russian words are all high bytes; a Western word has one or two among plain letters."""
    cyrillic = sum(map(len, _CYRILLIC_WORD.findall(sample)))
    accented = len(_ACCENTED_WORD.findall(sample))
    if cyrillic or accented:
        return "Windows-1251" if cyrillic >= accented else "Windows-1252"
    # Lone letters, as in "Т1 > Ф2", unless they are only the signs Ø, × and ø.
    return "Windows-1251" if re.search(rb"[\xc0-\xd6\xd9-\xdf]", sample) else "Windows-1252"


def _others(sample: bytes) -> list[str]:
    """The other code pages in which the sample makes words, the likeliest first."""
    texts = {}
    for name in ("CP866", "KOI8-R", *_TWO_BYTES, "Windows-1250", "Windows-1254", "CP850"):
        with suppress(UnicodeDecodeError):
            texts[name] = decoded(sample, name)
    russian = [
        name
        for name in ("CP866", "KOI8-R")
        if not _garbled(texts[name], "Windows-1251") and _commonness(texts[name]) > 0.45
    ]
    asian = [name for name in _TWO_BYTES if name in texts and _is_wholly(name, sample)]
    latin = [
        name
        for name in ("Windows-1250", "Windows-1254", "CP850")
        if name in texts and all(word.isalpha() and len(word) < 4 for word in _words(texts[name]))
    ]
    is_latin = _likelier(sample) == "Windows-1252" and not re.search(rb"[\x80-\xff]{3}", sample)
    return latin + russian + asian if is_latin else russian + asian + latin


def _is_wholly(code_page: str, sample: bytes) -> bool:
    return re.sub(_TWO_BYTES[code_page], b"", sample).isascii()


def _words(text: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"[^\x00-\x7f]+", _SIGNS.sub(" ", text))))


def _garbled(text: str, code_page: str) -> list[str]:
    return [word for word in _words(text) if not _SOUND_WORD[code_page].fullmatch(word)]


def _commonness(text: str) -> float:
    """The share of the letters that are among the commonest in Russian, where it is about 0.7."""
    letters = "".join(_words(text))
    return len(_COMMON_LETTERS.findall(letters)) / max(len(letters), 1)
