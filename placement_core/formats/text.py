"""Bytes to text: by the file's own mark where it has one, and otherwise by its letters."""

import codecs
import re

from placement_core.formats.code_pages import code_page_of, decoded
from placement_core.model.messages import InputError, excerpt

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
_SAMPLE_BYTES = 100_000
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_UTF8_LETTER = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b]")
_PADDING = re.compile(r'(?<!\0)\0{1,255}+(?= *+(?:[,;|"\t\r\n]|$))')


def decode(content: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the name of its encoding.

    >>> decode("Пила;Токарный".encode("cp1251")), decode("Säge".encode("cp1252"))
    (('Пила;Токарный', 'Windows-1251'), ('Säge', 'Windows-1252'))
    """
    encoding = encoding or _marked(content) or _wide(content) or _narrow(content)
    try:
        text = decoded(content, encoding)
    except UnicodeDecodeError as error:
        if b"\0" in content and not encoding.upper().startswith(("UTF-16", "UTF-32")):
            raise InputError("file.not_text") from None
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError("file.bad_bytes", line=str(line), encoding=encoding) from None
    except (LookupError, ValueError):
        raise InputError("file.unknown_encoding", encoding=excerpt(encoding)) from None
    # DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return _without_controls(text), encoding


def _without_controls(text: str) -> str:
    """Exports of fixed width pad cells with NULs. What has many control characters is no text."""
    if _CONTROL.search(text):
        text = _PADDING.sub("", text)
    if stray := _CONTROL.search(text):
        stretch = text[stray.start() :][:2000]
        if len(_CONTROL.findall(stretch)) > 1 + len(stretch) // 50 or stray.start() < 8:
            raise InputError("file.not_text")
        line = text.count("\n", 0, stray.start()) + 1
        raise InputError("file.control", line=str(line), code=f"U+{ord(stray[0]):04X}")
    return text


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
        end = content.find(b"\n", start + _SAMPLE_BYTES, start + 2 * _SAMPLE_BYTES)
        sample = content[start : end if end > 0 else start + 2 * _SAMPLE_BYTES]
        stray = len(_NOT_ASCII.findall(_UTF8_LETTER.sub(b"", sample)))
        # Mostly sound UTF-8 is damaged UTF-8: a code page would garble every name in it.
        if 2 * stray >= len(_NOT_ASCII.findall(sample)):
            if _CONTROL.search(sample.replace(b"\0", b"").decode("latin_1").rstrip("\x1a")):
                raise InputError("file.not_text") from None
            return code_page_of(sample, content.count(b"\n", 0, start) + 1)
    return "UTF-8"
