"""Recognising a figure as the interest for a whole number of days, whatever the dates say."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from calculator import limits
from calculator.interest import formula
from calculator.interest.rules import Rules

_YEARS = (365, 360)
_LEAST_PER_DIEM = 50  # In units. With less, many a wrong figure is a whole number of days.


class WholeDays(NamedTuple):
    days: int
    year: int


def whole_days(balance: Decimal, rate: Decimal, figure: Decimal, plain: Rules) -> WholeDays | None:
    """The days of simple interest that give the figure, with the per diem exact or in cents."""
    for rules in (plain, replace(plain, round_per_diem=plain.nearest_unit)):
        for year in _YEARS:
            per_diem = formula.per_diem(balance, rate, Decimal(year), rules)
            days = round(figure / per_diem) if per_diem >= _LEAST_PER_DIEM * rules.unit else 0
            if 0 < days <= limits.MAX_DAYS and rules.nearest_unit(per_diem * days) == figure:
                return WholeDays(days, year)
    return None
