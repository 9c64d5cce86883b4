"""What would account for a figure that differs. Each is a possibility, and never a finding."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from calculator.interest import formula
from calculator.interest.accrual import ZERO
from calculator.interest.checking.conventions import FLAT_MONTHS
from calculator.interest.checking.findings import StatementFindings, StatementVerdict
from calculator.interest.checking.history import Charge, DatedFigure
from calculator.interest.checking.rate_changes import ChangeFinder
from calculator.interest.checking.rates import is_usual_rate, round_rates, stepped_rates
from calculator.interest.checking.recalculation import rate_on, throughout
from calculator.interest.checking.whole_days import WholeDays, whole_days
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


Cause = MiscountedDays | WholeDays | CreditedOnAnotherDay | DifferentRate | LastDigit


@precisely
def causes(found: StatementFindings) -> dict[int, Cause]:
    """A possible cause for each figure that differs, by the figure's index."""
    check, known = found.check, dict[int, Cause]()
    last_digits = set(check.last_digits)
    # If no convention fits several figures, chance would find a cause for most of them.
    has_a_method = check.verdict is StatementVerdict.DIFFERS or len(check.charges) == 1
    possible = _possible if has_a_method else _whole_days
    for at in check.wrong[:_MOST_EXPLAINED]:
        charge = check.charges[at]
        if at in last_digits:
            known[at] = LastDigit()
        elif (cause := next(possible(found, charge), None)) is not None:
            known[at] = cause
        before, cause = known.get(at - 1), known.get(at)
        if isinstance(before, MiscountedDays) and _makes_up_for(found, charge, before.more):
            known[at - 1] = known[at] = CreditedOnAnotherDay(charge.since, ZERO, before.more)
    return known


@precisely
def late_rise(found: StatementFindings) -> DatedFigure | None:
    """A rise that would account for the last figure, where no later one can bear it out."""
    check, last = found.check, len(found.check.charges) - 1
    is_alone = last and check.wrong == [last] and not check.last_digits
    if not is_alone or check.charges[last].theirs < check.ours[last]:
        return None
    finder = ChangeFinder(found.recalculator, check.hypothesis.convention)
    return finder.rise_during(check.charges[last], check.hypothesis.rates)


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
    hypothesis = found.check.hypothesis
    convention = hypothesis.convention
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
    if implied := found.recalculator.implied_rate(charge, convention):
        stepped = stepped_rates(rate_on(charge.since, hypothesis.rates), implied)
        for rate in (*stepped, *filter(is_usual_rate, round_rates(implied))):
            if found.recalculator.gives(charge, convention, throughout(rate)):
                yield DifferentRate(rate)
    yield from _whole_days(found, charge)


def _whole_days(found: StatementFindings, charge: Charge) -> Iterator[Cause]:
    hypothesis = found.check.hypothesis
    rules = hypothesis.convention.unrounded.rules
    if not (charge.moves or hypothesis.found):
        rate = formula.applied_rate(rate_on(charge.since, hypothesis.rates), rules)
        if days := whole_days(charge.opening, rate, charge.theirs, rules):
            yield days
