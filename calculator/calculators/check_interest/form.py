from crispy_forms.layout import Layout

from calculator.cases.check_interest import CheckInterestCase
from calculator.forms import common
from calculator.forms.fields import AmountField, StatementAmountField
from calculator.forms.layout import period, row


class CheckInterestForm(common.PeriodForm):
    case_class = CheckInterestCase
    principal = StatementAmountField(common.AMOUNT, missing=common.ENTER_PRINCIPAL)
    quoted = AmountField(
        "Their figure",
        "The interest alone, not the total",
        missing="Enter the interest that they quoted.",
    )

    rate_is = common.NOMINAL_OR_APY

    layout = Layout(row("principal", "rate"), row("rate_is"), period(), row("quoted"))
    button_text = "Explain it"
    more_options = common.REGION_OPTIONS
