"""Operations that let one formula run on bare Decimals or on expressions.

Decimals are for speed over thousands of rows. Expressions give the working and the spreadsheet.
Decimals are compared directly, since `min` and `max` take twice as long.
"""

from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from calculator.working.expression import Constant, Expr, Kind, Operation, Rounded, Step
from calculator.working.rounding import Rounding, to_decimal

Number = TypeVar("Number", Decimal, Expr)

_ZERO = Decimal(0)


def zero_like(value: Number) -> Number:
    if isinstance(value, Decimal):
        return _ZERO
    return Constant(0)


def constant_like(value: Number, constant: Fraction | int) -> Number:
    if isinstance(value, Decimal):
        return to_decimal(Fraction(constant))
    return Constant(constant)


def is_above(value: Number, limit: Number) -> Number:
    """1 if the value is above the limit and otherwise 0, so that a formula needs no branch."""
    if isinstance(value, Decimal):
        return Decimal(value > limit)
    return Operation("above", value, limit)


def greatest(first: Number, second: Number) -> Number:
    if isinstance(first, Decimal):
        return second if second > first else first
    return Operation("max", first, second)


def least(first: Number, second: Number) -> Number:
    if isinstance(first, Decimal):
        return second if second < first else first
    return Operation("min", first, second)


def at_least_zero(value: Number) -> Number:
    if isinstance(value, Decimal):
        return _ZERO if value < _ZERO else value
    return Operation("max", value, 0)


def rounded(value: Number, rounding: Rounding) -> Number:
    if isinstance(value, Decimal):
        return rounding(value)
    return Rounded(value, rounding)


def named(symbol: str, label: str, value: Number, kind: Kind = Kind.NUMBER) -> Number:
    if isinstance(value, Decimal):
        return value
    return Step(symbol, label, value, kind)
