"""Exact decimals, and their scaling to integers and back.

`Decimal` arithmetic rounds to its context's precision, so none is done: decimals become integers
with a shared count of decimal places, and only the answer becomes a decimal again.
"""

from collections.abc import Callable
from decimal import Context, Decimal, InvalidOperation
from typing import TYPE_CHECKING, SupportsFloat, TypeAlias

from placement_core.model.limits import MAX_DIGITS, MAX_EXPONENT
from placement_core.model.messages import InputError, excerpt

if TYPE_CHECKING:
    from fractions import Fraction

Number: TypeAlias = Decimal | str | SupportsFloat

ZERO = Decimal(0)
_SURELY_WITHIN_LIMITS = 10 ** min(MAX_DIGITS, MAX_EXPONENT)


def amount(value: object) -> Decimal:
    """A finite number that is not negative. A float means the decimal that it prints as.

    >>> amount(0.1), amount("2.50"), amount("1e3")
    (Decimal('0.1'), Decimal('2.5'), Decimal('1000'))
    """
    if type(value) is int and 0 <= value < _SURELY_WITHIN_LIMITS:
        return Decimal(value) if value else ZERO
    number = _parse(value)
    if not number.is_finite():
        raise InputError("number.not_finite", value=excerpt(value))
    if not number:
        return ZERO
    negative, digits, exponent = number.as_tuple()
    if abs(number.adjusted()) > MAX_EXPONENT:
        raise InputError("number.out_of_range", value=excerpt(number), most=MAX_EXPONENT)
    if negative:
        raise InputError("number.negative", value=excerpt(value))
    significant = len(bytes(digits).rstrip(b"\0"))
    if significant > MAX_DIGITS:
        raise InputError("number.too_long", value=excerpt(number), most=MAX_DIGITS)
    if exponent == 0 or (significant == len(digits) and int(exponent) < 0):
        return number
    trimmed = Decimal((0, digits[:significant], int(exponent) + len(digits) - significant))
    return from_units(*to_units(trimmed))


def to_units(number: Decimal | int) -> tuple[int, int]:
    """The integer and the count of decimal places that make up `number`.

    >>> to_units(Decimal("0.25"))
    (25, 2)
    """
    if isinstance(number, int):
        return number, 0
    places = max(0, -int(number.as_tuple().exponent))
    numerator, denominator = number.as_integer_ratio()
    return numerator * 10**places // denominator, places


def from_units(units: int, places: int) -> Decimal:
    """`units` / 10^`places`, with no trailing zeros after the point.

    >>> from_units(30700, 2)
    Decimal('307')
    """
    while places and units % 10 == 0:
        units //= 10
        places -= 1
    return Decimal(f"{units}e-{places}") if places else Decimal(units)


def multiply(first: Decimal, second: Decimal | int) -> Decimal:
    (first_units, first_places), (second_units, second_places) = to_units(first), to_units(second)
    return from_units(first_units * second_units, first_places + second_places)


def divide(number: Decimal, by: Decimal | int) -> Decimal:
    """Exactly if the quotient has an end, and otherwise to 15 significant digits.

    >>> divide(Decimal(1), 1024), divide(Decimal(200), 3)
    (Decimal('0.0009765625'), Decimal('66.6666666666667'))
    """
    divisor, shift = to_units(by)
    number = multiply(number, 10**shift)
    units, places = to_units(number)
    more = divisor.bit_length()  # no fewer than its factors of 2 or of 5
    quotient, remainder = divmod(units * 10**more, divisor)
    if remainder:
        return from_units(*to_units(Context(prec=15).divide(number, divisor)))
    return from_units(quotient, places + more)


def to_decimal(number: "Fraction") -> Decimal:
    """Exactly if it has an end, and otherwise to 15 significant digits."""
    return divide(Decimal(number.numerator), number.denominator)


def add(first: Decimal, second: Decimal) -> Decimal:
    return subtract(first, second.copy_negate())


def subtract(first: Decimal, second: Decimal) -> Decimal:
    (first_units, first_places), (second_units, second_places) = to_units(first), to_units(second)
    return from_units(
        first_units * 10**second_places - second_units * 10**first_places,
        first_places + second_places,
    )


def percent(part: Decimal, whole: Decimal) -> Decimal:
    """`part` as a percentage of `whole`, for display: one decimal place, or as many as it takes
    for a share that is not zero to show.

    >>> percent(Decimal(27), Decimal(334)), percent(Decimal(1), Decimal(30000))
    (Decimal('8.1'), Decimal('0.003'))
    """
    if not part or not whole:
        return ZERO
    share = 100 * part / whole
    return (
        from_units(*to_units(round(share, max(1, -share.adjusted())))) if share < 10**20 else share
    )


def rounded(
    number: "Fraction", digits: int, to_whole: Callable[["Fraction"], int] = round
) -> Decimal:
    """A fraction to show: this many significant digits, or all that stand before the point.

    >>> from fractions import Fraction
    >>> rounded(Fraction(100, 3), 4), rounded(Fraction(100_000, 3), 4)
    (Decimal('33.33'), Decimal('33333'))
    """
    places = max(0, digits - 1 - Context().divide(number.numerator, number.denominator).adjusted())
    return from_units(to_whole(number * 10**places), places)


def _parse(value: object) -> Decimal:
    if isinstance(value, Decimal):
        return value
    if type(value) is int:
        return Decimal(value)
    if not isinstance(value, bool):
        text = str(value).strip()
        # Decimal would also take "1_000" and the digits of other scripts.
        if text.isascii() and "_" not in text:
            try:
                return Decimal(text)
            except InvalidOperation:
                pass
    raise InputError("number.not_a_number", value=excerpt(value))
