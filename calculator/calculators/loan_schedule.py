"""/loan-schedule/: a daily simple interest loan on real dates."""

from datetime import date
from fractions import Fraction

from crispy_forms.layout import Layout

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.loan_schedule import LoanScheduleCase
from calculator.forms import common
from calculator.forms.base import CaseForm, Request
from calculator.forms.fields import (
    AmountField,
    ChoiceField,
    DateField,
    NumberField,
)
from calculator.forms.groups import APR, CONVENTIONS, RATED
from calculator.forms.layout import row
from calculator.interest.entries import Repeat
from calculator.links import Fields
from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.dates import split_unit

_IN_A_YEAR = {"years": 1, "months": 12, "weeks": 52}
_HOW_OFTEN = {"monthly": "monthly", "biweekly": "every 2 weeks", "weekly": "weekly"}


class PaymentsField(NumberField):
    """A number of payments, or how long they go on at the form's frequency."""

    def number(self, text: str) -> Fraction:
        length, unit = split_unit(text)
        if not unit:
            return super().number(text)
        if unit in _IN_A_YEAR:
            frequency = Repeat(self.context.choice("frequency") or Repeat.MONTHLY)
            count = super().number(length) * frequency.times_a_year / _IN_A_YEAR[unit]
            if count.denominator == 1:
                return count
        raise Refusal(f"{quoted(text)} is not a whole number of payments. Enter how many.")

    def for_link(self, text: str, value: Fraction) -> str:
        return self.as_text(value)


class LoanScheduleForm(CaseForm):
    case_class = LoanScheduleCase
    groups = (*RATED, CONVENTIONS, APR)
    principal = AmountField("Amount borrowed (principal)")
    start = DateField("Loan date", common.OR_TODAY)
    payments = PaymentsField(
        "Number of payments",
        "Like 60, or 5 years",
    )
    frequency = ChoiceField("Payments are", _HOW_OFTEN)
    first_payment = DateField("First payment", "Optional")
    payment = AmountField("Regular payment", "If the lender set one")
    payment_by = ChoiceField(
        "The payment is worked out",
        {"annuity": "On equal periods", "actual-days": "On the actual days"},
    )
    extra = AmountField("Extra each time", "Optional")
    days_late = NumberField("Days late", "Optional; -3 is early")

    units = {**CaseForm.units, "payments": "frequency"}
    layout = Layout(
        row("principal", "rate"),
        row("payments"),
        row("start", "first_payment"),
        row("extra", "days_late"),
    )
    more_options = {
        "Payments": ("payment", "payment_by", "rate_is"),
        **common.USUAL_OPTIONS,
    }

    @classmethod
    def suggestions(cls, data: Request, today: date) -> Fields:
        return {"start": today.isoformat()}


def _example(today: date) -> dict[str, str]:
    return {"principal": "9000", "rate": "7.5%", "start": f"{today.year}-01-15", "payments": "18"}


CALCULATOR = Calculator(
    slug="loan-schedule",
    name="Loan schedule",
    title="Daily simple interest loan schedule",
    summary="A car, student or personal loan on real dates, and what paying late or extra changes.",
    document_title="Loan repayment schedule",
    form=LoanScheduleForm,
    result=api.LoanSchedule,
    example=_example,
    widget_height=1060,
)
