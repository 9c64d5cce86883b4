"""The answer for a loan's schedule."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from fractions import Fraction

from calculator.answers.answer import Answer, Note
from calculator.answers.statement import StatementView, nominal_rate_field
from calculator.cases.base import RateIs
from calculator.cases.loan_schedule import LoanScheduleCase
from calculator.interest.loan import Loan, PaymentBy, instalment
from calculator.interest.posting import Event
from calculator.links import Fields
from calculator.presenters.loan_schedule import wording
from calculator.presenters.loan_schedule.details import LoanDetails
from calculator.problems import Refusal
from calculator.working.expression import steps_to

_USUAL_SLACK = timedelta(days=3)  # Months differ in length by this much anyway.


def present(case: LoanScheduleCase, loan: Loan, link: Fields) -> Answer:
    writer, statement = case.writer, loan.statement
    paid = statement.sum_quantity("T", "All the payments", Event.PAYMENT)
    interest = loan.rules.money_step("I", "Interest", paid - statement.principal)
    return Answer(
        case=case,
        receipt=wording.receipt(loan, paid, _saving(loan), writer),
        sentences=wording.summary(loan, writer),
        results={
            "payment": loan.level_payment,
            "final_payment": loan.final_payment,
            "interest": interest,
            "payoff_date": loan.payoff_date,
        },
        steps=steps_to(loan.level_payment, interest),
        notes=[*_other_payments(case, loan), *wording.notes(loan, writer)],
        statement=StatementView(
            statement,
            "Schedule",
            names={"opening": "Loan"},
            amount_formula=lambda owed, is_last: instalment(
                loan.regular_payment, owed, is_last=is_last
            ),
        ),
        details=LoanDetails(case, loan, link),
        implied_fields=nominal_rate_field(statement),
        why_fixed=wording.BY_ACTUAL_DAYS if loan.is_by_actual_days else "",
    )


def _other_payments(case: LoanScheduleCase, loan: Loan) -> Iterator[Note]:
    """Notes on the two usual reasons for a lender's payment to differ: APR and odd first period."""
    if case.rate_may_be_apr and loan.rate:
        yield wording.apr_question(replace(case, rate_is=RateIs.APY).calculate(), case.writer)
    is_odd = abs(loan.first_due - loan.frequency.later(loan.start, 1)) > _USUAL_SLACK
    if is_odd and loan.payment is None and not loan.is_by_actual_days:
        other = replace(case, payment_by=PaymentBy.ACTUAL_DAYS).calculate()
        if other.level_payment.value != loan.level_payment.value:
            yield wording.odd_first_period(other, case.writer)


def _saving(loan: Loan) -> Fraction:
    if not loan.extra and not loan.days_late:
        return Fraction(0)
    try:
        on_time = replace(loan, extra=Fraction(0), days_late=0).statement
    except Refusal:  # Without the extra, the loan would pass a limit.
        return Fraction(0)
    return on_time.interest.value - loan.statement.interest.value
