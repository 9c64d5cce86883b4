"""A search for the ways of working that give one quoted figure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from calculator.interest import formula
from calculator.interest.accrual import accrue
from calculator.interest.checking import conventions
from calculator.interest.checking.conventions import (
    APY,
    DAILY,
    FLAT_MONTHS,
    HALF_YEARLY,
    INCLUSIVE,
    MONTHLY,
    NEXT_DAY,
    ROUND_EACH_ROW,
    Choice,
    Choices,
)
from calculator.interest.checking.whole_days import WholeDays, whole_days
from calculator.interest.day_counts import ACT_365, DAY_COUNTS, MONTHS_365, DayCount
from calculator.interest.months import AVERAGE_MONTH, add_months, whole_months
from calculator.interest.period import ONE_DAY, Dates, Period, Term, Unit, stretches_between
from calculator.interest.rules import Compounding, RatePer, RoundAt, Rules, Yield
from calculator.problems import Refusal
from calculator.working.expression import Expr
from calculator.working.rounding import precisely, to_decimal

_ACT_360 = DAY_COUNTS["act-360"]
_PLAUSIBLE_UP_TO = 6
_NEAREST_SHOWN = 3
_MOST_CHOICES_IF_NEAR = 2
# Monthly compounding takes 88 statements to search, so it is tried up to this length only.
MONTHLY_YEARS = 20


class FigureVerdict(StrEnum):
    REPRODUCED = "reproduced"
    POSSIBLE = "possible"
    UNEXPLAINED = "unexplained"


class Candidate(NamedTuple):
    """One way of working. `choices` make its link; `departures` are those not already known."""

    choices: Choices
    departures: Choices
    interest: Decimal
    period: Period
    rules: Rules

    @property
    def rank(self) -> tuple[bool, int, int]:
        is_unusual = not conventions.is_everyday(self.departures)
        return is_unusual, conventions.rarity(self.departures), len(self.choices)

    @property
    def may_be_chance(self) -> bool:
        is_likely = conventions.may_be_chance(self.departures, self.interest, self.rules)
        return is_likely and not conventions.is_everyday(self.departures)


@dataclass(frozen=True)
class FigureFindings:
    matches: list[Candidate]
    nearest: list[Candidate]
    tried: int
    usual: list[Decimal]  # The interest under each everyday convention, sorted.
    whole_days: WholeDays | None  # Other days that give the figure, if no usual way does.

    @property
    def verdict(self) -> FigureVerdict:
        if not self.matches:
            return FigureVerdict.UNEXPLAINED
        return FigureVerdict.POSSIBLE if self.matches[0].may_be_chance else FigureVerdict.REPRODUCED


@precisely
def search(
    principal: Fraction, rate: Fraction, period: Period, rules: Rules, quoted: Fraction
) -> FigureFindings:
    """Try every convention. A yield in `rules` says only that the rate is known to be an APY."""
    departures = partial(conventions.departures, is_apy=bool(rules.quoted_yield))
    rules = replace(rules, quoted_yield=None)
    applied, target = formula.rate_quantity(rate, period.basis, rules), to_decimal(quoted)
    finals = conventions.final_roundings(rules.rounding)
    candidates: list[Candidate] = []
    tried = 0
    for first, each in _periods(period, rules):
        for more, method, exact in _methods(principal, applied, first, each, rules, target):
            choices, roundings = first + more, finals[:1] if ROUND_EACH_ROW in more else finals
            tried += len(roundings)
            # Keep only methods within a rounding of the figure, or simple enough to show as near.
            if exact is not None and (
                len(departures(choices)) <= _MOST_CHOICES_IF_NEAR
                or abs(exact - target) <= rules.unit
            ):
                candidates += (
                    Candidate(
                        every := choices + final,
                        departures(every),
                        rounding(exact),
                        each,
                        method,
                    )
                    for final, rounding in roundings
                )
    matches = _simplest([each for each in candidates if each.interest == target])
    usual = sorted(each.interest for each in candidates if conventions.is_everyday(each.departures))
    days = None
    if not matches or matches[0].may_be_chance:
        days = whole_days(to_decimal(principal), to_decimal(applied.value), target, rules)
    nearest = [] if matches else _nearest(candidates, target)
    return FigureFindings(matches, nearest, tried, usual, days)


def tries_monthly(period: Period) -> bool:
    return isinstance(period, Dates) and period.end <= add_months(period.start, 12 * MONTHLY_YEARS)


def same_count(period: Period) -> list[DayCount]:
    """The other day counts that treat this period exactly as its own does."""
    return [
        basis
        for basis in _bases(period)
        if basis is not period.basis and _count(replace(period, basis=basis)) == _count(period)
    ]


def _count(period: Period) -> str:
    return repr(stretches_between(period.basis, period.first, period.last))


def _bases(period: Period) -> list[DayCount]:
    is_dated = isinstance(period, Dates)
    return [basis for basis in DAY_COUNTS.values() if is_dated or not basis.needs_dates]


def _periods(plain: Period, rules: Rules) -> Iterator[tuple[Choices, Period]]:
    for basis in _bases(plain):
        choices = () if basis is ACT_365 else (("basis", basis.key),)
        yield choices, replace(plain, basis=basis)
        yield (*choices, INCLUSIVE), replace(plain, basis=basis, inclusive=True)
    if isinstance(plain, Dates) and rules.rate_per is not RatePer.DAY:
        for more in ((), (INCLUSIVE,)):
            period = replace(plain, basis=MONTHS_365, inclusive=bool(more))
            # With no months this is the plain count, and with no odd days it is flat months.
            if all(whole_months(period.start, period.stop)):
                yield (("basis", MONTHS_365.key), *more), period
    if isinstance(plain, Dates) and plain.start + ONE_DAY < plain.end:
        later = replace(plain, start=plain.start + ONE_DAY)
        yield (NEXT_DAY,), later
        yield (("basis", _ACT_360.key), NEXT_DAY), replace(later, basis=_ACT_360)
    days = Fraction(plain.last.days)
    months = round(days / AVERAGE_MONTH)
    if months and abs(days - months * AVERAGE_MONTH) <= 3 and rules.rate_per is not RatePer.DAY:
        yield (FLAT_MONTHS,), Term(ACT_365, Fraction(months), Unit.MONTHS)


def _methods(
    principal: Fraction,
    rate: Expr,
    counting: Choices,
    period: Period,
    plain: Rules,
    target: Decimal,
) -> Iterator[tuple[Choices, Rules, Decimal | None]]:
    """Each method with its interest, or with None if it can be ruled out without calculating."""
    balance, applied = to_decimal(principal), to_decimal(rate.value)
    stretches = stretches_between(period.basis, period.first, period.last)
    unrounded = formula.accrued(balance, applied, stretches, plain)
    yield (), plain, unrounded
    days, is_flat = period.last.days, FLAT_MONTHS in counting
    for early in () if is_flat else conventions.early_roundings(plain)[1:]:
        is_simple = len(counting + early.choices) <= _MOST_CHOICES_IF_NEAR
        is_worth_working = is_simple or abs(unrounded - target) <= early.reach(days, balance * days)
        exact = (
            formula.accrued(balance, applied, stretches, early.rules) if is_worth_working else None
        )
        yield early.choices, early.rules, exact

    opening = plain.money("P", "Principal", principal)
    for choices, rules in _compoundings(period, plain, is_flat):
        each = formula.applied_rate(rate, rules) if rules.quoted_yield else rate
        try:
            exact = accrue(opening, each, period, rules).rows[-1].total_interest
        except Refusal:
            continue  # Past a limit: no calculator could show it.
        yield choices, rules, exact
        if choices == (DAILY,):
            for early in conventions.early_roundings(rules):
                if early.in_the_rate and not early.in_a_day:
                    exact = formula.accrued(balance, applied, stretches, early.rules)
                    yield choices + early.choices, early.rules, exact


def _compoundings(period: Period, plain: Rules, is_flat: bool) -> Iterator[tuple[Choices, Rules]]:
    basis, is_annual = period.basis, plain.rate_per is RatePer.YEAR
    daily = replace(plain, compounding=Compounding.DAILY, round_at=RoundAt.END)
    if is_annual and basis.key in conventions.HALF_YEARLY_BASES:
        yield (HALF_YEARLY,), replace(daily, quoted_yield=Yield.half_yearly(int(basis.year)))
    kinds: list[tuple[Choices, Rules]] = []
    if is_flat:  # Over twelfths of a year, an APY gives the same however often it compounds.
        kinds.append(((), daily))
    elif not basis.counts_months:
        kinds.append(((DAILY,), daily))
        if tries_monthly(period):
            monthly = replace(daily, compounding=Compounding.MONTHLY)
            by_row = replace(monthly, round_at=RoundAt.ROW)
            kinds += [((MONTHLY,), monthly), ((MONTHLY, ROUND_EACH_ROW), by_row)]
    for choices, rules in kinds:
        if choices:
            yield choices, rules
        if is_annual:
            quoted = Yield.of_savings(basis, rules.compounding)
            yield (*choices, APY), replace(rules, quoted_yield=quoted)


def _simplest(candidates: list[Candidate]) -> list[Candidate]:
    """Drop any candidate that only adds to a simpler one, or is the same idea by another name."""
    kept: list[Candidate] = []
    outlines: list[set[Choice]] = []
    for candidate in sorted(candidates, key=lambda each: each.rank):
        blurred = {"round_per_diem": "", "round_daily_rate": "", "basis": _count(candidate.period)}
        outline = {(field, blurred.get(field, value)) for field, value in candidate.departures}
        if not any(simpler <= outline for simpler in outlines):
            kept.append(candidate)
            outlines.append(outline)
    return kept


def _nearest(candidates: list[Candidate], target: Decimal) -> list[Candidate]:
    """The nearest plausible candidates. Of thousands of contrived ones, some are always close."""
    simplest: dict[Decimal, Candidate] = {}
    plausible = (
        each
        for each in candidates
        if len(each.departures) <= _MOST_CHOICES_IF_NEAR
        and conventions.rarity(each.departures) <= _PLAUSIBLE_UP_TO
        and not each.rules.round_daily_rate
    )
    for candidate in sorted(plausible, key=lambda each: each.rank):
        simplest.setdefault(candidate.interest, candidate)
    return sorted(simplest.values(), key=lambda each: abs(each.interest - target))[:_NEAREST_SHOWN]
