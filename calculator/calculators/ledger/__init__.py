"""/ledger/: interest on a balance that changes."""

from datetime import date
from fractions import Fraction
from itertools import pairwise
from typing import Any

from crispy_forms.layout import Div, Layout
from django.core.exceptions import ValidationError

from calculator.answers import sentences
from calculator.answers import statement as shown
from calculator.answers.answer import Answer, Exhibit, Figure, Note
from calculator.answers.chart import chart
from calculator.answers.statement import StatementView
from calculator.calculators.base import Calculator
from calculator.forms import common
from calculator.forms.entries import EntriesForm
from calculator.forms.fields import ChoiceField, DateField, RateField, StatementAmountField
from calculator.forms.layout import calculate_button, entries_editor, more_options
from calculator.interest import ledger
from calculator.interest.accrual import Statement
from calculator.interest.ledger import Entry, Payoff
from calculator.interest.period import Dates
from calculator.interest.posting import Event
from calculator.interest.rules import Compounding, RoundAt
from calculator.links import Link, address
from calculator.working.expression import steps_to
from calculator.writing import Writer


class LedgerForm(EntriesForm):
    slug = "ledger"

    principal = StatementAmountField("Opening principal", "What was first owed", zero=True)
    rate = RateField("Annual rate", common.RATE_HINT, zero=True)
    start = DateField("Start date", common.DATE_HINT)
    end = DateField("Payoff date", common.DATE_HINT, missing="Enter the payoff date.")
    inclusive = common.INCLUSIVE
    method = ChoiceField(
        "Payments go to",
        {
            "us-rule": "Interest first (US Rule)",
            "principal-first": "Principal first (Merchant’s Rule)",
            "actuarial": "Interest first, rest compounds (actuarial)",
        },
    )
    compounding = common.compounding_field(Compounding.NONE)
    round_at = common.round_at_field(RoundAt.ROW)

    @classmethod
    def suggestions(cls, today: date) -> dict[str, str]:
        return {"end": today.isoformat()}

    def layout(self) -> Layout:
        return Layout(
            Div("principal", "rate", "start", "end", css_class="fields even"),
            entries_editor(),
            calculate_button(),
            more_options(
                self,
                "method",
                "compounding",
                "basis",
                "rate_per",
                "inclusive",
                "round_at",
                *common.ROUNDING_FIELDS,
                *common.REGION_FIELDS,
            ),
        )

    def clean(self) -> dict[str, Any]:
        super().clean()
        if self.entries_were_read:
            self._require_what_the_entries_lack()
        return self.cleaned_data

    def _require_what_the_entries_lack(self) -> None:
        ordered = ledger.in_order(self.all_entries)
        money = next((entry for entry in ordered if entry.event is not Event.RATE), None)
        if "principal" not in self.data and not (money and money.event is Event.ADVANCE):
            self._add_missing(
                "principal", "Enter the principal, or make the first entry an advance."
            )
        if "start" not in self.data and (self.cleaned_data.get("principal") or not ordered):
            self._add_missing("start", common.ENTER_START)
        if "rate" not in self.data and self._opening_rate(ordered) is None:
            self._add_missing("rate", common.ENTER_RATE)

    def _add_missing(self, name: str, message: str) -> None:
        self.add_error(name, ValidationError(message, code="required"))

    def _opening_rate(self, ordered: list[Entry]) -> Fraction | None:
        """The first rate among the entries, if nothing earns interest before it."""
        owed_from = [entry.day for entry in ordered if entry.event is Event.ADVANCE][:1]
        if self.cleaned_data.get("principal"):
            owed_from = [self.cleaned_data.get("start", date.max)]
        first = next((entry for entry in ordered if entry.event is Event.RATE), None)
        if first and all(first.day <= day for day in owed_from):
            return Fraction(first.amount)
        return None

    @property
    def opening_rate(self) -> Fraction:
        rate: Fraction | None = self.cleaned_data.get("rate")
        if rate is None:
            rate = self._opening_rate(ledger.in_order(self.all_entries))
        return rate or Fraction(0)


