"""/credit-card/: one cycle's average daily balance and interest."""

from datetime import date

from calculator.calculators.base import Calculator
from calculator.calculators.credit_card.answer import present
from calculator.calculators.credit_card.form import CreditCardForm


def _example(today: date) -> dict[str, str]:
    month = f"{today.year - 1}-03"
    entries = (
        f"{month}-06,advance,84.20,Groceries",
        f"{month}-14,payment,400.00",
        f"{month}-22,advance,129.99,Shoes",
    )
    return {
        "principal": "1200",
        "rate": "22.9%",
        "start": f"{month}-01",
        "end": f"{month}-31",
        "entries": "\n".join(entries),
    }


CALCULATOR = Calculator(
    slug=CreditCardForm.slug,
    name="Credit card",
    title="Credit card interest calculator",
    summary="One billing cycle’s interest on purchases, cash and transfers, beside theirs.",
    document_title="Credit card interest for one cycle",
    form=CreditCardForm,
    present=present,
    example=_example,
    widget_height=1450,
)
