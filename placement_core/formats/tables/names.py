"""Names in cells: tidied, told from blanks and spreadsheet errors, and spelt one way."""

import re
from collections.abc import Callable

from placement_core.formats.route_text import STORE_NAMES, Verbatim, name_key, quoted, tidy
from placement_core.formats.tables.captions import is_total
from placement_core.formats.tables.sheet import DateCell
from placement_core.formats.tables.times import MONTH
from placement_core.model.limits import MAX_MACHINES
from placement_core.model.messages import InputError, Message, excerpt, say
from placement_core.model.validation import some, valid_name

NOT_CALCULATED = "#FORMULA!"
# The steps that a product takes at one machine: "2", "2, 4", "2.0" out of pandas, or "2(0.5)" with
# its time.
_VISIT = r"([0-9]{1,7})(?:\.0| ?\([0-9.,]+\))?"
VISITS = re.compile(rf"{_VISIT}(?:[,;/& ]+{_VISIT})*")

_BLANKS = frozenset(("", "-", "--", "–", "—", "n/a", "N/A", "NULL", "null", "NaN", "nan", "None"))
_SHEET_ERROR = re.compile(r"#(N/A|Н/Д|[A-ZА-Я/0]{3,8}[!?]|#{2,})")
_DATE = re.compile(
    r"[0-9]{1,2}([./])[0-9]{1,2}\1(?:[0-9]{2}|(?:19|20)[0-9]{2})(?: [0-9:]+)?"
    r"|(?:19|20)[0-9]{2}([-/])[01]?[0-9]\2[0-3]?[0-9](?:[ T][0-9:]+)?"
    r"|[0-3]?[0-9]-[0-3]?[0-9]-(?:19|20)[0-9]{2}"
    rf"|[0-9]{{1,2}}[-. ]{MONTH}(?:[-. ][0-9]{{2,4}})?|(?:{MONTH})[-.][0-9]{{2,4}}",
    re.IGNORECASE,
)
_SHORT_WORDS = re.compile(r"[^\W\d]{5}")
_IN_QUOTES = re.compile(r'=?"((?:[^"]|"")*+)"')
_ESCAPE = re.compile(r"\\u([0-9a-f]{4})")
_UNWRITABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]|\\(?=u[0-9a-f]{4})|_(?=x0|x[0-9A-F]{4}_)|x(?=005F_)"
)
_SAFE = re.compile(r"[^\W_][^\"<>→⇒➔➜➝⟶⇨►▶,;|]*")
# Excel keeps a whole number of up to 11 digits, but rewrites 007, 1-2, 1E5, 5 pm and Mar 5.
_WHOLE = re.compile("[1-9][0-9]{0,10}")
_REWRITTEN = re.compile(
    rf"\d(?:[\W\d]|[eеtг]|[ap]m?\b|р(?:уб)?\b|{MONTH})*+|{MONTH}\W*\d[\W\d]*|true|false|истина|ложь",
    re.IGNORECASE,
)


def is_blank(cell: str) -> bool:
    return cell in _BLANKS


def visits_in(cell: str) -> list[int]:
    return list(map(int, re.findall(_VISIT, cell)))


def is_date(cell: str) -> bool:
    """What Excel makes of a route such as 1-2-3. "Marking-10" only starts like a month."""
    return isinstance(cell, DateCell) or bool(
        _DATE.fullmatch(cell) and not _SHORT_WORDS.search(cell)
    )


def check_calculated(cell: str) -> None:
    if cell == NOT_CALCULATED:
        raise InputError("cell.not_calculated")
    if _SHEET_ERROR.fullmatch(cell):
        raise InputError("cell.sheet_error", value=excerpt(cell))


def name_in(cell: str) -> str:
    """The name that a cell holds: as it stands if it is in quotes, and otherwise tidied."""
    if match := _IN_QUOTES.fullmatch(cell):
        return unescaped(match[1].replace('""', '"'))
    check_calculated(cell)
    # Other programs guard a cell that looks like a formula with an apostrophe.
    return tidy(cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell)


def unescaped(name: str) -> Verbatim:
    def letter(code: re.Match[str]) -> str:
        return code[0] if "d800" <= code[1] <= "dfff" else chr(int(code[1], 16))

    return Verbatim(_ESCAPE.sub(letter, name))


def cell_for(name: str, *, always_quote: bool = False) -> str:
    """A name as a cell that a spreadsheet leaves as text, and `name_in` reads back unchanged.

    >>> print(cell_for("Lathe 2"), cell_for("=1+1"), cell_for("007"), cell_for("Store"))
    Lathe 2 "=1+1" "007" "Store"
    """
    misread = name_key(name) in STORE_NAMES or is_blank(name) or is_total(name) or is_date(name)
    unsafe = not _SAFE.fullmatch(name) or name != tidy(name) or _UNWRITABLE.search(name)
    rewritten = _REWRITTEN.fullmatch(name) and not _WHOLE.fullmatch(name)
    if always_quote or misread or unsafe or rewritten or re.search(r"\([0-9.]", name):
        return quoted(_UNWRITABLE.sub(lambda letter: f"\\u{ord(letter[0]):04x}", name))
    return name


class Spellings:
    """Names that differ only in case or spacing are one thing, spelt as it first was."""

    def __init__(self, key: Callable[[str], str] = name_key) -> None:
        self._key = key
        self._by_key: dict[str, str] = {}
        self._merged: dict[str, str] = {}

    @property
    def names(self) -> list[str]:
        """Those that stood in no quotes."""
        return list(self._by_key.values())

    def of(self, name: str) -> str:
        if isinstance(name, Verbatim):
            return name
        first = self._by_key.setdefault(self._key(name), name)
        if first != name:
            self._merged[name] = first
        return first

    def notes(self, key: str) -> list[Message]:
        pairs = [f'{other}" = "{first}' for other, first in self._merged.items()]
        return [say(key, names=some(pairs))] if pairs else []


class Machines(Spellings):
    def __init__(self) -> None:
        super().__init__()
        self._seen: dict[str, str] = {}

    def step(self, name: str) -> str:
        """The machine that a piece of a route names."""
        if isinstance(name, Verbatim):
            return Verbatim(valid_name(unescaped(name), say("scenario.a_machine")))
        if name not in self._seen:
            check_calculated(name)
            # A column with gaps comes out of pandas as 1.0, 2.0, …
            whole = re.fullmatch(r"([0-9]+)\.0", name)
            clean = valid_name(whole[1] if whole else tidy(name), say("scenario.a_machine"))
            self._seen[name] = self.of(clean)
            if len(self._by_key) > MAX_MACHINES + len(STORE_NAMES):
                raise InputError("scenario.too_many_machines", most=MAX_MACHINES)
        return self._seen[name]

    def cell(self, cell: str) -> str:
        """The machine that a whole cell names."""
        if isinstance(cell, DateCell):
            raise InputError("cell.date_for_machine", value=cell.removesuffix(" 00:00:00"))
        name = name_in(cell)
        if isinstance(name, Verbatim):
            return Verbatim(valid_name(name, say("scenario.a_machine")))
        return self.step(name)