def answer(form: LedgerForm) -> Answer:
    data, rules, writer, entries = form.cleaned_data, form.rules, form.writer, form.all_entries
    start = data.get("start") or min(entry.day for entry in entries)
    period = Dates(form.day_count, start, data["end"], bool(data["inclusive"]))
    principal = rules.money("P", "Opening principal", data.get("principal", 0), "principal")
    statement = ledger.run(principal, form.opening_rate, period, entries, rules)
    owed = ledger.payoff(statement, period)
    left_out = [entry for entry in entries if entry.day > period.end]
    return Answer(
        headline=[
            Figure(f"Payoff on {writer.date(period.end)}", writer.quantity(owed.payoff)),
            Figure("Per diem after it", writer.quantity(owed.per_diem)),
            Figure("Principal", writer.quantity(owed.principal)),
            Figure("Unpaid interest", writer.quantity(owed.unpaid_interest)),
            *(
                [Figure("Unpaid fees", writer.quantity(owed.unpaid_fees))]
                * bool(owed.unpaid_fees.value)
            ),
            Figure("All interest accrued", writer.quantity(owed.interest)),
        ],
        sentence=_sentence(form, statement, period, owed),
        results=dict(vars(owed)),
        steps=steps_to(owed.per_diem, owed.payoff),
        notes=[*sentences.left_out_note(left_out, writer), *_notes(statement, entries, writer)],
        statement=StatementView(statement, left_out=left_out),
        exhibits=lambda: _exhibits(statement, period, owed, writer),
        links=lambda: [Link("Start a blank ledger", address(CALCULATOR.path, {"draft": "1"}))],
    )


def _sentence(form: LedgerForm, statement: Statement, period: Dates, owed: Payoff) -> str:
    writer, rules = form.writer, form.rules
    rate = sentences.rate(form.opening_rate, rules, writer)
    if any(row.rate != statement.rows[0].rate for row in statement.rows):
        rate += " and the later rates listed"
    debt = (
        writer.quantity(statement.principal) if statement.principal.value else "the amounts listed"
    )
    after = ", after the entries listed," if form.all_entries and statement.principal.value else ","
    outcome = (
        f"the payoff is {writer.quantity(owed.payoff)}, with "
        f"{writer.quantity(owed.per_diem)} a day after that"
    )
    if owed.payoff.value < 0:
        outcome = f"nothing is owed and {writer.cash(-owed.payoff.value)} has been overpaid"
    claim = f"With interest on {debt} at {rate} {sentences.span(period, writer)}{after} {outcome}"
    assumptions = [
        sentences.day_count(period.basis, rules),
        sentences.METHODS[rules.method],
        sentences.compounding(rules),
        *(["fees earn no interest"] if statement.total_of(Event.FEE) else []),
        *sentences.rounding(rules, writer, has_rows=True),
    ]
    return sentences.sentence(claim, assumptions)


def _notes(statement: Statement, entries: list[Entry], writer: Writer) -> list[Note]:
    notes, nearest = [], statement.rules.nearest_unit
    in_credit = (row for row in statement.rows if row.balances.principal < 0)
    overpaid = next((row for row in in_credit if nearest(row.balances.principal)), None)
    if overpaid and overpaid.moment.day:
        notes.append(
            Note(
                f"The payment on {writer.date(overpaid.moment.day)} is "
                f"{writer.cash(-overpaid.balances.principal)} more than was owed. The credit, "
                "shown as a negative principal, earns nothing and is set against later advances.",
                is_warning=True,
            )
        )
    is_newest_first = len(entries) > 1 and entries[0].day > entries[-1].day
    if is_newest_first and any(a.day == b.day and a.event != b.event for a, b in pairwise(entries)):
        notes.append(Note("Entries that share a date were applied in the order they are listed."))
    return notes


def _exhibits(statement: Statement, period: Dates, owed: Payoff, writer: Writer) -> list[Exhibit]:
    description = (
        f"The principal goes from {writer.quantity(statement.principal)} on "
        f"{writer.date(period.start)} to {writer.quantity(owed.principal)} on "
        f"{writer.date(period.end)}, while {writer.quantity(owed.interest)} of interest accrues. "
        "The statement has every figure."
    )
    series = {
        "Principal": shown.principal_points(statement),
        "Interest accrued so far": shown.interest_points(statement),
    }
    return [
        shown.years_table(ledger.totals_by_year(statement, period), statement),
        chart("Principal and interest", description, series, writer, period.end),
    ]


def _example(today: date) -> dict[str, str]:
    year = today.year - 1
    entries = (
        f"{year}-04-01,payment,1500.00,First repayment",
        f"{year}-07-15,advance,2000.00,Car repair",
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
    slug=LedgerForm.slug,
    name="Ledger",
    title="Interest ledger",
    summary="The payoff and statement for a debt with payments, advances, fees and rate changes.",
    situation="I lent someone money, or I am owed it",
    form=LedgerForm,
    calculate=answer,
    example=_example,
    widget_height=1000,
)
