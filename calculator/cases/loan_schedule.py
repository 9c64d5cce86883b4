"""A daily simple interest loan, repaid on real dates."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Annotated, Any

from calculator import limits
from calculator.cases.base import ENTER_PRINCIPAL, ENTER_RATE, AprCase
from calculator.cases.validators import Money, OneOf, Rate, Required, WholeNumber
from calculator.interest.entries import Repeat
from calculator.interest.loan import Loan, PaymentBy
from calculator.problems import Refusal

_FREQUENCIES = (Repeat.MONTHLY, Repeat.BIWEEKLY, Repeat.WEEKLY)


@dataclass(frozen=True, kw_only=True)
class LoanScheduleCase(AprCase):
    principal: Annotated[Fraction, Money(), Required(ENTER_PRINCIPAL)]
    rate: Annotated[Fraction, Rate(zero=True), Required(ENTER_RATE)]
    start: Annotated[date, Required("Enter the date of the loan.")]
    payments: Annotated[int, WholeNumber(), Required("Enter the number of payments.")]
    frequency: Annotated[Repeat, OneOf(_FREQUENCIES)] = Repeat.MONTHLY
    first_payment: date | None = None
    payment: Annotated[Fraction | None, Money()] = None
    payment_by: PaymentBy = PaymentBy.ANNUITY
    extra: Annotated[Fraction, Money(zero=True)] = Fraction(0)
    days_late: Annotated[int, WholeNumber(negative=True)] = 0

    def _rule_choices(self) -> dict[str, Any]:
        return super()._rule_choices() | {"quoted_yield": self._apr(self.frequency.times_a_year)}

    def check(self) -> None:
        if abs(self.days_late) > limits.MAX_DAYS:
            raise Refusal(limits.PERIOD_LIMIT, "days_late")
        _ = self.rules

    def calculate(self) -> Loan:
        """The loan, which works out its payment and its statement when each is first asked for."""
        return Loan(
            principal=self.principal,
            rate=self.rate,
            start=self.start,
            payments=self.payments,
            basis=self.basis,
            rules=self.rules,
            frequency=self.frequency,
            first_payment=self.first_payment,
            payment=self.payment,
            extra=self.extra,
            days_late=self.days_late,
            payment_by=self.payment_by,
        )
