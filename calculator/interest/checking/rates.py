"""The rates that lenders set: round ones, and those a few quarter points from another."""

from collections.abc import Iterable
from decimal import Decimal
from math import floor

from calculator.interest.checking.conventions import SPREAD_OF_ERRORS

# The steps in which rates are set, from the most usual: a quarter of a point, and so on.
_STEPS = tuple(map(Decimal, ("0.0025", "0.0005", "0.00125", "0.0001", "0.00001")))
QUARTER_POINT = _STEPS[0]  # Central banks move by it, so a variable rate such as 17.74% does too.
LARGEST_STEP = 4 * QUARTER_POINT
_HUNDREDTH = Decimal("0.0001")


def round_rates(near: Decimal) -> list[Decimal]:
    """Round rates near `near`, roundest first. Daily rounding can shift a rate by up to 0.02%."""
    nearest = [round(near / step) * step for step in _STEPS]
    beside = (nearest[3] + by * _HUNDREDTH for by in (-1, 1, -2, 2))
    return sorted({rate.normalize() for rate in (*nearest, *beside) if rate > 0}, key=rival_rates)


def stepped_rates(known: Decimal, near: Decimal) -> list[Decimal]:
    """The rates around `near` that are whole quarter points from `known`, the least change first.

    There are three, since a daily rate cut to five decimals can lose more than a quarter point.
    """
    below = known + floor((near - known) / QUARTER_POINT) * QUARTER_POINT
    rates = ((below + steps * QUARTER_POINT).normalize() for steps in range(3))
    return sorted((rate for rate in rates if rate > 0), key=lambda rate: abs(rate - known))


def rival_rates(rate: Decimal, known: Iterable[Decimal] = ()) -> Decimal:
    """How many rates as round as this, or as round a change, a wrong figure could point to."""
    step = max((step for step in _STEPS if not rate % step), default=_STEPS[-1] / 100)
    if not (rate + _HUNDREDTH) % QUARTER_POINT:  # Lenders like 7.49% nearly as much as 7.5%.
        step = QUARTER_POINT / 2
    if any(not (rate - each) % QUARTER_POINT for each in known):
        step = QUARTER_POINT
    return max(rate * SPREAD_OF_ERRORS / step, Decimal(1))


def is_usual_rate(rate: Decimal) -> bool:
    return any(not rate % step for step in _STEPS[:3])
