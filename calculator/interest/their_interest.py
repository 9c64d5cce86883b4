"""The interest that a lender or bank says it charged or paid, beside what accrues here."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from calculator.interest import formula
from calculator.interest.accrual import ZERO, Statement
from calculator.interest.day_counts import LEAP_YEAR, DayCount
from calculator.interest.entries import Entry
from calculator.interest.period import Dates
from calculator.interest.posting import INTEREST
from calculator.interest.repeats import Occurrence
from calculator.interest.rules import Rules
from calculator.working.rounding import precisely, to_decimal


class TheirFigure(NamedTuple):
    """A lender's figure of interest. `row` indexes its payment, or the row that it follows."""

    entry: Entry
    amount: Decimal
    row: int


class Comparison(NamedTuple):
    day: date
    theirs: Decimal
    ours: Decimal


def their_figures(statement: Statement, occurrences: Sequence[Occurrence]) -> list[TheirFigure]:
    """The lender's figures by date. `occurrences` are those that the statement was run on."""
    figures = [
        TheirFigure(row.entry, row.entry.interest, at)
        for at, row in enumerate(statement.rows)
        if row.entry and row.entry.interest is not None and row.entry.day == row.moment.day
    ]
    figures += (
        TheirFigure(entry._replace(day=day), entry.amount, statement.last_row_by(day))
        for day, entry in occurrences
        if entry.event is INTEREST
    )
    return sorted(figures, key=lambda figure: figure.entry.day)


@precisely
def compare(
    statement: Statement, period: Dates, figures: Sequence[TheirFigure]
) -> list[Comparison]:
    """Each of the lender's figures beside the interest that accrued here since its previous one."""
    by_day: dict[date, Decimal] = {}
    for entry, amount, _ in figures:
        by_day[entry.day] = by_day.get(entry.day, ZERO) + amount
    # If the end date counts, so does the day on which the lender adds interest.
    counted = {
        each.entry.day for each in figures if period.inclusive and each.entry.interest is None
    }
    comparisons, before = [], ZERO
    for day, theirs in by_day.items():
        moment = period.moment(day + timedelta(day in counted))
        so_far = statement.rules.rounding(statement.at(moment).total_interest)
        comparisons.append(Comparison(day, theirs, so_far - before))
        before = so_far
    return comparisons


@precisely
def start_of(
    payment: Entry, principal: Decimal, rate: Fraction, basis: DayCount, rules: Rules
) -> date:
    """The day from which the payment's interest most nearly ran, at most a year before."""
    applied = formula.applied_rate(to_decimal(rate), rules)
    a_day = principal * formula.daily_rate(applied, to_decimal(basis.year), rules)
    interest = payment.interest or ZERO
    if not 0 < interest <= a_day * LEAP_YEAR:
        return payment.day
    earlier = (payment.day - timedelta(days) for days in range(LEAP_YEAR + 1))
    return min(earlier, key=lambda day: abs(basis.days(day, payment.day) * a_day - interest))
