"""/loan-schedule/: a daily simple interest loan on real dates."""

from datetime import date

from calculator.calculators.base import Calculator
from calculator.calculators.loan_schedule.answer import present
from calculator.calculators.loan_schedule.form import LoanScheduleForm


def _example(today: date) -> dict[str, str]:
    return {"principal": "9000", "rate": "7.5%", "start": f"{today.year}-01-15", "payments": "18"}


CALCULATOR = Calculator(
    slug="loan-schedule",
    name="Loan schedule",
    title="Daily simple interest loan schedule",
    summary="A car, student or personal loan on real dates, and what paying late or extra changes.",
    document_title="Loan repayment schedule",
    form=LoanScheduleForm,
    present=present,
    example=_example,
    widget_height=1060,
)
