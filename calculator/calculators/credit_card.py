"""/credit-card/: one cycle's average daily balance and interest."""

from dataclasses import replace
from datetime import date
from fractions import Fraction

from crispy_forms.layout import Layout

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.credit_card import CreditCardCase
from calculator.forms import common
from calculator.forms.base import CaseForm
from calculator.forms.editor import EditorKind, EditorRow, EditorWords
from calculator.forms.entries import EntriesGroup, midway, source_of
from calculator.forms.fields import (
    AmountField,
    ChoiceField,
    DateField,
    RateField,
    SecondRateField,
    SwitchField,
)
from calculator.forms.groups import APR, CONVENTIONS, RATED
from calculator.forms.layout import Fold, entries_editor, row
from calculator.interest.posting import CARD_TYPES, Event
from calculator.links import Fields
from calculator.problems import Problem, Refusal
from calculator.reading.options import AccountKind, Options
from calculator.reading.rates import split_words
from calculator.reading.tables.entries import FileSummary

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
_LONGEST_CYCLE = 45
_SEVERAL_CYCLES = (
    "This covers several cycles, and this page works out one. Choose one month’s statement, or "
    "give them all to Check a statement."
)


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


class CardEntries(EntriesGroup):
    slug = "credit-card"
    editor_kind = EditorKind(_WORDS.types)

    def account_kind(self, form: type[CaseForm], typed: Fields) -> AccountKind:
        return AccountKind.CARD

    def words(self, form: CaseForm) -> EditorWords:
        return _WORDS

    def blank_row(self, form: type[CaseForm], typed: Fields) -> EditorRow:
        return EditorRow(type=Event.ADVANCE)

    def usual_date(self, form: CaseForm) -> date | None:
        return midway(form)

    def first_day(self, form: CaseForm, summary: FileSummary) -> date | None:
        """A printed statement's first purchase says nothing of when its cycle began."""
        return summary.start if summary.is_dated or not source_of(form).reading.terms else None

    def check_entries(self, form: CaseForm) -> None:
        reading, is_chosen = source_of(form).reading, "start" in form.data
        summary = reading.summary if reading.terms and not is_chosen else None
        if summary and (summary.end - summary.start).days > _LONGEST_CYCLE:
            form.report(Problem(_SEVERAL_CYCLES, "file"))

    def table_options(self, form: CaseForm, as_typed: Options) -> Options:
        return replace(
            super().table_options(form, as_typed),
            near=as_typed.near,
            other_balances=[kind for kind in CARD_TYPES if f"{kind}_rate" in form.data],
            cycle_start=form.cleaned_data.get("start"),
        )


class CreditCardForm(CaseForm):
    case_class = CreditCardCase
    groups = (*RATED, CONVENTIONS, APR, CardEntries())

    principal = AmountField(
        "Opening balance",
        "From the last statement",
    )
    rate = RateField("Purchase rate (APR)")
    start = DateField("Cycle’s first day")
    end = DateField("Cycle’s last day")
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
    more_options = {
        "Interest": ("compounding", "rate_is"),
        **common.USUAL_OPTIONS,
    }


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
    slug=CardEntries.slug,
    name="Credit card",
    title="Credit card interest calculator",
    summary="One billing cycle’s interest on purchases, cash and transfers, beside theirs.",
    document_title="Credit card interest for one cycle",
    form=CreditCardForm,
    result=api.CardCycle,
    example=_example,
    widget_height=1450,
)
