"""Numbers as people write them: with a decimal point or comma, and with thousands set apart."""

import re
from decimal import Decimal

from placement_core.model.decimals import amount
from placement_core.model.messages import InputError, excerpt

_LONGEST = 200
_PLAIN = str.maketrans("−０１２３４５６７８９．，", "-0123456789.,")
_SPACES = " \u00a0\u202f\u2009'’"


def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{_SPACES}]\d{{3}})+|[1-9]\d{{0,2}}(?:[{thousands}]\d{{3}})+"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if thousands == "," else ""
    return re.compile(
        rf"([-+]?)(?=[{decimal}]?\d)({grouped}{lakhs}|\d*)(?:[{decimal}](\d*))?([eE][-+]?\d+)?",
        re.ASCII,
    )


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


def spellings(text: str) -> dict[str, str]:
    """For each decimal mark under which the text is a number, that number written plainly.

    >>> spellings("1,250"), spellings("1 250,5"), spellings("12 pcs")
    ({'.': '1250', ',': '1.250'}, {',': '1250.5'}, {})
    """
    text = text.strip() if text.isascii() else text.strip().translate(_PLAIN)
    found = {}
    for mark, grammar in _GRAMMARS.items():
        if len(text) <= _LONGEST and (match := grammar.fullmatch(text)):
            sign, whole, fraction, exponent = match.groups("")
            digits = "".join(filter(str.isdecimal, whole)) or "0"
            found[mark] = f"{sign}{digits}{'.' if fraction else ''}{fraction}{exponent}"
    return found


def parse_number(text: str, language: str = "en") -> Decimal:
    """A number typed in a cell. Either decimal mark will do; the language settles "1,250".

    >>> parse_number("0,25", "en"), parse_number("1,250", "en"), parse_number("1,250", "ru")
    (Decimal('0.25'), Decimal('1250'), Decimal('1.25'))
    """
    if not text.strip():
        raise InputError("file.blank_number")
    # Russian never sets thousands apart with a point, so "1.250" is a fraction in both languages.
    return number_with(text, "," if language == "ru" and "," in text else ".")


def number_with(text: str, mark: str) -> Decimal:
    """The number, read with this decimal mark if it can be and otherwise with the other."""
    found = spellings(text)
    if found:
        return amount(found.get(mark) or next(iter(found.values())))
    amount(text)  # Has the better message for "NaN", "inf" and a thousand digits.
    raise InputError("number.not_a_number", value=excerpt(text))


def plain(number: Decimal, mark: str = ".") -> str:
    """Every digit, with no exponent and no grouping."""
    return f"{number:f}".replace(".", mark)
