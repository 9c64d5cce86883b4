from crispy_forms.layout import Layout

from calculator.forms import common
from calculator.forms.fields import AmountField, StatementAmountField
from calculator.forms.layout import period, row


class CheckInterestForm(common.PeriodForm):
    principal = StatementAmountField(common.AMOUNT, missing=common.ENTER_PRINCIPAL)
    quoted = AmountField(
        "Their figure",
        "The interest alone, not the total",
        missing="Enter the interest that they quoted.",
    )

    layout = Layout(row("principal", "rate"), period(), row("quoted"))
    button_text = "Explain it"
    more_options = common.REGION_OPTIONS
