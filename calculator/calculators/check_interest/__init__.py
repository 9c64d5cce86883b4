"""/check-interest/: why is their figure different?"""

from calculator.calculators.base import Calculator
from calculator.calculators.check_interest.answer import present
from calculator.calculators.check_interest.form import CheckInterestForm

CALCULATOR = Calculator(
    slug="check-interest",
    name="Check their figure",
    title="Why is their figure different?",
    summary="Give the interest that a lender, court or textbook quoted, and see how they got it.",
    document_title="Check of an interest figure",
    form=CheckInterestForm,
    present=present,
    example=lambda today: {"principal": "1000", "rate": "8.5%", "term": "50", "quoted": "11.50"},
    widget_height=940,
)
