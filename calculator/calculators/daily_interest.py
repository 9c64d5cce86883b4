"""/daily-interest/: I = P × r × t ÷ 365, solved for any of its terms."""

from datetime import date

from crispy_forms.layout import Layout
from django.forms import RadioSelect

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.daily_interest import DailyInterestCase
from calculator.forms import common
from calculator.forms.base import CaseForm, Request
from calculator.forms.fields import AmountField, ChoiceField, DateField, RateField
from calculator.forms.groups import CONVENTIONS, PERIOD, RATED
from calculator.forms.layout import period, row
from calculator.links import Fields


class DailyInterestForm(CaseForm):
    case_class = DailyInterestCase
    groups = (*RATED, CONVENTIONS, PERIOD)

    solve = ChoiceField(
        "Find",
        {"interest": "Interest", "rate": "Rate", "principal": "Amount", "term": "Time"},
        widget=RadioSelect,
    )
    principal = AmountField(common.AMOUNT)
    # Here, as in the formula, 0.05 is r.
    rate = RateField(common.RATE, "5 and 0.05 both mean 5%", bare_as="")
    interest = AmountField("Interest earned or charged")
    end = DateField("End date", common.OR_TODAY)
    basis = common.SINGLE_PERIOD_BASIS
    inclusive = common.INCLUSIVE

    layout = Layout("solve", row("principal", "rate"), period(), row("interest"))
    more_options = common.USUAL_OPTIONS

    @classmethod
    def suggestions(cls, data: Request, today: date) -> Fields:
        is_from_a_date = data.get("period") == "dates" and data.get("start")
        return {"end": today.isoformat()} if is_from_a_date else {}


CALCULATOR = Calculator(
    slug="daily-interest",
    name="Daily interest",
    title="Daily interest calculator",
    summary="Simple interest for a number of days or between two dates, with the working shown.",
    document_title="Calculation of interest",
    form=DailyInterestForm,
    result=api.DailyInterest,
    example=lambda today: {"principal": "5000", "rate": "6%", "term": "90"},
    widget_height=920,
    has_converter=True,
)
