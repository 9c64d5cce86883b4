"""Reading a table's rows as entries, and grading how far the reading is proved."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import count
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.interest.entries import Entry
from calculator.interest.posting import FEE, PAYMENTS, Event
from calculator.problems import Place, Problem, Refusal
from calculator.reading.dates import scan_date
from calculator.reading.doubts import Doubts, Grade, Topic
from calculator.reading.options import AccountKind, Options
from calculator.reading.tables import (
    cards,
    fees,
    loans,
    signs,
    summaries,
    their_interest,
    vocabulary,
)
from calculator.reading.tables.agreement import agreement, as_printed
from calculator.reading.tables.direction import Direction, Director
from calculator.reading.tables.ends import Ends, find_ends
from calculator.reading.tables.headings import Role
from calculator.reading.tables.movements import Movement, MovementReader
from calculator.reading.tables.rows import PassedOver, TableRow
from calculator.reading.tables.table import SourceTable
from calculator.reading.tables.terms import PrintedTerms, rate_in
from calculator.reading.tables.vocabulary import RowMeaning

_MOST_REPORTED = 5
_TOTALS_AGREE = "The rows add up to the file’s own total."
_UNSEEN_FEE = "Paid with the next payment"


class FileSummary(NamedTuple):
    """A file's opening balance and dates. `is_dated` says that the opening balance has a date."""

    opening: Decimal
    start: date
    end: date
    is_dated: bool


@dataclass
class TableReading:
    entries: list[Entry] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    doubts: Doubts = field(default_factory=Doubts)
    mark: str = ""
    symbols: set[str] = field(default_factory=set)
    passed_over: list[PassedOver] = field(default_factory=list)
    direction: Direction = field(default_factory=Direction)
    summary: FileSummary | None = None
    agreement: str = ""  # How the rows compare with the file's own balances or totals.
    is_confirmed: bool = False
    terms: PrintedTerms | None = None

    @property
    def grade(self) -> Grade:
        if self.doubts.open:
            return Grade.ASSUMED
        return Grade.PROVED if self.is_confirmed else Grade.PLAIN

    def moved_before(self, day: date) -> Decimal:
        """How far the file's own balance had moved by the start of `day`."""
        moves = zip(self.direction.movements, self.direction.changes(), strict=True)
        return sum((change for each, change in moves if each.day < day), ZERO)


def read_entries(table: SourceTable, options: Options) -> TableReading:
    return _EntryReader(table, options).read()


