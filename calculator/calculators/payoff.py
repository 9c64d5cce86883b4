"""/payoff/: what clears a loan on a given day."""

from datetime import date

from crispy_forms.layout import Layout

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.payoff import PayoffCase
from calculator.forms import common
from calculator.forms.base import CaseForm, Request
from calculator.forms.fields import AmountField, ChoiceField, DateField
from calculator.forms.groups import CONVENTIONS, RATED
from calculator.forms.layout import row
from calculator.links import Fields

_USUAL_BASES = {
    "act-365": "By the day, 365 to a year",
    "months-365": "US mortgage rule: months, then days",
    "act-360": "By the day, 360 to a year",
}


class PayoffForm(CaseForm):
    case_class = PayoffCase
    groups = (*RATED, CONVENTIONS)
    principal = AmountField(
        "Balance now (principal)",
        "From your last statement",
    )
    start = DateField(
        "Interest is paid to",
        "Often the due date of your last payment",
    )
    end = DateField(
        "The money arrives",
        "The good-through date. Today, if left blank",
    )
    fees = AmountField("Fees", "Optional, such as a recording fee")
    basis = ChoiceField("Interest is counted", _USUAL_BASES | common.BASIS_NAMES | _USUAL_BASES)
    inclusive = common.INCLUSIVE

    layout = Layout(row("principal", "rate"), row("start", "end"), row("fees"), row("basis"))
    more_options = common.USUAL_OPTIONS | {"Counting days": ("inclusive",)}

    @classmethod
    def suggestions(cls, data: Request, today: date) -> Fields:
        return {"end": today.isoformat()}


def _example(today: date) -> dict[str, str]:
    start, end = (today.replace(day=day).isoformat() for day in (1, 20))
    return {"principal": "240000", "rate": "6.5%", "start": start, "end": end, "fees": "45"}


CALCULATOR = Calculator(
    slug="payoff",
    name="Payoff",
    title="Loan and mortgage payoff calculator",
    summary="What it takes to clear a mortgage or loan on a given day, and on the days around it.",
    document_title="Payoff statement",
    form=PayoffForm,
    result=api.PayoffQuote,
    example=_example,
    widget_height=1080,
)
