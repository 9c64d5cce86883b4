"""/payoff/: what clears a loan on a given day."""

from datetime import date

from calculator.calculators.base import Calculator
from calculator.calculators.payoff.answer import present
from calculator.calculators.payoff.form import PayoffForm


def _example(today: date) -> dict[str, str]:
    start, end = (today.replace(day=day).isoformat() for day in (1, 20))
    return {"principal": "240000", "rate": "6.5%", "start": start, "end": end, "fees": "45"}


CALCULATOR = Calculator(
    slug="payoff",
    name="Payoff",
    title="Loan and mortgage payoff calculator",
    summary="What it takes to clear a mortgage or loan on a given day, and on the days around it.",
    document_title="Payoff statement",
    form=PayoffForm,
    present=present,
    example=_example,
    widget_height=1080,
)
