"""/convert/: one way of stating a rate, or a time, as another."""

from calculator.calculators.base import Calculator
from calculator.calculators.convert.answer import present
from calculator.calculators.convert.form import ConvertForm

CALCULATOR = Calculator(
    slug="convert",
    name="Unit converter",
    title="Interest rate and time converter",
    summary="Percent, decimal, basis points, monthly, daily and APY; days, weeks, months, years.",
    document_title="Conversion",
    form=ConvertForm,
    present=present,
    example=lambda today: {"value": "5", "from": "percent", "to": "apy"},
    widget_height=600,
)
