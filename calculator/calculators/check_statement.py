"""/check-statement/: whether every figure of interest on a statement is right."""

from datetime import date
from fractions import Fraction
from itertools import accumulate
from typing import Any

from crispy_forms.layout import Div, Layout

from calculator import api, limits
from calculator.calculators.base import Calculator
from calculator.cases.check_statement import MORE_INTEREST_THAN_PAID, CheckStatementCase
from calculator.forms import common
from calculator.forms.base import CaseForm
from calculator.forms.editor import EditorKind, EditorWords
from calculator.forms.entries import EntriesGroup, source_of
from calculator.forms.fields import AmountField, ChoiceField, DateField, RateField
from calculator.forms.groups import RATED
from calculator.forms.layout import Fold, entries_editor, row, upload
from calculator.interest.accrual import ZERO
from calculator.interest.day_counts import COMMON_YEAR
from calculator.interest.entries import Entry
from calculator.interest.months import add_months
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
    upload="Paste the rows, or a whole page",
)
_FIGURES = (row("principal", "rate"), row("start", "rate_is"))
_SEVERAL_TIMES = 2
_A_MONTH_BEFORE = (
    "The payment’s interest was taken to be for the month before it, as on most mortgages."
)
_BY_HAND = "No file? Type or paste the figures"
_NO_INTEREST = (
    "This statement was read, but no interest was found on it, so there is nothing to check. "
    "Choose one that shows interest, or a payment history that splits each payment."
)


class StatementEntries(EntriesGroup):
    slug = "check-statement"
    editor_kind = EditorKind(_WORDS.types, has_interest=True)
    fields = {
        **EntriesGroup.fields,
        "situation": ChoiceField(
            "Kind of account",
            {"": "Work it out", "owed": "A loan", "lent": "Money I lent", "savings": "Savings"},
        ),
    }

    def words(self, form: CaseForm) -> EditorWords:
        return _WORDS

    def first_day(self, form: CaseForm, summary: FileSummary) -> date | None:
        """A file with a balance supplies a start only for a figure of interest to run from."""
        reading = source_of(form).reading
        figures = [each for each in reading.entries if each.their_interest]
        if summary.opening and not figures:
            return None
        start = known_start(reading, summary)
        if not reading.terms or len(figures) != 1 or reading.terms.is_interest_from_start:
            return start
        return _start_of_a_lone_figure(form, summary, figures[0], start)

    def check_entries(self, form: CaseForm) -> None:
        reading = source_of(form).reading
        figures = (each for each in source_of(form).entries if each.their_interest)
        if reading.terms and not reading.doubts.open and not any(figures):
            form.report(Problem(_NO_INTEREST, "file"))
        for each in reading.direction.movements:
            # The reader would leave such a part out.
            interest = abs(each.parts.get(Role.INTEREST, ZERO))
            if each.event is Event.PAYMENT and interest > abs(each.amount):
                place = Place("Line", each.line.number)
                form.report(Problem(MORE_INTEREST_THAN_PAID, "entries", place))
                return


def _start_of_a_lone_figure(
    form: CaseForm, summary: FileSummary, figure: Entry, start: date | None
) -> date | None:
    """When a printed statement's only figure of interest began. None if that must be asked."""
    reading, rate = source_of(form).reading, form.cleaned_data.get("rate")
    interest, moves = Fraction(figure.their_interest or ZERO), reading.direction.changes()
    if start:  # Interest that is added each quarter or year is far more than one statement earns.
        highest = Fraction(max(accumulate(moves, initial=summary.opening)))
        most = highest * (rate or 0) * ((figure.day - start).days + 1) / COMMON_YEAR
        return None if most and interest > _SEVERAL_TIMES * most else start
    # A mortgage's payment, known by its escrow or by a twelfth of a year's interest, is a month's.
    month = Fraction(summary.opening) * (rate or 0) / 12
    has_escrow = any(each.parts.get(Role.ESCROW) for each in reading.direction.movements)
    is_a_month = has_escrow or abs(month - interest) < Fraction(1, 100)
    if not is_a_month or figure.interest is None or reading.moved_before(figure.day):
        return None
    form.notes.append(_A_MONTH_BEFORE)
    return max(add_months(figure.day, -1), limits.FIRST_DATE)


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

    layout = Layout(upload(), *_FIGURES, entries_editor())
    more_options = {"An uploaded statement": ("situation",), **common.REGION_OPTIONS}
    button_text = "Check it"

    def adapt(self) -> None:
        """What a file supplied is in view for correction. The ways to do without one fold away."""
        super().adapt()
        source, rows = source_of(self), Div(entries_editor())
        is_typed = source.has_rows or source.added_a_row or source.removed_row is not None
        if source.table:
            is_open = is_typed or not source.was_uploaded
            fold = Fold("See or change the rows", "rows", [rows], is_open)
            self.layout = Layout(upload(), *_FIGURES, row("situation"), fold)
        else:
            is_begun = is_typed or not self.data.keys().isdisjoint(
                ("principal", "rate", "start", "entries")
            )
            self.layout = Layout(upload(), Fold(_BY_HAND, "by-hand", [*_FIGURES, rows], is_begun))

    def case_values(self) -> dict[str, Any]:
        table = source_of(self).table
        return super().case_values() | {
            "is_from_a_table": bool(table),
            "is_net_of_escrow": bool(table and Role.ESCROW in table.layout.columns),
        }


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
