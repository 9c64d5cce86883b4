from fractions import Fraction

from crispy_forms.layout import Div, Layout

from calculator import limits
from calculator.forms import common
from calculator.forms.fields import (
    ChoiceField,
    DateField,
    RateField,
    StatementAmountField,
    WholeNumberField,
)
from calculator.interest.loan import Frequency, Loan
from calculator.limits import Refusal

_HOW_OFTEN = {"monthly": "Monthly", "biweekly": "Every two weeks", "weekly": "Weekly"}


class LoanScheduleForm(common.ConventionsForm):
    principal = StatementAmountField(
        "Principal", "The amount borrowed", missing=common.ENTER_PRINCIPAL
    )
    rate = RateField("Annual rate", common.RATE_HINT, missing=common.ENTER_RATE, zero=True)
    start = DateField("Loan date", common.DATE_HINT, missing="Enter the date of the loan.")
    payments = WholeNumberField("Payments", "How many", missing="Enter the number of payments.")
    frequency = ChoiceField("Payments are", _HOW_OFTEN)
    first_payment = DateField("First payment date", "If not one period after")
    payment = StatementAmountField("Payment", "If the lender set one")
    extra = StatementAmountField("Extra", "With each payment", zero=True)
    days_late = WholeNumberField("Days late", "Each time; -3 is early", negative=True)

    layout = Layout(
        Div(
            "principal",
            "rate",
            "start",
            "payments",
            "extra",
            "days_late",
            css_class="fields even",
        )
    )
    more_options = (
        "first_payment",
        "payment",
        "frequency",
        "basis",
        "rate_per",
        *common.ROUNDING_FIELDS,
        *common.REGION_FIELDS,
        "date_order",
    )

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
