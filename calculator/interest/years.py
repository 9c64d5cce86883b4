"""A statement's totals for each calendar or tax year."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.accrual import ZERO, Row, Statement, amounts_by_event
from calculator.interest.period import ONE_DAY, Dates
from calculator.interest.posting import PAYMENTS, PRINCIPAL_PAYMENT, Event
from calculator.interest.rules import Rules
from calculator.working.generic import at_least_zero, least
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
    first_year, last_year = starts.year_of(period.start), starts.year_of(period.end)
    totals, owed, before = [], rows[0].amount, (ZERO, ZERO, ZERO)
    cleared, index = _InterestPaid(ZERO, ZERO), -1
    for year in range(first_year, last_year + 1):
        begin, following = index + 1, starts.in_year(year + 1)
        if year < last_year:
            index = statement.last_row_by(following - ONE_DAY)
            closing = statement.after(index, period.moment(following))
        else:
            index, closing = len(rows) - 1, rows[-1]
        in_year = rows[begin : index + 1]
        amounts, cleared = amounts_by_event(in_year), _interest_paid(cleared, in_year, rules)
        added = closing.total_interest - closing.balances.interest - cleared.before_it_was_added
        so_far = (
            rules.rounding(closing.total_interest),
            rules.rounding(cleared.in_all),
            rules.rounding(added),
        )
        interest, interest_paid, interest_added = (
            now - then for now, then in zip(so_far, before, strict=True)
        )
        advanced, fees = amounts.get(Event.ADVANCE, ZERO), amounts.get(Event.FEE, ZERO)
        paid = sum((amounts.get(event, ZERO) for event in PAYMENTS), ZERO)
        owed, before = owed + advanced + fees + interest - paid, so_far
        span = max(starts.in_year(year), period.start), min(following - ONE_DAY, period.end)
        totals.append(
            YearTotals(*span, advanced, fees, interest, paid, interest_paid, interest_added, owed)
        )
    return totals


class _InterestPaid(NamedTuple):
    in_all: Decimal
    before_it_was_added: Decimal


def _interest_paid(before: _InterestPaid, rows: Iterable[Row], rules: Rules) -> _InterestPaid:
    """The interest paid so far, after these rows too. It is still interest once compounded."""
    in_all, directly = before
    for row in rows:
        if split := row.split:
            in_all += split.to_interest
            directly += split.to_interest
            if in_principal := row.total_interest - row.balances.interest - in_all:
                in_all += _share(row, split.to_principal, in_principal, rules)
    return _InterestPaid(in_all, directly)


def _share(row: Row, to_principal: Decimal, in_principal: Decimal, rules: Rules) -> Decimal:
    if row.event is PRINCIPAL_PAYMENT or rules.pays_principal_first:
        in_principal -= at_least_zero(row.balances.principal)  # The money lent is cleared first.
    return at_least_zero(least(to_principal, in_principal))
