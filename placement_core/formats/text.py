"""Bytes to text: by the file's own mark where it has one, and otherwise by its letters."""

import codecs
import re

from placement_core.model.messages import InputError, excerpt

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
_SAMPLE_BYTES = 200_000
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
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
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b]")


def decode(content: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the name of its encoding.

    >>> decode("Пила;Токарный".encode("cp1251")), decode("Säge".encode("cp1252"))
    (('Пила;Токарный', 'Windows-1251'), ('Säge', 'Windows-1252'))
    """
    encoding = encoding or _marked(content) or _wide(content) or _narrow(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        if b"\0" in content and not encoding.upper().startswith(("UTF-16", "UTF-32")):
            raise InputError("file.not_text") from None
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError("file.bad_bytes", line=str(line), encoding=encoding) from None
    except (LookupError, ValueError):
        raise InputError("file.unknown_encoding", encoding=excerpt(encoding)) from None
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if _CONTROL.search(text):
        raise InputError("file.not_text")
    return text, encoding


def _marked(content: bytes) -> str | None:
    return next((name for mark, name in _MARKS if content.startswith(mark)), None)


def _wide(content: bytes) -> str | None:
    """UTF-16 with no mark: the high byte is 0 in a Latin letter and 4 in a Cyrillic one."""
    for name, high in (("UTF-16LE", content[1:2000:2]), ("UTF-16BE", content[0:2000:2])):
        if 0 in high and 2 * (high.count(0) + high.count(4)) > len(high):
            return name
    return None


def _narrow(content: bytes) -> str:
    first = _NOT_ASCII.search(content)
    if first is None:
        return "UTF-8"
    try:
        content.decode("UTF-8")
    except UnicodeDecodeError:
        start = max(0, first.start() - 1)
        sample = content[start : start + _SAMPLE_BYTES]
        stray = len(_NOT_ASCII.findall(_UTF8_LETTER.sub(b"", sample)))
        # Mostly sound UTF-8 is damaged UTF-8: a code page would garble every name in it.
        if 2 * stray >= len(_NOT_ASCII.findall(sample)):
            code_page = _code_page(sample)
            return code_page if b"\0" in content else _checked(code_page, content, start)
    return "UTF-8"


def _checked(code_page: str, content: bytes, start: int) -> str:
    """Any bytes decode in a code page, but those of another one, such as GBK, make no words."""
    text = content[start : start + _SAMPLE_BYTES].decode(code_page, "replace")
    words = dict.fromkeys(re.findall(r"[^\x00-\x7f]+", _SIGNS.sub(" ", text)))
    garbled = [word for word in words if not _SOUND_WORD[code_page].fullmatch(word)]
    if 3 * len(garbled) > len(words):
        line = content.count(b"\n", 0, start + text.index(garbled[0])) + 1
        raise InputError(
            "file.other_encoding", line=str(line), value=excerpt(garbled[0]), encoding=code_page
        )
    return code_page


def _code_page(sample: bytes) -> str:
    """Russian words are all high bytes; a Western word has one or two among plain letters."""
    cyrillic = sum(map(len, _CYRILLIC_WORD.findall(sample)))
    accented = len(_ACCENTED_WORD.findall(sample))
    if cyrillic or accented:
        return "Windows-1251" if cyrillic >= accented else "Windows-1252"
    # Lone letters, as in "Т1 > Ф2", unless they are only the signs Ø, × and ø.
    return "Windows-1251" if re.search(rb"[\xc0-\xd6\xd9-\xdf]", sample) else "Windows-1252"
