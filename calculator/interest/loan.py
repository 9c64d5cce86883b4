"""A daily simple interest loan, repaid on real calendar dates."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from itertools import pairwise

from calculator import limits
from calculator.interest import formula
from calculator.interest.accrual import Posting, Statement, accrue
from calculator.interest.day_counts import DayCount
from calculator.interest.entries import Repeat
from calculator.interest.period import Dates, check_span, stretches_between
from calculator.interest.posting import Event
from calculator.interest.rules import Rules
from calculator.problems import Refusal
from calculator.working.expression import Expr, Kind, Quantity, Rounded, Step
from calculator.working.generic import Number, least
from calculator.working.rounding import precisely, to_decimal


class PaymentBy(StrEnum):
    ANNUITY = "annuity"
    ACTUAL_DAYS = "actual-days"


def instalment(regular: Number, owed: Number, *, is_last: bool) -> Number:
    return owed if is_last else least(regular, owed)


@dataclass(frozen=True)
class Loan:
    principal: Fraction
    rate: Fraction
    start: date
    payments: int
    basis: DayCount
    rules: Rules
    frequency: Repeat = Repeat.MONTHLY
    first_payment: date | None = None
    payment: Fraction | None = None
    extra: Fraction = Fraction(0)
    days_late: int = 0
    payment_by: PaymentBy = PaymentBy.ANNUITY

    @property
    def first_due(self) -> date:
        return self.first_payment or self.frequency.later(self.start, 1)

    @property
    def is_by_actual_days(self) -> bool:
        return self.payment is None and self.payment_by is PaymentBy.ACTUAL_DAYS

    @cached_property
    def _opening(self) -> Quantity:
        return self.rules.money("P", "Principal", self.principal, "principal")

    @cached_property
    def _rate(self) -> Expr:
        return formula.rate_quantity(self.rate, self.basis, self.rules)

    @cached_property
    def level_payment(self) -> Quantity:
        if self.payment is not None:
            return self.rules.money("M", "Regular payment", self.payment, "payment")
        count = Quantity("n", "Number of payments", self.payments)
        exact = self._opening / count
        if self.is_by_actual_days:
            label = (
                "Σ Π 1 ÷ (1 + r × f): what a payment of 1 on each due date is worth at the start"
            )
            exact = self._opening / Quantity("S", label, Fraction(self._worth_of_one_each()))
        elif self.rate:
            annual = formula.annual_rate(self._rate, self.basis.year, self.rules)
            rate = Step("j", "Rate for one period", annual / self.frequency.times_a_year, Kind.RATE)
            exact = self._opening * rate / (1 - 1 / (1 + rate) ** count)
        return Step("M", "Regular payment", Rounded(exact, self.rules.nearest_unit), Kind.MONEY)

    @precisely
    def _worth_of_one_each(self) -> Decimal:
        period = Dates(self.basis, self.start, self.due_dates[-1])
        rate, unrounded = to_decimal(self._rate.value), Rules(rate_per=self.rules.rate_per)
        worth, total = Decimal(1), Decimal(0)
        for pair in pairwise(map(period.moment, (self.start, *self.due_dates))):
            stretches = stretches_between(self.basis, *pair)
            worth /= 1 + formula.accrued(Decimal(1), rate, stretches, unrounded)
            total += worth
        return total

    @cached_property
    def regular_payment(self) -> Expr:
        return self.level_payment + self.rules.money("E", "Extra", self.extra, "extra")

    @cached_property
    def due_dates(self) -> list[date]:
        if self.payments > limits.MAX_DAYS // 7:
            raise Refusal(limits.PERIOD_LIMIT, "payments")
        if self.first_due <= self.start:
            raise Refusal("The first payment must come after the start date.", "first_payment")
        check_span(self.start, self.first_due, "first_payment")
        due = [self.frequency.later(self.first_due, passed) for passed in range(self.payments)]
        check_span(self.start, due[-1], "payments")
        return due

    @cached_property
    def payment_dates(self) -> list[date]:
        paid = [day + timedelta(days=self.days_late) for day in self.due_dates]
        if paid[0] < self.start:
            raise Refusal("That would put the first payment before the loan starts.", "days_late")
        check_span(self.start, paid[-1], "days_late")
        return paid

    @cached_property
    def period(self) -> Dates:
        return Dates(self.basis, self.start, self.payment_dates[-1])

    @cached_property
    def statement(self) -> Statement:
        period, (*earlier, last) = self.period, self.payment_dates
        regular = to_decimal(self.regular_payment.value)

        def usual(owed: Decimal) -> Decimal:
            return instalment(regular, owed, is_last=False)

        def final(owed: Decimal) -> Decimal:
            return instalment(regular, owed, is_last=True)

        postings = [Posting(period.moment(day), Event.PAYMENT, usual) for day in earlier]
        postings.append(Posting(period.moment(last), Event.PAYMENT, final))
        return accrue(self._opening, self._rate, period, self.rules, postings, until_repaid=True)

    @property
    def payments_made(self) -> int:
        return len(self.statement.rows) - 1

    @property
    def payoff_date(self) -> date:
        return self.payment_dates[self.payments_made - 1]

    @property
    def final_payment(self) -> Quantity:
        amount = Fraction(self.statement.rows[-1].amount)
        return self.rules.money("L", "Last payment", amount, "last:amount")
