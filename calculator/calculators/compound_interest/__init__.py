"""/compound-interest/: interest on interest, with regular deposits."""

from calculator.calculators.base import Calculator
from calculator.calculators.compound_interest.answer import calculate
from calculator.calculators.compound_interest.form import CompoundInterestForm

CALCULATOR = Calculator(
    slug="compound-interest",
    name="Compound interest",
    title="Daily compound interest calculator",
    summary="Savings compounded daily, monthly, quarterly or yearly, with regular deposits.",
    situation="I am saving, and interest earns interest",
    form=CompoundInterestForm,
    calculate=calculate,
    widget_height=920,
    example=lambda today: {
        "principal": "10000",
        "rate": "5%",
        "start": f"{today.year}-01-01",
        "end": f"{today.year + 10}-01-01",
    },
)