class _EntryReader:
    def __init__(self, table: SourceTable, options: Options) -> None:
        self.table, self.layout, self.options = table, table.layout, options
        self.reader = MovementReader(table, options)
        self.doubts = Doubts(options.answers, list(table.doubts))
        self.reading = TableReading(
            passed_over=list(table.passed_over), doubts=self.doubts, terms=table.terms
        )
        self.has_fitted_ends = False  # Rows taken for balances because they fit prove nothing.

    def read(self) -> TableReading:
        reading, reader, table = self.reading, self.reader, self.table
        movements, figures = reader.read(), reader.figures
        for at, fault in sorted(reader.faults.items())[: _MOST_REPORTED + 1]:
            place = table.place(table.rows[at].line)
            reading.problems.append(Problem(fault.message, "entries", place, str(fault.field)))
        if self.layout.is_loan_history:
            movements, passed = loans.read_history(movements, table, figures.slack, self.doubts)
            reading.passed_over += passed
        if movements:
            self._account_for(movements)
        elif not reading.problems:
            self._take_the_balances()
        if table.terms and not reading.problems:
            self._add_new_rates(table.terms)
        if reading.problems[_MOST_REPORTED:]:
            reading.problems[_MOST_REPORTED:] = [Problem("Later lines have faults too.", "entries")]
        reading.mark, reading.symbols = figures.mark, figures.symbols
        reading.notes += [*table.notes, *reader.notes]
        reading.warnings += table.warnings
        if figures.slack:
            reading.notes.append("Unrounded figures in the file were rounded as money.")
        return reading

    def _add_new_rates(self, terms: PrintedTerms) -> None:
        entries = self.reading.entries
        for line, since, text in terms.rates:
            place = self.table.place(line)
            try:
                rate = rate_in(text)
                if since:
                    day = self.reader.day_of(scan_date(since, self.options.locale))
                    entries.append(Entry(day, Event.RATE, rate, "", place, position=len(entries)))
            except Refusal as refusal:
                self.reading.problems.append(Problem(refusal.message, "entries", place))

    def _ends(self, movements: Sequence[Movement]) -> Ends:
        return find_ends([each.row for each in self.reading.passed_over], movements, self.reader)

    def _take_the_balances(self) -> None:
        """A statement with no transactions still has a balance that earns interest."""
        opening, closing, days, *_ = self._ends(())
        balance = closing if opening is None else opening
        if balance is not None and days:
            is_savings = AccountKind.SAVINGS in (self.options.kind, self.table.stated_kind)
            first, last = min(days.values()), max(days.values())
            self.reading.summary = FileSummary(
                balance if is_savings else abs(balance), first, last, RowMeaning.OPENING in days
            )
            self.reading.notes.append("The file has a balance, and no transactions.")
            if closing not in (None, balance):
                lines = [
                    each.row.line
                    for each in self.table.passed_over
                    if each.row.says in vocabulary.ENDS
                ]
                note = "The balance changes, but the file has no transactions. Some may be missing."
                self.doubts.ask(Topic.MISMATCH, lines, note)

    def _account_for(self, movements: list[Movement]) -> None:
        reading, layout = self.reading, self.layout
        written, reversals = signs.as_written(movements)
        if layout.is_verbatim:
            reading.problems += signs.unexplained(reversals, self.table)
        elif not (layout.is_loan_history or layout.is_proven or layout.kind_at):
            found = summaries.among_the_rows(movements, written, self.options.opening, self.doubts)
            self.has_fitted_ends = RowMeaning.OPENING in found.values()
            movements, written = self._without(found, movements, written, "a balance or a total")
        if reading.problems or not movements:
            return
        ends = self._ends(movements)
        netted = fees.netted(movements, written, ends, self.reader, self.doubts)
        movements, written = netted or (movements, written)
        director = Director(movements, ends, self.table, self.options, self.doubts)
        direction = reading.direction = self._unless_pending(director.direct(written))
        self._compare_with_balances(direction, ends, choices=direction.choices + bool(netted))
        if reversals and not direction.agrees:
            reading.notes.append(signs.reversals_note(reversals))
        reading.entries = list(self._entries(direction))
        if self.options.is_card and not self.options.is_typed and not layout.is_loan_history:
            notes, warnings = cards.sort_into_balances(
                reading.entries, direction.movements, self.table, self.options
            )
            reading.notes += notes
            reading.warnings += warnings

    def _without(
        self,
        found: Mapping[int, RowMeaning],
        movements: Sequence[Movement],
        signs: Sequence[int],
        reason: str,
    ) -> tuple[list[Movement], list[int]]:
        dates = {row.line.number: row.date for row in self.table.rows} if found else {}
        for at, says in found.items():
            line = movements[at].line
            self.reading.passed_over.append(
                PassedOver(TableRow(line, dates[line.number], says), reason)
            )
        kept = [at for at in range(len(movements)) if at not in found]
        return [movements[at] for at in kept], [signs[at] for at in kept]

    def _unless_pending(self, direction: Direction) -> Direction:
        """Ask about the rows after a running balance's last figure."""
        check, movements = direction.check, direction.movements
        if not check or not check.steps or check.rows == len(movements):
            return direction
        lines = [each.line for each in movements[check.rows :]]
        note = "There is no balance beside {lines}, which may be pending. It was counted."
        if self.doubts.ask(Topic.POSTED, lines, note, guess=True):
            return direction
        late = dict.fromkeys(range(check.rows, len(movements)), RowMeaning.NOT_POSTED)
        kept, signs = self._without(late, movements, direction.signs, "pending")
        return replace(direction, movements=kept, signs=signs)

    def _compare_with_balances(self, direction: Direction, ends: Ends, *, choices: int) -> None:
        reading, check, movements = self.reading, direction.check, direction.movements
        if totals := summaries.confirming_totals(reading.passed_over, movements, self.reader):
            self.doubts.drop_explained(Topic.COUNTS, totals)
        if not check or not check.steps:
            reading.is_confirmed = bool(totals) or self.table.is_confirmed
            reading.agreement = _TOTALS_AGREE if reading.is_confirmed else ""
        else:
            # Agreement is proof only if it holds on more rows than there were choices to fit it.
            first = check.stated[0][0]
            spare = check.rows - first - choices - self.layout.has_guessed_amounts
            reading.is_confirmed = direction.agrees and first <= 1 and spare > 0
            if direction.agrees and not self.has_fitted_ends:
                self.doubts.drop_explained(Topic.COUNTS)
            reading.agreement = agreement(direction, self.options, self.doubts, spare > 0)
            if self.table.terms and direction.agrees:
                has_both = ends.opening is not None and ends.closing is not None
                reading.is_confirmed = has_both
                reading.agreement = as_printed(direction, self.options, has_both_ends=has_both)
        if reading.agreement and reading.agreement not in (each.note for each in self.doubts.open):
            is_sound = direction.agrees or reading.is_confirmed
            (reading.notes if is_sound else reading.warnings).append(reading.agreement)
        if check and (check.is_telling or not check.steps) and not direction.runs_against:
            # One balance proves nothing, but gives the opening one if the directions are clear.
            is_worked_back = Role.BALANCE in self.layout.columns and all(
                each.topic is Topic.UNCONFIRMED for each in self.doubts.open
            )
            if check.steps or ends.opening is not None or is_worked_back:
                every = [*(each.day for each in movements), *ends.days.values()]
                is_dated = RowMeaning.OPENING in ends.days
                reading.summary = FileSummary(check.opening, min(every), max(every), is_dated)

    def _entries(self, direction: Direction) -> Iterator[Entry]:
        movements, noun = direction.movements, self.table.noun
        unseen_fees = loans.fees_charged_unseen(movements) if self.layout.is_loan_history else {}
        theirs = their_interest.find(direction, self.layout, self.doubts)
        events = map(cache(_event), (each.event for each in movements), direction.signs)
        opening, payment, positions = RowMeaning.OPENING, Event.PAYMENT, count()
        for at, (each, event) in enumerate(zip(movements, events, strict=True)):
            day, place = each.day, Place(noun, each.line.number)
            if at in unseen_fees:
                yield Entry(day, FEE, unseen_fees[at], _UNSEEN_FEE, place, position=next(positions))
            event = Event.INTEREST if at in theirs else event
            note = each.note or (each.type_word if each.says is opening else "")
            interest = each.interest if event is payment else None
            yield Entry(
                day,
                event,
                abs(each.amount),
                note,
                place,
                interest,
                each.repeat,
                each.until,
                next(positions),
            )


def _event(event: Event | None, sign: int) -> Event:
    if event and (not sign or (event in PAYMENTS) == (sign < 0)):
        return Event.ADVANCE if event is Event.DEBT else event
    return Event.PAYMENT if sign < 0 else Event.ADVANCE
