"""/ledger/: interest on a balance that changes."""

from datetime import date

from calculator import api
from calculator.calculators.base import Calculator
from calculator.calculators.ledger import buttons
from calculator.calculators.ledger.form import LedgerEntries, LedgerForm


def _example(today: date) -> dict[str, str]:
    year = today.year - 1
    entries = (
        f"{year}-04-01,payment,1500.00",
        f"{year}-07-15,advance,2000.00",
        f"{year}-11-01,payment,3000.00",
    )
    return {
        "principal": "10000",
        "rate": "6%",
        "start": f"{year}-01-15",
        "end": today.isoformat(),
        "entries": "\n".join(entries),
    }


CALCULATOR = Calculator(
    slug=LedgerEntries.slug,
    name="Ledger",
    title="Interest ledger",
    summary="A loan or a savings account, with its payments, fees and rate changes.",
    document_title="Statement of account",
    form=LedgerForm,
    result=api.Payoff,
    example=_example,
    widget_height=1450,
    buttons=buttons.BUTTONS,
    entry_buttons=buttons.ENTRY_BUTTONS,
)
