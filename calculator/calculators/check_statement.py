"""/check-statement/: whether every figure of interest on a statement is right."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from crispy_forms.layout import Layout

from calculator.calculators.base import Calculator
from calculator.cases.check_statement import CheckStatementCase
from calculator.forms import common
from calculator.forms.editor import EditorKind, EditorRow, EditorWords
from calculator.forms.entries import EntriesForm
from calculator.forms.fields import AmountField, ChoiceField, DateField, RateField
from calculator.forms.layout import entries_editor, row
from calculator.interest.accrual import ZERO
from calculator.interest.posting import Event
from calculator.presenters.check_statement import present
from calculator.reading.tables.entries import FileSummary
from calculator.reading.tables.headings import Role

_WORDS = EditorWords(
    "The rows of the statement",
    "For a loan, each payment (less any escrow) and its interest. For an account, each time that "
    "interest was added. A withdrawal from savings is a payment.",
    {
        "payment": "Payment",
        "interest": "Interest added",
        "advance": "Deposit or loan",
        "fee": "Fee",
        "rate": "New rate",
    },
)
_DAYS_THAT_MONTHS_DIFFER = 3


class CheckStatementForm(EntriesForm):
    case_class = CheckStatementCase
    slug = "check-statement"
    editor_kind = EditorKind(_WORDS.types, has_interest=True)
    editor_words = _WORDS

    principal = AmountField(
        "Opening balance",
        "Before the first row",
        missing="Enter the balance before the first row.",
    )
    rate = RateField(common.RATE, "Optional. We can work it out")
    start = DateField("Interest runs from", "Optional. Without it, the first figure is not checked")
    rate_is = ChoiceField("The rate is", {"nominal": "Nominal, or not known", "apy": "APY or AER"})

    layout = Layout(row("principal", "rate"), row("start", "rate_is"), entries_editor())
    more_options = common.REGION_OPTIONS
    button_text = "Check it"

    @classmethod
    def blank_row_for(cls, typed: Mapping[str, str]) -> EditorRow:
        return EditorRow()

    @property
    def usual_date(self) -> None:
        return None

    def first_day_of(self, span: FileSummary) -> date | None:
        """A download usually begins part-way through the days that its first figure covers."""
        if not span.opening:
            return span.start
        days = sorted({entry.day for entry in self.reading.entries if entry.their_interest})
        if not span.is_dated or not days:
            return None
        first, usual = days[0] - span.start, days[1] - days[0] if days[1:] else None
        return span.start if not usual or (usual - first).days <= _DAYS_THAT_MONTHS_DIFFER else None

    def _lines_with_too_much_interest(self) -> Iterator[int]:
        for each in self.reading.direction.movements:
            is_payment = each.event is Event.PAYMENT
            if is_payment and abs(each.parts.get(Role.INTEREST, ZERO)) > abs(each.amount):
                yield each.row.line.number

    def case_values(self) -> dict[str, Any]:
        return super().case_values() | {"is_from_a_table": bool(self.table)}

    def clean(self) -> dict[str, Any]:
        super().clean()
        if self.entries_were_read and not self.all_entries:
            self.add_missing("entries", "Upload the statement, or type its rows.")
        elif line := next(self._lines_with_too_much_interest(), None):
            self.add_error(
                "entries",
                f"Line {line}: the interest is more than the payment. Where interest is added to "
                "the balance, give it a row of its own.",
            )
        elif "rate" not in self.data and any(each.event is Event.RATE for each in self.all_entries):
            self.add_missing("rate", "Enter the rate at the start, since the rows change it.")
        elif "rate" not in self.data and self.cleaned_data.get("rate_per", "year") != "year":
            self.add_missing("rate", "Enter the rate, or choose “a year” to have it worked out.")
        return self.cleaned_data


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
