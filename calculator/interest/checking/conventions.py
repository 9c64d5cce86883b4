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
HALF_YEARLY: Choice = ("rate_is", "half-yearly")
DAILY: Choice = ("compounding", "daily")
MONTHLY: Choice = ("compounding", "monthly")
ROUND_EACH_ROW: Choice = ("round_at", "row")
ROUND_EACH_DAY: Choice = ("round_at", "day")
ROUNDED_DOWN: Choice = ("rounding", Mode.DOWN)
NEXT_DAY: Choice = ("entries", "from the next day")
# Only the check of a whole statement tries these.
AFTER_THE_START: Choice = ("start", "not counted")
FRACTIONS_CARRIED: Choice = ("round_at", "end")
FRACTION_BROUGHT_FORWARD: Choice = ("fraction", "brought forward")
YIELD_BY_PERIOD: Choice = ("yield", "by period")
WHOLE_UNITS: Choice = ("places", "none")
GROSS_ROUNDED: Choice = ("gross", "rounded")

# Over 364 days, a week or two is the 52nd or the 26th of a year that Canadian lenders charge.
HALF_YEARLY_BASES = ("act-365", "act-360", "act-act", "30-360-us", "act-364")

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
    HALF_YEARLY: 1,
    FRACTION_BROUGHT_FORWARD: 1,
    FRACTIONS_CARRIED: 2,
    NEXT_DAY: 2,
    WHOLE_UNITS: 1,
    ("basis", "30-360-us"): 2,
    ("basis", "act-act"): 2,
    ("basis", MONTHS_365.key): 2,
    ("basis", "act-365.25"): 2,
    ("rounding", "up"): 2,
    ROUNDED_DOWN: 2,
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
_DAILY_RATES = {("round_daily_rate", key) for key in DAILY_RATE_ROUNDINGS}
_EVERYDAY_IN_A_CYCLE = [
    set(),
    *({("basis", key)} for key in ("act-360", "act-act", "30-360-us")),
    {("round_per_diem", "nearest-2")},
    {APY},
    *({DAILY, each} for each in (DAILY, APY, ROUND_EACH_DAY, ("basis", "act-act"), *_DAILY_RATES)),
    *({("round_daily_rate", f"nearest-{places}")} for places in (6, 7, 8)),
]
_UNLISTED_RARITY = 4
# A wrong figure is assumed to fall anywhere in a range this wide, as a share of the right one.
SPREAD_OF_ERRORS = Decimal("0.06")
LIKELY_CHANCE = Decimal("0.02")


def rarity(choices: Choices) -> int:
    """How unusual the choices are together. Each adds at least 1, so fewer choices rank first."""
    # Of lenders that compound daily, card issuers commonly round the daily rate.
    free = _DAILY_RATES if DAILY in choices else ()
    return sum(1 if each in free else _RARITY.get(each, _UNLISTED_RARITY) + 1 for each in choices)


def chance_of_a_match(figure: Decimal, rules: Rules) -> Decimal:
    """The chance that one convention matches a wrong figure of this size, to the cent."""
    return rules.unit / max(figure * SPREAD_OF_ERRORS, rules.unit)


def departures(choices: Choices, *, is_apy: bool) -> Choices:
    """The unexpected choices. For a known APY, a simple rate is one and compounding is not."""
    if not is_apy or HALF_YEARLY in choices:
        return choices
    if APY not in choices:
        return (*choices, NOMINAL)
    return tuple(each for each in choices if each not in (APY, DAILY, MONTHLY))


def is_everyday(choices: Choices) -> bool:
    """Whether the choices are so usual that a match is trusted, however small the figure."""
    return set(choices) - {AFTER_THE_START, YIELD_BY_PERIOD} in _EVERYDAY


def is_everyday_in_a_cycle(choices: Choices) -> bool:
    """Whether the choices are as usual on a card's or a savings account's cycle of whole days."""
    rest = set(choices) - {INCLUSIVE, YIELD_BY_PERIOD, GROSS_ROUNDED}
    return INCLUSIVE in choices and rest in _EVERYDAY_IN_A_CYCLE


def may_be_chance(choices: Choices, figure: Decimal, rules: Rules) -> bool:
    """Whether choices this rare could well give one figure of this size although it is wrong."""
    return chance_of_a_match(figure, rules) * rivals(choices) > LIKELY_CHANCE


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
