"""A statement's totals for each calendar or tax year."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.accrual import ZERO, Row, Statement
from calculator.interest.period import ONE_DAY, Dates
from calculator.interest.posting import PAYMENTS, Event
from calculator.interest.rules import Method
from calculator.working.rounding import precisely


class YearStart(NamedTuple):
    month: int = 1
    day: int = 1

    def __str__(self) -> str:
        return f"{self.month:02}-{self.day:02}"

    def in_year(self, year: int) -> date:
        return date(year, self.month, self.day)

    def year_of(self, day: date) -> int:
        """The calendar year in which the tax year that holds `day` began."""
        return day.year - ((day.month, day.day) < self)


NEW_YEAR = YearStart()


class YearTotals(NamedTuple):
    """A year's totals. Interest is as accrued, as `interest_paid`, and as compounded (`_added`)."""

    first: date
    last: date
    advanced: Decimal
    fees: Decimal
    interest: Decimal
    paid: Decimal
    interest_paid: Decimal
    interest_added: Decimal
    owed: Decimal


@precisely
def totals_by_year(
    statement: Statement, period: Dates, starts: YearStart = NEW_YEAR
) -> list[YearTotals]:
    """Each year's totals. Interest is the change in a rounded running total, so years add up."""
    rules, rows = statement.rules, statement.rows
    years = [starts.year_of(min(row.moment.day or period.end, period.end)) for row in rows]
    amounts: dict[tuple[int, Event], Decimal] = defaultdict(Decimal)
    for year, row in zip(years, rows, strict=True):
        amounts[year, row.event] += row.amount
    paid_so_far = list(_interest_paid(statement))

    totals, owed, before = [], rows[0].amount, (ZERO, ZERO, ZERO)
    for year in range(years[0], years[-1] + 1):
        index, following = bisect_right(years, year) - 1, starts.in_year(year + 1)
        closing = rows[index]
        if year < years[-1]:
            closing = statement.after(index, period.moment(following))
        cleared = paid_so_far[index]
        added = closing.total_interest - closing.balances.interest - cleared.before_it_was_added
        so_far = (
            rules.rounding(closing.total_interest),
            rules.rounding(cleared.in_all),
            rules.rounding(added),
        )
        interest, interest_paid, interest_added = (
            now - then for now, then in zip(so_far, before, strict=True)
        )
        advanced, fees = amounts[year, Event.ADVANCE], amounts[year, Event.FEE]
        paid = sum((amounts[year, event] for event in PAYMENTS), ZERO)
        owed, before = owed + advanced + fees + interest - paid, so_far
        span = max(starts.in_year(year), period.start), min(following - ONE_DAY, period.end)
        totals.append(
            YearTotals(*span, advanced, fees, interest, paid, interest_paid, interest_added, owed)
        )
    return totals


class _InterestPaid(NamedTuple):
    in_all: Decimal
    before_it_was_added: Decimal


def _interest_paid(statement: Statement) -> Iterator[_InterestPaid]:
    """The interest paid so far, at each row. Compounded interest is still interest when paid."""
    in_all = directly = ZERO
    for row in statement.rows:
        if row.split:
            in_all += row.split.to_interest
            directly += row.split.to_interest
            in_principal = row.total_interest - row.balances.interest - in_all
            in_all += _share(row, row.split.to_principal, in_principal, statement.rules.method)
        yield _InterestPaid(in_all, directly)


def _share(row: Row, to_principal: Decimal, in_principal: Decimal, method: Method) -> Decimal:
    if row.event is Event.PRINCIPAL_PAYMENT or method is Method.PRINCIPAL_FIRST:
        in_principal -= max(row.balances.principal, ZERO)  # The money lent is cleared first.
    return max(min(to_principal, in_principal), ZERO)
