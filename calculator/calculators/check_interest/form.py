from crispy_forms.layout import Div, Layout

from calculator.forms import common
from calculator.forms.fields import AmountField, StatementAmountField


class CheckInterestForm(common.PeriodForm):
    principal = StatementAmountField("Principal", missing=common.ENTER_PRINCIPAL)
    quoted = AmountField(
        "Their figure", "The interest alone", missing="Enter the interest that they quoted."
    )

    layout = Layout(
        Div("principal", "rate", "term", "start", "end", "period", "quoted", css_class="fields")
    )
    button_text = "Explain it"
    more_options = (
        "term_unit",
        "rate_per",
        *common.REGION_FIELDS,
        "date_order",
    )
