"""Rounding, and the precision of everything that cannot be an exact fraction."""

import decimal
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import cache, wraps
from typing import ParamSpec, TypeVar

from calculator.limits import RESULT_LIMIT
from calculator.problems import Refusal

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")

# 76 digits is the most that a Decimal holds without a second allocation.
PRECISE = decimal.Context(prec=76, rounding=decimal.ROUND_HALF_EVEN)
# Digits past here are noise from division and powers. Dropping them makes a half exact again.
_NOISE_FLOOR = Decimal(1).scaleb(-45)
_MAX_EXACT_PLACES = 18


class Mode(StrEnum):
    HALF_UP = "half-up"
    HALF_EVEN = "half-even"
    UP = "up"
    DOWN = "down"


_DECIMAL_MODES = {
    Mode.HALF_UP: decimal.ROUND_HALF_UP,
    Mode.HALF_EVEN: decimal.ROUND_HALF_EVEN,
    Mode.UP: decimal.ROUND_UP,
    Mode.DOWN: decimal.ROUND_DOWN,
}
_WORDING = {
    Mode.HALF_UP: "rounded to {}",
    Mode.HALF_EVEN: "rounded to {}, halves to even",
    Mode.UP: "rounded up to {}",
    Mode.DOWN: "rounded down to {}",
}


@dataclass(frozen=True, slots=True)
class Rounding:
    places: int
    mode: Mode = Mode.HALF_UP

    def __call__(self, value: Fraction | Decimal) -> Decimal:
        figure = value if isinstance(value, Decimal) else to_decimal(value)
        try:
            settled = figure.quantize(_NOISE_FLOOR, None, PRECISE)
        except decimal.InvalidOperation:
            raise Refusal(RESULT_LIMIT) from None
        result = settled.quantize(_unit(self.places), _DECIMAL_MODES[self.mode], PRECISE)
        return result if result else result.copy_abs()

    @property
    def unit(self) -> Decimal:
        return _unit(self.places)

    def __str__(self) -> str:
        target = f"{self.places} decimals" if self.places else "a whole number"
        return _WORDING[self.mode].format(target)


@cache
def _unit(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)


def to_decimal(value: Fraction | Decimal) -> Decimal:
    if isinstance(value, Decimal):
        return value
    return PRECISE.divide(value.numerator, value.denominator)


def is_short(value: Fraction) -> bool:
    """Whether the value can be printed in full."""
    return not 10**_MAX_EXACT_PLACES % value.denominator


def with_places(value: Decimal, places: int) -> Decimal:
    """The same value with no more trailing zeros than `places` asks for."""
    padded = value.quantize(_unit(places), None, PRECISE)
    return padded if padded == value else value.normalize(PRECISE)


def shortened(value: Fraction | Decimal, digits: int, min_places: int = 0) -> Decimal:
    """The value to `digits` significant digits, and to at least `min_places` decimals."""
    figure = to_decimal(value)
    return Rounding(min(max(digits - 1 - figure.adjusted(), min_places), 40))(figure)


def precisely(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """Run a function's Decimal arithmetic at full precision, whatever the caller's context."""

    @wraps(function)
    def wrapper(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Returned:
        with decimal.localcontext(PRECISE):
            return function(*args, **kwargs)

    return wrapper
