from fractions import Fraction
from typing import ClassVar

from crispy_forms.layout import Layout

from calculator import limits
from calculator.forms import common
from calculator.forms.base import OptionGroups
from calculator.forms.fields import (
    ChoiceField,
    DateField,
    RateField,
    StatementAmountField,
    WholeNumberField,
)
from calculator.forms.layout import row
from calculator.interest.loan import Frequency, Loan
from calculator.limits import Refusal

_HOW_OFTEN = {"monthly": "monthly", "biweekly": "every 2 weeks", "weekly": "weekly"}


class LoanScheduleForm(common.ConventionsForm):
    principal = StatementAmountField("Amount borrowed (principal)", missing=common.ENTER_PRINCIPAL)
    rate = RateField(common.RATE, missing=common.ENTER_RATE, zero=True)
    start = DateField("Loan date", missing="Enter the date of the loan.")
    payments = WholeNumberField(
        "Number of payments",
        "Five years of monthly payments is 60",
        missing="Enter the number of payments.",
    )
    frequency = ChoiceField("Payments are", _HOW_OFTEN)
    first_payment = DateField("First payment", "Optional")
    payment = StatementAmountField("Regular payment", "If the lender set one")
    extra = StatementAmountField("Extra each time", "Optional", zero=True)
    days_late = WholeNumberField("Days late", "Optional; -3 is early", negative=True)

    units = common.RateForm.units | {"payments": "frequency"}
    layout = Layout(
        row("principal", "rate"),
        row("payments"),
        row("start", "first_payment"),
        row("extra", "days_late"),
    )
    more_options: ClassVar[OptionGroups] = {"Payments": ("payment",), **common.USUAL_OPTIONS}

    def read_loan(self) -> Loan:
        data = self.cleaned_data
        if abs(data.get("days_late", 0)) > limits.MAX_DAYS:
            raise Refusal(limits.PERIOD_LIMIT, "days_late")
        return Loan(
            principal=data["principal"],
            rate=data["rate"],
            start=data["start"],
            payments=int(data["payments"]),
            basis=self.day_count,
            rules=self.rules,
            frequency=Frequency(data["frequency"]),
            first_payment=data.get("first_payment"),
            payment=data.get("payment"),
            extra=data.get("extra", Fraction(0)),
            days_late=int(data.get("days_late", 0)),
        )
