"""/compound-interest/: interest on interest, with regular deposits."""

from calculator.calculators.base import Calculator
from calculator.calculators.compound_interest.answer import present
from calculator.calculators.compound_interest.form import CompoundInterestForm

CALCULATOR = Calculator(
    slug="compound-interest",
    name="Compound interest",
    title="Daily compound interest calculator",
    summary="Savings compounded daily, monthly, quarterly or yearly, with regular deposits.",
    document_title="Calculation of compound interest",
    form=CompoundInterestForm,
    present=present,
    example=lambda today: {"principal": "10000", "rate": "5%", "term": "10", "term_unit": "years"},
    widget_height=1200,
)
