"""/day-count/: the time between two dates under every convention."""

from calculator.calculators.base import Calculator
from calculator.calculators.day_count.answer import present
from calculator.calculators.day_count.form import DayCountForm

CALCULATOR = Calculator(
    slug="day-count",
    name="Day count",
    title="Day count calculator",
    summary="The days and the fraction of a year between two dates, under twelve conventions.",
    document_title="Count of days",
    form=DayCountForm,
    present=present,
    example=lambda today: {"start": "2024-02-29", "end": "2024-08-31"},
    widget_height=660,
)
