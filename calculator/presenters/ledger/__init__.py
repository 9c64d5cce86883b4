"""The answer for a ledger, with its totals by year, their interest beside ours, and its chart."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import dropwhile, islice

from calculator.answers import official, sentences
from calculator.answers.answer import Answer, Offer
from calculator.answers.chart import Chart, chart
from calculator.answers.paging import ROWS_A_PAGE
from calculator.answers.statement import StatementView, nominal_rate_field, principal_points
from calculator.answers.tables import Cell, Column, Table, money_column
from calculator.cases.ledger import Ledger, LedgerCase
from calculator.interest.accrual import Statement
from calculator.interest.posting import Event
from calculator.interest.years import NEW_YEAR, YearTotals, totals_by_year
from calculator.links import Fields
from calculator.presenters.ledger import notes, wording
from calculator.presenters.ledger.situations import SITUATIONS
from calculator.reading.saved import YEARS
from calculator.working.expression import steps_to

_TOTALS = YearTotals._fields[2:]
_MINOR = ("advanced", "fees", "paid")
_USUAL_YEARS = {
    "01-01": "Calendar year",
    "04-06": "From 6 April (UK)",
    "04-01": "From 1 April (India)",
    "07-01": "From 1 July (Australia)",
}
_COMPARED = (
    Column("date", "Date"),
    money_column("theirs", "Theirs"),
    money_column("ours", "Ours"),
    money_column("difference", "Difference"),
)


def present(case: LedgerCase, ledger: Ledger, link: Fields) -> Answer:
    writer, statement, linked = case.writer, ledger.statement, case.linked_rate
    words, details = SITUATIONS[case.situation], LedgerDetails(case, ledger)
    left_out = [entry for entry in case.entries if entry.day > case.end]
    # Rows made by a repeat or an official table could not be read back as the entries.
    lists_entries = linked or any(entry.repeat for entry in case.entries)
    return Answer(
        case=case,
        receipt=wording.receipt(case, ledger),
        sentences=wording.summary(case, ledger),
        results=vars(ledger.owed)
        | ({"estimated_from": ledger.estimated_from or ""} if linked else {}),
        steps=steps_to(ledger.owed.per_diem, ledger.owed.payoff),
        notes=[
            *(official.notes(linked, ledger.estimated_from, writer) if linked else ()),
            *sentences.left_out_notes(left_out, writer),
            *notes.about(case, statement),
            *wording.their_interest_notes(ledger.compared, writer),
        ],
        reservations=official.reservations(linked, ledger.estimated_from, writer) if linked else (),
        statement=StatementView(
            statement,
            names=words.entry_names,
            headings=wording.SAVINGS_HEADINGS if case.is_savings else {},
            left_out=left_out,
            theirs=ledger.theirs,
            missed=ledger.missed,
        ),
        details=details,
        implied_fields=nominal_rate_field(statement),
        why_fixed=wording.STOPS_AT_PAYOFF
        if _may_stop(statement)
        else sentences.why_fixed(case.rules),
        listed_entries=case.entries if lists_entries else None,
        years=details.every_total,
    )


def _may_stop(statement: Statement) -> bool:
    """Whether a repeating payment stops at payoff, or could if the amounts were changed."""
    rows = dropwhile(lambda row: not row.is_repeating_payment, statement.rows)
    return bool(statement.stopped) or any(row.event in (Event.ADVANCE, Event.FEE) for row in rows)


@dataclass(frozen=True)
class LedgerDetails:
    case: LedgerCase
    ledger: Ledger

    @cached_property
    def _totals(self) -> list[YearTotals]:
        return totals_by_year(self.ledger.statement, self.case.time, self.case.year_starts)

    def _year_name(self, totals: YearTotals) -> str:
        year = self.case.year_starts.year_of(totals.first)
        return str(year) if self.case.year_starts == NEW_YEAR else f"{year}–{(year + 1) % 100:02}"

    def _cells(self, totals: YearTotals, keys: Sequence[str]) -> Iterator[Cell]:
        return (self.ledger.statement.rules.nearest_unit(getattr(totals, key)) for key in keys)

    def every_total(self) -> Table:
        """The yearly totals with every column, since an export's columns never vary."""
        columns = [Column(key, key) for key in (YEARS, "from", "to")]
        rows = [
            (self._year_name(each), each.first, each.last, *self._cells(each, _TOTALS))
            for each in self._totals
        ]
        return Table("", [*columns, *(money_column(key, key) for key in _TOTALS)], rows)

    def years(self, *, with_remark: bool = True) -> Table:
        words = SITUATIONS[self.case.situation]
        first = "interest_added" if self.case.is_savings else "interest_paid"
        used = (key for key in _MINOR if any(getattr(each, key) for each in self._totals))
        keys = [first, "interest", *used, "owed"]
        headings = {
            **words.totals,
            "interest": "Interest built up",
            "owed": f"{words.totals['owed']} at the end",
        }
        return Table(
            "By calendar year" if self.case.year_starts == NEW_YEAR else "By tax year",
            [
                Column(YEARS, "Year"),
                *(money_column(key, headings[key], is_minor=key in _MINOR) for key in keys),
            ],
            [(self._year_name(each), *self._cells(each, keys)) for each in self._totals],
            wording.years_remark(self.case) if with_remark else "",
        )

    def year_offers(self) -> list[Offer]:
        return [
            Offer(text, "year_starts", day, day == str(self.case.year_starts))
            for day, text in _USUAL_YEARS.items()
        ]

    def their_interest_in_full(self) -> Table:
        nearest = self.ledger.statement.rules.nearest_unit
        rows = [
            (day, nearest(theirs), nearest(ours), nearest(theirs - ours))
            for day, theirs, ours in self.ledger.compared
        ]
        return Table("Their interest beside ours", _COMPARED, rows)

    def their_interest(self) -> Table:
        table, remark = self.their_interest_in_full(), wording.THEIR_INTEREST_REMARK
        if len(self.ledger.compared) > ROWS_A_PAGE:
            remark += f" These are the first {ROWS_A_PAGE} of {len(self.ledger.compared):,}."
        return replace(table, rows=islice(table.rows, ROWS_A_PAGE), remark=remark)

    def chart(self) -> Chart:
        statement, period, writer = self.ledger.statement, self.case.time, self.case.writer
        name = "Balance" if self.case.is_savings else "Principal"
        series = {
            name: principal_points(statement),
            "Interest accrued so far": [(row.moment, row.total_interest) for row in statement.rows],
        }
        description = wording.chart_description(statement, period, self.ledger.owed, writer)
        return chart(f"{name} and interest", description, series, writer, period.end)
