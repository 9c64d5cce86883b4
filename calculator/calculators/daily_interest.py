"""/daily-interest/: I = P × r × t ÷ 365, solved for any of its terms."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from typing import Any

from crispy_forms.layout import Layout
from django.forms import RadioSelect

from calculator.calculators.base import Calculator
from calculator.cases.daily_interest import DailyInterestCase
from calculator.forms import common
from calculator.forms.fields import AmountField, ChoiceField, DateField, RateField
from calculator.forms.layout import period, row
from calculator.presenters.daily_interest import present


class DailyInterestForm(common.PeriodForm, common.ConventionsForm):
    case_class = DailyInterestCase
    has_converter = True

    solve = ChoiceField(
        "Find",
        {"interest": "Interest", "rate": "Rate", "principal": "Amount", "term": "Time"},
        widget=RadioSelect,
    )
    principal = AmountField(common.AMOUNT, missing=common.ENTER_PRINCIPAL)
    # Here, as in the formula, 0.05 is r.
    rate = RateField(common.RATE, "5 and 0.05 both mean 5%", missing=common.ENTER_RATE, bare_as="")
    interest = AmountField(
        "Interest earned or charged", missing="Enter the interest that was earned or charged."
    )
    end = DateField("End date", common.OR_TODAY, missing=common.ENTER_END)
    basis = common.SINGLE_PERIOD_BASIS
    inclusive = common.INCLUSIVE

    layout = Layout("solve", row("principal", "rate"), period(), row("interest"))
    more_options = common.USUAL_OPTIONS

    @classmethod
    def suggestions(cls, data: Mapping[str, Any], today: date) -> dict[str, str]:
        is_from_a_date = data.get("period") == "dates" and data.get("start")
        return {"end": today.isoformat()} if is_from_a_date else {}

    @cached_property
    def unknown(self) -> str:
        return self.valid_choice("solve", "interest")

    @cached_property
    def period_kind(self) -> str:
        return "term" if self.unknown == "term" else super().period_kind

    def set_aside(self) -> set[str]:
        unused = {"term", "term_unit"} if self.unknown == "term" else {self.unknown}
        return super().set_aside() | unused


CALCULATOR = Calculator(
    slug="daily-interest",
    name="Daily interest",
    title="Daily interest calculator",
    summary="Simple interest for a number of days or between two dates, with the working shown.",
    document_title="Calculation of interest",
    form=DailyInterestForm,
    present=present,
    example=lambda today: {"principal": "5000", "rate": "6%", "term": "90"},
    widget_height=920,
)
