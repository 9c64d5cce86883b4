"""The ways institutions work out interest, how usual each is, and when a match could be chance."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from calculator.interest.day_counts import MONTHS_365
from calculator.interest.rules import DAILY_RATE_ROUNDINGS, PER_DIEM_ROUNDINGS, Rules
from calculator.working.rounding import Mode, Rounding

# A departure from the plain formula, as a name and a value. Most name a calculator's field.
Choice = tuple[str, str]
Choices = tuple[Choice, ...]

FLAT_MONTHS: Choice = ("term_unit", "months")
INCLUSIVE: Choice = ("inclusive", "on")
APY: Choice = ("rate_is", "apy")
NOMINAL: Choice = ("rate_is", "nominal")
DAILY: Choice = ("compounding", "daily")
MONTHLY: Choice = ("compounding", "monthly")
ROUND_EACH_ROW: Choice = ("round_at", "row")
ROUND_EACH_DAY: Choice = ("round_at", "day")
# Only the check of a whole statement tries these.
AFTER_THE_START: Choice = ("start", "not counted")
FRACTIONS_CARRIED: Choice = ("round_at", "end")
YIELD_BY_PERIOD: Choice = ("yield", "by period")
WHOLE_UNITS: Choice = ("places", "none")
GROSS_ROUNDED: Choice = ("gross", "rounded")

# How seldom each choice is met, as a judgement: 1 is everyday, and what is not listed is 4.
_RARITY: dict[Choice, int] = {
    AFTER_THE_START: 0,
    YIELD_BY_PERIOD: 0,
    GROSS_ROUNDED: 0,
    ("round_per_diem", "nearest-2"): 1,
    ("basis", "act-360"): 1,
    INCLUSIVE: 1,
    ROUND_EACH_ROW: 1,
    ROUND_EACH_DAY: 1,
    FLAT_MONTHS: 1,
    FRACTIONS_CARRIED: 2,
    WHOLE_UNITS: 1,
    ("basis", "30-360-us"): 2,
    ("basis", "act-act"): 2,
    ("basis", MONTHS_365.key): 2,
    ("basis", "act-365.25"): 2,
    ("rounding", "up"): 2,
    ("rounding", "down"): 2,
    DAILY: 2,
    MONTHLY: 2,
    APY: 2,
    NOMINAL: 2,
    ("basis", "30-360-bond"): 3,
    ("basis", "30e-360"): 3,
    ("basis", "act-366"): 3,
    ("round_per_diem", "down-2"): 3,
    ("round_per_diem", "nearest-3"): 3,
    ("round_per_diem", "nearest-4"): 3,
}
_EVERYDAY = [
    set(),
    {("basis", "act-360")},
    {INCLUSIVE},
    {("round_per_diem", "nearest-2")},
    {FLAT_MONTHS},
    {FLAT_MONTHS, APY},
]
_UNLISTED_RARITY = 4
# A wrong figure is assumed to fall anywhere in a range this wide, as a share of the right one.
SPREAD_OF_ERRORS = Decimal("0.06")
LIKELY_CHANCE = Decimal("0.02")


def rarity(choices: Choices) -> int:
    """How unusual the choices are together. Each adds at least 1, so fewer choices rank first."""
    return sum(_RARITY.get(choice, _UNLISTED_RARITY) + 1 for choice in choices)


def chance_of_a_match(figure: Decimal, rules: Rules) -> Decimal:
    """The chance that one convention matches a wrong figure of this size, to the cent."""
    return rules.unit / max(figure * SPREAD_OF_ERRORS, rules.unit)


def departures(choices: Choices, *, is_apy: bool) -> Choices:
    """The unexpected choices. For a known APY, a simple rate is one and compounding is not."""
    if not is_apy:
        return choices
    if APY not in choices:
        return (*choices, NOMINAL)
    return tuple(each for each in choices if each not in (APY, DAILY, MONTHLY))


def is_everyday(choices: Choices) -> bool:
    """Whether the choices are so usual that a match is trusted, however small the figure."""
    return set(choices) - {AFTER_THE_START, YIELD_BY_PERIOD} in _EVERYDAY


def rivals(choices: Choices) -> int:
    """About how many conventions are no rarer than this, each with its own chance of a match."""
    return 1 << rarity(choices)


@cache
def final_roundings(rounding: Rounding) -> list[tuple[Choices, Rounding]]:
    return [
        (() if mode is Mode.HALF_UP else (("rounding", mode),), replace(rounding, mode=mode))
        for mode in Mode
    ]


class EarlyRounding(NamedTuple):
    """Rounding before the total, with the most it can move a daily rate and a day's interest."""

    choices: Choices
    rules: Rules
    in_the_rate: Decimal
    in_a_day: Decimal

    def reach(self, days: Decimal, balance_days: Decimal) -> Decimal:
        """The furthest that this rounding can move the interest from its unrounded value."""
        return self.in_the_rate * balance_days + self.in_a_day * days + self.rules.unit


@cache
def early_roundings(plain: Rules) -> list[EarlyRounding]:
    """Every way of rounding the daily rate and the per diem, starting with rounding neither."""
    return [
        EarlyRounding(
            first + second,
            replace(plain, round_daily_rate=daily_rate, round_per_diem=per_diem),
            *(each.unit if each else Decimal(0) for each in (daily_rate, per_diem)),
        )
        for first, daily_rate in _options("round_daily_rate", DAILY_RATE_ROUNDINGS)
        for second, per_diem in _options("round_per_diem", PER_DIEM_ROUNDINGS)
    ]


def _options(
    field: str, roundings: dict[str, Rounding]
) -> Iterator[tuple[Choices, Rounding | None]]:
    yield (), None
    yield from ((((field, key),), rounding) for key, rounding in roundings.items())
