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
    FRACTION_BROUGHT_FORWARD,
    FRACTIONS_CARRIED,
    GROSS_ROUNDED,
    HALF_YEARLY,
    INCLUSIVE,
    NEXT_DAY,
    ROUND_EACH_DAY,
    ROUND_EACH_ROW,
    ROUNDED_DOWN,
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
from calculator.working.rounding import Mode, Rounding

_COMMON_BASES = ("act-365", "act-360", "act-act", "30-360-us", "act-365.25")
_MOST_DAYS_ONE_BY_ONE = 100
_PRINTED_RATE = Rounding(4)
_A_CENT_A_DAY = ("round_per_diem", "nearest-2")
_CARRIED: tuple[tuple[Choices, Mode], ...] = (
    ((), Mode.HALF_UP),
    ((ROUNDED_DOWN,), Mode.DOWN),
    ((ROUNDED_DOWN, FRACTION_BROUGHT_FORWARD), Mode.DOWN),
)


def outlines(history: History, plain: Rules, *, is_rate_known: bool) -> Iterator[Convention]:
    """Each convention before rounding. An unknown rate is slow, so rare day counts are skipped."""
    ends: list[Choices] = [(), (INCLUSIVE,)]
    next_days: list[Choices] = [(NEXT_DAY,), (INCLUSIVE, NEXT_DAY)]
    if history.charges[0].is_first:
        ends.append((INCLUSIVE, AFTER_THE_START))
        next_days += [(*each, AFTER_THE_START) for each in next_days]
    for key in DAY_COUNTS if is_rate_known else (*_COMMON_BASES, "act-364", "act-366"):
        basis = DAY_COUNTS[key]
        choices: Choices = () if basis is ACT_365 else (("basis", key),)
        for end in ends + next_days if key in _COMMON_BASES else ends:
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
    if plain.rate_per is not RatePer.YEAR:
        return
    if counting.basis.key in conventions.HALF_YEARLY_BASES and NEXT_DAY not in counting.choices:
        times = int(counting.basis.year) if is_by_the_day else 12
        rules = replace(daily if is_by_the_day else plain, quoted_yield=Yield.half_yearly(times))
        yield Convention(counting, (HALF_YEARLY,), rules)
    is_rare = NEXT_DAY in counting.choices and counting.basis is not ACT_365
    if is_rare or counting.basis.key not in _COMMON_BASES:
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
    if FLAT_MONTHS in outline.choices or HALF_YEARLY in outline.choices:
        return found
    found.append(each(ROUND_EACH_ROW, replace(rules, round_at=RoundAt.ROW)))
    if rules.compounds_daily:
        if history.longest_figure <= _MOST_DAYS_ONE_BY_ONE:
            found.append(each(ROUND_EACH_DAY, replace(rules, round_at=RoundAt.DAY)))
        return found + [way for way in early if not way.in_a_day]
    return found + [way for way in early if len(way.choices) == 1 or _A_CENT_A_DAY in way.choices]


def carrying(convention: Convention) -> Iterator[list[Convention]]:
    """The ways to carry fractions: with no early rounding, then with the convention's own."""
    rules = convention.rules
    others = tuple(each for each in convention.others if each[0] not in ("rounding", "round_at"))
    unrounded = tuple(each for each in others if not each[0].startswith("round_"))
    bases = {
        unrounded: replace(rules, round_per_diem=None, round_daily_rate=None),
        others: rules,
    }
    for choices, each in bases.items():
        yield [
            Convention(
                convention.counting,
                (*choices, FRACTIONS_CARRIED, *more),
                replace(each, round_at=RoundAt.END, rounding=replace(each.rounding, mode=mode)),
            )
            for more, mode in _CARRIED
        ]
