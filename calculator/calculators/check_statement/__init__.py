"""/check-statement/: whether every figure of interest on a statement is right."""

from datetime import date

from calculator.calculators.base import Calculator
from calculator.calculators.check_statement.answer import present
from calculator.calculators.check_statement.form import CheckStatementForm


def _example(today: date) -> dict[str, str]:
    """The third payment is charged three days too many."""
    entries = (
        "date,type,amount,note,interest",
        "2025-02-14,payment,400.00,,73.97",
        "2025-03-14,payment,400.00,,67.17",
        "2025-04-14,payment,400.00,,79.23",
        "2025-05-14,payment,400.00,,67.93",
    )
    return {
        "principal": "12000",
        "rate": "7.5%",
        "start": "2025-01-15",
        "entries": "\n".join(entries),
    }


CALCULATOR = Calculator(
    slug=CheckStatementForm.slug,
    name="Check a statement",
    title="Check the interest on a statement",
    summary="Find out how a lender or bank worked out its interest, and if every figure is right.",
    document_title="Check of the interest on a statement",
    form=CheckStatementForm,
    present=present,
    example=_example,
    widget_height=1280,
)
