from datetime import date
from typing import ClassVar

from crispy_forms.layout import Div, Layout

from calculator.forms import common
from calculator.forms.entries import EntriesForm
from calculator.forms.fields import ChoiceField, DateField, RateField, StatementAmountField
from calculator.forms.layout import entries_editor


class CreditCardForm(EntriesForm):
    slug = "credit-card"
    entries_hint = "The purchases and payments of this cycle. A refund is a payment."
    type_labels: ClassVar[dict[str, str]] = {**EntriesForm.type_labels, "advance": "Purchase"}

    principal = StatementAmountField(
        "Opening balance",
        "From the last statement",
        missing="Enter the opening balance, or 0.",
        negative=True,
    )
    rate = RateField("Annual rate", "The APR, like 22.9%", missing=common.ENTER_RATE, zero=True)
    start = DateField("First day of the cycle", common.DATE_HINT, missing=common.ENTER_START)
    end = DateField("Last day of the cycle", common.DATE_HINT, missing=common.ENTER_END)
    compounding = ChoiceField("Compounding", {"none": "None", "daily": "Daily"})

    layout = Layout(
        Div("principal", "rate", "start", "end", css_class="fields even"), entries_editor()
    )
    more_options = (
        "compounding",
        "basis",
        "rate_per",
        *common.ROUNDING_FIELDS,
        *common.REGION_FIELDS,
        "date_order",
    )

    @property
    def usual_date(self) -> date | None:
        start: date | None = self.cleaned_data.get("start")
        return start and start + (self.cleaned_data.get("end", start) - start) / 2
