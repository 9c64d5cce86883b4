"""The conventions to try on a statement: outlines (no rounding yet), then each one's roundings."""

from collections.abc import Iterator
from dataclasses import replace

from calculator.interest.accrual import ZERO
from calculator.interest.checking import conventions
from calculator.interest.checking.conventions import (
    AFTER_THE_START,
    APY,
    DAILY,
    FLAT_MONTHS,
    GROSS_ROUNDED,
    INCLUSIVE,
    ROUND_EACH_DAY,
    ROUND_EACH_ROW,
    WHOLE_UNITS,
    YIELD_BY_PERIOD,
    Choice,
    Choices,
    EarlyRounding,
)
from calculator.interest.checking.history import History
from calculator.interest.checking.recalculation import AccrualBasis, Convention
from calculator.interest.day_counts import ACT_365, DAY_COUNTS
from calculator.interest.rules import Compounding, RatePer, RoundAt, Rules, Yield
from calculator.working.rounding import Rounding

_COMMON_BASES = ("act-365", "act-360", "act-act", "30-360-us", "act-365.25")
_MOST_DAYS_ONE_BY_ONE = 100
_PRINTED_RATE = Rounding(4)
_A_CENT_A_DAY = ("round_per_diem", "nearest-2")


def outlines(history: History, plain: Rules, *, is_rate_known: bool) -> Iterator[Convention]:
    """Each convention before rounding. An unknown rate is slow, so rare day counts are skipped."""
    ends: list[Choices] = [(), (INCLUSIVE,)]
    ends += [(INCLUSIVE, AFTER_THE_START)] if history.charges[0].is_first else []
    for key in DAY_COUNTS if is_rate_known else (*_COMMON_BASES, "act-364", "act-366"):
        basis = DAY_COUNTS[key]
        choices: Choices = () if basis is ACT_365 else (("basis", key),)
        for end in ends:
            counting = AccrualBasis(choices + end, basis)
            yield from _with_each_rate(counting, history, plain)
    if plain.rate_per is not RatePer.DAY:
        yield from _with_each_rate(
            AccrualBasis((FLAT_MONTHS,), DAY_COUNTS["30-360-us"]), history, plain
        )


def _with_each_rate(counting: AccrualBasis, history: History, plain: Rules) -> Iterator[Convention]:
    is_by_the_day = FLAT_MONTHS not in counting.choices
    daily = replace(plain, compounding=Compounding.DAILY)
    yield Convention(counting, (), plain)
    if is_by_the_day:
        yield Convention(counting, (DAILY,), daily)
    if plain.rate_per is not RatePer.YEAR or counting.basis.key not in _COMMON_BASES:
        return
    by_period = replace(plain, quoted_yield=Yield("APY", history.times_a_year))
    yield Convention(counting, (APY, YIELD_BY_PERIOD), by_period)
    printed = replace(
        plain, quoted_yield=Yield("APY", history.times_a_year, rounding=_PRINTED_RATE)
    )
    yield Convention(counting, (APY, YIELD_BY_PERIOD, GROSS_ROUNDED), printed)
    if is_by_the_day:
        by_day = Yield("APY", counting.basis.days_in_year)
        yield Convention(counting, (DAILY, APY), replace(daily, quoted_yield=by_day))
        printed = replace(daily, quoted_yield=by_day._replace(rounding=_PRINTED_RATE))
        yield Convention(counting, (DAILY, APY, GROSS_ROUNDED), printed)
        yield Convention(counting, (APY,), replace(plain, quoted_yield=by_day))


def roundings(outline: Convention, history: History) -> list[EarlyRounding]:
    rules = outline.rules

    def each(choice: Choice, other: Rules) -> EarlyRounding:
        return EarlyRounding((choice,), other, ZERO, rules.unit)

    none, *early = conventions.early_roundings(rules)
    found = [none]
    if rules.rounding.places and history.is_in_whole_units:
        found.append(each(WHOLE_UNITS, replace(rules, rounding=Rounding(0))))
    if FLAT_MONTHS in outline.choices:
        return found
    found.append(each(ROUND_EACH_ROW, replace(rules, round_at=RoundAt.ROW)))
    if rules.compounds_daily:
        if history.longest_figure <= _MOST_DAYS_ONE_BY_ONE:
            found.append(each(ROUND_EACH_DAY, replace(rules, round_at=RoundAt.DAY)))
        return found + [way for way in early if not way.in_a_day]
    return found + [way for way in early if len(way.choices) == 1 or _A_CENT_A_DAY in way.choices]
