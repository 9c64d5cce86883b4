"""/daily-interest/: I = P × r × t ÷ 365, solved for any of its terms."""

from calculator.calculators.base import Calculator
from calculator.calculators.daily_interest.answer import present
from calculator.calculators.daily_interest.form import DailyInterestForm

CALCULATOR = Calculator(
    slug="daily-interest",
    name="Daily interest",
    title="Daily interest calculator",
    summary="Simple interest for a number of days or between two dates, with the working shown.",
    document_title="Calculation of interest",
    form=DailyInterestForm,
    present=present,
    example=lambda today: {"principal": "5000", "rate": "6%", "term": "90"},
    widget_height=920,
)
