"""Finding a rate that was not given, and the days on which one changed."""

from collections.abc import Sequence
from datetime import timedelta
from decimal import Decimal
from itertools import takewhile

from calculator.interest.checking.conventions import SPREAD_OF_ERRORS
from calculator.interest.checking.history import Charge
from calculator.interest.checking.recalculation import Convention, Rates, Recalculator, rate_on

# The steps in which rates are set, from the most usual: a quarter of a point, and so on.
_STEPS = tuple(map(Decimal, ("0.0025", "0.0005", "0.00125", "0.0001", "0.00001")))
_HUNDREDTH = Decimal("0.0001")
_SMALLEST_CHANGE = Decimal("0.0005")
_FIGURES_AHEAD = 6
_MOST_CHANGES = 40
_MOST_DAYS_SEARCHED = 370
_MOST_MISMATCHES_TRIED = 60


def round_rates(near: Decimal) -> list[Decimal]:
    """Round rates near `near`, roundest first. Daily rounding can shift a rate by up to 0.02%."""
    nearest = [round(near / step) * step for step in _STEPS]
    beside = (nearest[3] + by * _HUNDREDTH for by in (-1, 1, -2, 2))
    return sorted({rate.normalize() for rate in (*nearest, *beside) if rate > 0}, key=rival_rates)


def rival_rates(rate: Decimal) -> Decimal:
    """How many rates as round as this one a wrong figure could have pointed to."""
    step = max((step for step in _STEPS if not rate % step), default=_STEPS[-1] / 100)
    if not (rate + _HUNDREDTH) % _STEPS[0]:  # Lenders like 7.49% nearly as much as 7.5%.
        step = _STEPS[0] / 2
    return max(rate * SPREAD_OF_ERRORS / step, Decimal(1))


def is_usual_rate(rate: Decimal) -> bool:
    return any(not rate % step for step in _STEPS[:3])


def with_changes(
    recalculator: Recalculator, charges: Sequence[Charge], convention: Convention, rates: Rates
) -> Rates:
    """`rates` plus any changes found. A new rate must give two figures running to be believed."""
    known, tries = len(rates), 0
    for at, charge in enumerate(charges[:-1]):
        if charge.may_be_short or recalculator.gives(charge, convention, rates):
            continue
        ahead = charges[at : at + _FIGURES_AHEAD]
        if not recalculator.gives(ahead[1], convention, rates):
            rates, tries = _changed(recalculator, ahead, convention, rates), tries + 1
        if len(rates) - known == _MOST_CHANGES or tries == _MOST_MISMATCHES_TRIED:
            break
    return rates


def _is_a_likely_change(before: Decimal, after: Decimal) -> bool:
    """Whether a change is large and round enough not to be just a balance that is slightly out."""
    is_round = is_usual_rate(after) or not after % _HUNDREDTH
    return is_round and abs(after - before) >= _SMALLEST_CHANGE


def _changed(
    recalculator: Recalculator, ahead: Sequence[Charge], convention: Convention, rates: Rates
) -> Rates:
    """`rates` plus a change during the first figure of `ahead`, if later figures bear it out."""
    first, *later = ahead
    implied, began = (
        recalculator.implied_rate(later[0], convention),
        convention.counting.first_day(first),
    )
    if not implied:
        return rates

    def changed_on(day_offset: int, rate: Decimal) -> Rates:
        day = began + timedelta(day_offset)
        return tuple(sorted({**dict(rates), day: rate}.items()))

    def run(rate: Decimal) -> int:
        trial = changed_on(0, rate)
        return len(list(takewhile(lambda each: recalculator.gives(each, convention, trial), later)))

    before = rate_on(began, rates)
    runs = {rate: run(rate) for rate in round_rates(implied) if _is_a_likely_change(before, rate)}
    rate = max(runs, key=runs.__getitem__, default=None)
    if not rate or not runs[rate]:
        return rates
    days = (convention.counting.first_day(later[0]) - began).days
    for offset in range(min(days, _MOST_DAYS_SEARCHED)):
        if recalculator.gives(first, convention, trial := changed_on(offset, rate)):
            return trial if runs[rate] > 1 or not offset or is_usual_rate(rate) else rates
    return changed_on(days, rate) if runs[rate] > 1 else rates
