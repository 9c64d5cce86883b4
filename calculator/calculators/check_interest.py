"""/check-interest/: why is their figure different?"""

from crispy_forms.layout import Layout

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.check_interest import CheckInterestCase
from calculator.forms import common
from calculator.forms.base import CaseForm
from calculator.forms.fields import AmountField
from calculator.forms.groups import PERIOD, RATED
from calculator.forms.layout import period, row


class CheckInterestForm(CaseForm):
    case_class = CheckInterestCase
    groups = (*RATED, PERIOD)
    principal = AmountField(common.AMOUNT)
    quoted = AmountField(
        "Their figure",
        "The interest alone, not the total",
    )

    rate_is = common.NOMINAL_OR_APY

    layout = Layout(row("principal", "rate"), row("rate_is"), period(), row("quoted"))
    button_text = "Explain it"
    more_options = common.REGION_OPTIONS


CALCULATOR = Calculator(
    slug="check-interest",
    name="Check their figure",
    title="Why is their figure different?",
    summary="Give the interest that a lender, court or textbook quoted, and see how they got it.",
    document_title="Check of an interest figure",
    form=CheckInterestForm,
    result=api.InterestCheck,
    example=lambda today: {"principal": "1000", "rate": "8.5%", "term": "50", "quoted": "11.50"},
    widget_height=940,
)
