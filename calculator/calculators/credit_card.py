"""/credit-card/: one cycle's average daily balance and interest."""

from collections.abc import Mapping
from datetime import date
from fractions import Fraction
from typing import Any, ClassVar

from crispy_forms.layout import Layout

from calculator.calculators.base import Calculator
from calculator.cases.credit_card import CreditCardCase
from calculator.forms import common
from calculator.forms.apr import AprForm
from calculator.forms.base import OptionGroups
from calculator.forms.editor import EditorKind, EditorRow, EditorWords
from calculator.forms.entries import EntriesForm
from calculator.forms.fields import (
    AmountField,
    ChoiceField,
    DateField,
    RateField,
    SecondRateField,
    SwitchField,
)
from calculator.forms.layout import Fold, entries_editor, row
from calculator.interest.posting import CARD_TYPES, Event
from calculator.presenters.credit_card import present
from calculator.problems import Refusal
from calculator.reading.rates import split_words

_WORDS = EditorWords(
    "Purchases and payments",
    "A refund is a payment. Once the cycle has its dates, a row needs no year.",
    {
        "advance": "Purchase",
        "payment": "Payment",
        "cash": "Cash advance",
        "transfer": "Balance transfer",
        "fee": "Fee",
        "rate": "New purchase rate",
        "interest": "Their interest",
    },
)
_ENTER_ITS_RATE = {
    Event.CASH: "Enter the rate for cash advances. Your statement lists it.",
    Event.TRANSFER: "Enter the rate for balance transfers, or 0.",
}


class FurtherRateField(SecondRateField):
    """A rate for cash or transfers, of the purchase rate's kind and for the same period."""

    def number(self, text: str) -> Fraction:
        rate, (figure, per, kind) = super().number(text), split_words(text)
        usual = self.context.choice("rate_per") or "year"
        if per not in ("", usual):
            raise Refusal(f"Give this rate for a {usual}, as the purchase rate is.")
        if kind == "apy" and self.context.choice("rate_is") != "apy":
            raise Refusal("This rate includes compounding, but the purchase rate does not.")
        self.note_if_bare(figure, rate)
        return rate


class CreditCardForm(AprForm, EntriesForm):
    case_class = CreditCardCase
    slug = "credit-card"
    is_card = True
    editor_kind = EditorKind(_WORDS.types)
    editor_words = _WORDS

    principal = AmountField(
        "Opening balance",
        "From the last statement",
        missing="Enter the opening balance, or 0.",
    )
    rate = RateField("Purchase rate (APR)", missing=common.ENTER_RATE)
    start = DateField("Cycle’s first day", missing=common.ENTER_START)
    end = DateField("Cycle’s last day", missing=common.ENTER_END)
    grace = SwitchField("I had been paying in full, so the cycle began in a grace period")
    cash_rate = FurtherRateField("Cash rate")
    cash_principal = AmountField(
        "Cash still owed", "At the start. Leave it out of the opening balance"
    )
    transfer_rate = FurtherRateField("Transfer rate")
    transfer_principal = AmountField(
        "Transfers still owed", "At the start. Leave it out of the opening balance"
    )
    minimum = AmountField(
        "Minimum payment", "It goes to the lowest rate, and the rest to the highest"
    )
    quoted = AmountField("Interest they charged", "Optional, to compare")
    compounding = ChoiceField("Compounding", {"none": "None", "daily": "Daily"})

    layout = Layout(
        row("principal", "rate"),
        row("start", "end"),
        row("grace"),
        entries_editor(),
        Fold(
            "Rates for cash and balance transfers",
            "other-balances",
            [
                row("cash_rate", "cash_principal"),
                row("transfer_rate", "transfer_principal"),
                row("minimum"),
            ],
        ),
        row("quoted"),
    )
    more_options: ClassVar[OptionGroups] = {
        "Interest": ("compounding", "rate_is"),
        **common.USUAL_OPTIONS,
    }

    @classmethod
    def blank_row_for(cls, typed: Mapping[str, str]) -> EditorRow:
        return EditorRow(type=Event.ADVANCE)

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.other_balances = [kind for kind in CARD_TYPES if f"{kind}_rate" in self.data]

    def _is_used(self, kind: Event) -> bool:
        is_carried = bool(self.cleaned_data.get(f"{kind}_principal"))
        return is_carried or any(entry.event is kind for entry in self.all_entries)

    def clean(self) -> dict[str, Any]:
        super().clean()
        for kind in CARD_TYPES:
            if kind not in self.other_balances and self._is_used(kind):
                self.add_missing(f"{kind}_rate", _ENTER_ITS_RATE[kind])
        return self.cleaned_data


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
