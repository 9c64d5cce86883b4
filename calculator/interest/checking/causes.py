"""What would account for a figure that differs. Each is a possibility, and never a finding."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.interest.checking.conventions import FLAT_MONTHS
from calculator.interest.checking.findings import StatementFindings
from calculator.interest.checking.history import Charge
from calculator.interest.checking.rates import is_usual_rate, round_rates
from calculator.interest.checking.recalculation import throughout
from calculator.limits import FIRST_DATE, LAST_DATE
from calculator.working.rounding import precisely

_MOST_EXPLAINED = 24
_MOST_MOVES_SHIFTED = 12
_SHIFTS = (1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, 7, 8, 9, 10)


class MiscountedDays(NamedTuple):
    """The lender counted `more` days too many, or too few if negative."""

    more: int


class CreditedOnAnotherDay(NamedTuple):
    """The lender counted the entry of `day` as `late` days late, or early if negative."""

    day: date
    moved: Decimal
    late: int


class DifferentRate(NamedTuple):
    rate: Decimal


class LastDigit(NamedTuple):
    pass


Cause = MiscountedDays | CreditedOnAnotherDay | DifferentRate | LastDigit


@precisely
def causes(found: StatementFindings) -> dict[int, Cause]:
    """A possible cause for each figure that differs, by the figure's index."""
    check, known = found.check, dict[int, Cause]()
    for at in check.wrong[:_MOST_EXPLAINED]:
        charge = check.charges[at]
        if abs(charge.theirs - check.ours[at]) == check.hypothesis.convention.rules.unit:
            known[at] = LastDigit()
        elif (cause := next(_possible(found, charge), None)) is not None:
            known[at] = cause
        before, cause = known.get(at - 1), known.get(at)
        if isinstance(before, MiscountedDays) and _makes_up_for(found, charge, before.more):
            known[at - 1] = known[at] = CreditedOnAnotherDay(charge.since, ZERO, before.more)
    return known


def _gives(found: StatementFindings, charge: Charge) -> bool:
    hypothesis = found.check.hypothesis
    is_possible = FIRST_DATE <= charge.since < charge.day < LAST_DATE
    return is_possible and found.recalculator.gives(charge, hypothesis.convention, hypothesis.rates)


def _makes_up_for(found: StatementFindings, charge: Charge, days: int) -> bool:
    """Whether this figure is `days` short, as it is after a payment that was credited late."""
    since = charge.since + timedelta(days)
    return all(day > since for day, _ in charge.moves) and _gives(
        found, charge._replace(since=since)
    )


def _possible(found: StatementFindings, charge: Charge) -> Iterator[Cause]:
    convention = found.check.hypothesis.convention
    for shift in () if FLAT_MONTHS in convention.choices else _SHIFTS:
        moved = timedelta(shift)
        since = charge.since - moved
        can_start_then = charge.is_first and all(day > since for day, _ in charge.moves)
        if can_start_then and _gives(found, charge._replace(since=since)):
            yield MiscountedDays(shift)
        if _gives(found, charge._replace(day=charge.day + moved)):
            yield MiscountedDays(shift)
        for at, (day, amount) in enumerate(charge.moves[:_MOST_MOVES_SHIFTED]):
            others = dict(charge.moves[:at] + charge.moves[at + 1 :])
            others[day + moved] = others.get(day + moved, ZERO) + amount
            if day + moved > charge.since and _gives(
                found, charge._replace(moves=tuple(others.items()))
            ):
                yield CreditedOnAnotherDay(day, amount, shift)
    implied = found.recalculator.implied_rate(charge, convention)
    for rate in filter(is_usual_rate, round_rates(implied) if implied else ()):
        if found.recalculator.gives(charge, convention, throughout(rate)):
            yield DifferentRate(rate)
