from dataclasses import replace
from fractions import Fraction

from calculator.answers.answer import Answer
from calculator.answers.statement import StatementView
from calculator.calculators.loan_schedule import wording
from calculator.calculators.loan_schedule.details import LoanDetails
from calculator.calculators.loan_schedule.form import LoanScheduleForm
from calculator.interest.loan import Loan, instalment
from calculator.interest.posting import Event
from calculator.limits import Refusal
from calculator.working.expression import steps_to


def calculate(form: LoanScheduleForm) -> Answer:
    loan, writer = form.read_loan(), form.writer
    statement = loan.statement
    paid = statement.sum_quantity("T", "All the payments", Event.PAYMENT)
    interest = loan.rules.money_step("I", "Interest", paid - statement.principal)
    return Answer(
        receipt=wording.receipt(loan, paid, _saving(loan), writer),
        sentences=wording.summary(loan, writer),
        results={
            "payment": loan.level_payment,
            "final_payment": loan.final_payment,
            "interest": interest,
            "payoff_date": loan.payoff_date,
        },
        steps=steps_to(loan.level_payment, interest),
        notes=wording.notes(loan, writer),
        statement=StatementView(
            statement,
            "Schedule",
            names={"opening": "Loan"},
            amount_formula=lambda owed, is_last: instalment(
                loan.regular_payment, owed, is_last=is_last
            ),
        ),
        details=LoanDetails(form, loan),
    )


def _saving(loan: Loan) -> Fraction:
    if not loan.extra and not loan.days_late:
        return Fraction(0)
    try:
        on_time = replace(loan, extra=Fraction(0), days_late=0).statement
    except Refusal:  # Without the extra, the loan would pass a limit.
        return Fraction(0)
    return on_time.interest.value - loan.statement.interest.value
