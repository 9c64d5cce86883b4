"""/check-statement/: whether every figure of interest on a statement is right."""

from datetime import date
from typing import Any

from crispy_forms.layout import Layout

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.check_statement import MORE_INTEREST_THAN_PAID, CheckStatementCase
from calculator.forms import common
from calculator.forms.base import CaseForm
from calculator.forms.editor import EditorKind, EditorWords
from calculator.forms.entries import EntriesGroup, source_of
from calculator.forms.fields import AmountField, ChoiceField, DateField, RateField
from calculator.forms.groups import RATED
from calculator.forms.layout import entries_editor, row
from calculator.interest.accrual import ZERO
from calculator.interest.posting import Event
from calculator.problems import Place, Problem
from calculator.reading.statement import known_start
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


class StatementEntries(EntriesGroup):
    slug = "check-statement"
    editor_kind = EditorKind(_WORDS.types, has_interest=True)
    fields = {
        **EntriesGroup.fields,
        "situation": ChoiceField(
            "It is of",
            {"": "Work it out", "owed": "A loan", "lent": "Money I lent", "savings": "Savings"},
        ),
    }

    def words(self, form: CaseForm) -> EditorWords:
        return _WORDS

    def first_day(self, form: CaseForm, summary: FileSummary) -> date | None:
        """A file with a balance supplies a start only for a figure of interest to run from."""
        reading = source_of(form).reading
        has_figures = not summary.opening or any(each.their_interest for each in reading.entries)
        return known_start(reading, summary) if has_figures else None

    def clean(self, form: CaseForm) -> None:
        """Refuses an interest part that exceeds its payment, which the reader would leave out."""
        super().clean(form)
        reading = source_of(form).reading
        for each in reading.direction.movements:
            interest = abs(each.parts.get(Role.INTEREST, ZERO))
            if each.event is Event.PAYMENT and interest > abs(each.amount):
                place = Place("Line", each.line.number)
                form.report(Problem(MORE_INTEREST_THAN_PAID, "entries", place))
                return


class CheckStatementForm(CaseForm):
    case_class = CheckStatementCase
    groups = (*RATED, StatementEntries())

    principal = AmountField(
        "Opening balance",
        "Before the first row",
    )
    rate = RateField(common.RATE, "Optional. We can work it out")
    start = DateField("Interest runs from", "Optional. Without it, the first figure is not checked")
    rate_is = ChoiceField("The rate is", {"nominal": "Nominal, or not known", "apy": "APY or AER"})

    layout = Layout(row("principal", "rate"), row("start", "rate_is"), entries_editor())
    more_options = {"An uploaded statement": ("situation",), **common.REGION_OPTIONS}
    button_text = "Check it"

    def case_values(self) -> dict[str, Any]:
        return super().case_values() | {"is_from_a_table": bool(source_of(self).table)}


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
    slug=StatementEntries.slug,
    name="Check a statement",
    title="Check the interest on a statement",
    summary="Find out how a lender or bank worked out its interest, and if every figure is right.",
    document_title="Check of the interest on a statement",
    form=CheckStatementForm,
    result=api.StatementCheck,
    example=_example,
    widget_height=1280,
)
