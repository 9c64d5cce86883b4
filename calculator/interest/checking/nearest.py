"""The usual convention that comes nearest to figures which none gives."""

from decimal import Decimal
from statistics import median_low

from calculator.interest.accrual import ZERO
from calculator.interest.checking import catalogue, conventions
from calculator.interest.checking.conventions import (
    DAILY,
    HALF_YEARLY,
    INCLUSIVE,
    NEXT_DAY,
    YIELD_BY_PERIOD,
)
from calculator.interest.checking.findings import Hypothesis
from calculator.interest.checking.recalculation import Convention, Rates, throughout
from calculator.interest.checking.sample import Sample

_PLAUSIBLE_UP_TO = 6
_ABOUT_AS_NEAR = Decimal("1.5")


def nearest(sample: Sample, given: Rates) -> Hypothesis:
    """The simplest usual convention that is about as near as any. `given` may be empty."""
    gaps = {}
    for outline in catalogue.outlines(sample.history, sample.plain, is_rate_known=False):
        if _is_plausible(sample, outline, is_rate_known=bool(given)):
            rates = given or _typical_rate(sample, outline)
            hypothesis = sample.hypothesis(outline, rates, () if given else rates)
            gaps[hypothesis] = _gap(sample, hypothesis)
    near_enough = min(gaps.values()) * _ABOUT_AS_NEAR
    near = (each for each, gap in gaps.items() if gap <= near_enough)
    return min(near, key=lambda each: conventions.rarity(each.departures))


def _is_plausible(sample: Sample, outline: Convention, *, is_rate_known: bool) -> bool:
    departures = sample.hypothesis(outline, (), ()).departures
    if is_rate_known and len(sample.history.charges) == 1:
        # Some convention is near any one figure, and would hide how far out it is.
        if not sample.history.opens_a_cycle:
            return conventions.is_everyday(departures)
        return set(departures) - {DAILY, YIELD_BY_PERIOD} == {INCLUSIVE}
    # With no rate, another length of year or a yield is only another rate.
    is_distinct = is_rate_known or (
        outline.counting.basis.key in ("act-365", "30-360-us")
        and bool(outline.rules.quoted_yield) == sample.is_apy
    )
    is_usual = NEXT_DAY not in departures and HALF_YEARLY not in departures
    return is_distinct and is_usual and conventions.rarity(departures) <= _PLAUSIBLE_UP_TO


def _typical_rate(sample: Sample, outline: Convention) -> Rates:
    implied = [near for _, near in sample.implied(outline)[0]]
    return throughout(round(median_low(implied or [ZERO]), 4).normalize())


def _gap(sample: Sample, hypothesis: Hypothesis) -> Decimal:
    convention, rates = hypothesis.convention, hypothesis.rates
    exact = sample.recalculator.exact
    return sum((abs(each.theirs - exact(each, convention, rates)) for each in sample.charges), ZERO)
