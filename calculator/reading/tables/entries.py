"""Reading a table's rows as entries, with what its balances say about them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.interest.entries import Entry
from calculator.interest.posting import CARD_TYPES, PAYMENTS, Event
from calculator.problems import Problem
from calculator.reading.options import AccountKind, Options
from calculator.reading.tables import headings, loans, signs, vocabulary
from calculator.reading.tables.direction import Direction, Ends, Evidence, by_balances
from calculator.reading.tables.ends import find_ends
from calculator.reading.tables.headings import Role
from calculator.reading.tables.movements import Movement, MovementReader
from calculator.reading.tables.rows import PassedOver
from calculator.reading.tables.table import ALL_ACCOUNTS, SourceTable
from calculator.reading.tables.vocabulary import RowMeaning

_MOST_REPORTED = 5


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
    mark: str = ""
    symbols: set[str] = field(default_factory=set)
    passed_over: list[PassedOver] = field(default_factory=list)
    direction: Direction = field(default_factory=lambda: Direction((), ()))
    summary: FileSummary | None = None
    reversals: Sequence[signs.Reversal] = ()
    not_adding_up: Sequence[Movement] = ()
    by_their_words: list[Entry] = field(default_factory=list)  # A card's cash or transfers.
    # On a card, the first row of each other balance that had to count as a purchase.
    without_a_rate: dict[Event, Entry] = field(default_factory=dict)

    def moved_before(self, day: date) -> Decimal:
        """How far the file's own balance had moved by the start of `day`."""
        moves = zip(self.direction.movements, self.direction.changes(), strict=True)
        return sum((change for each, change in moves if each.day < day), ZERO)


def read_entries(table: SourceTable, options: Options) -> TableReading:
    reading = TableReading(passed_over=list(table.passed_over))
    reader = MovementReader(table, options)
    movements, figures = reader.read(), reader.figures
    reading.problems = [
        Problem(fault.message, "entries", table.place(table.rows[at].line), str(fault.field))
        for at, fault in sorted(reader.faults.items())[: _MOST_REPORTED + 1]
    ]
    if table.layout.is_loan_history:
        reading.not_adding_up = [
            each for each in movements if loans.does_not_add_up(each, figures.slack)
        ]
        movements, passed_over = loans.read_history(movements, table.layout, figures.slack)
        reading.passed_over += passed_over
    if movements:
        _direct(reading, movements, reader)
        reading.entries = list(_entries(reading.direction, table))
        if options.is_card and not options.is_typed and not table.layout.is_loan_history:
            _sort_into_balances(reading, table, options)
    if reading.problems[_MOST_REPORTED:]:
        reading.problems[_MOST_REPORTED:] = [Problem("Later lines have problems too.", "entries")]
    reading.notes, reading.mark, reading.symbols = reader.notes, figures.mark, figures.symbols
    if figures.slack:
        reading.notes.append("Unrounded figures in the file were rounded as money.")
    return reading


def _direct(reading: TableReading, movements: list[Movement], reader: MovementReader) -> None:
    options = reader.options
    written, reading.reversals = signs.as_written(movements)
    if reader.layout.is_verbatim:
        _refuse_unexplained(reading.reversals, reader.table, reading.problems)
    direction = Direction(movements, written)
    if options.flip is not None:
        direction = direction.reversed(Evidence.CHOSEN) if options.flip else direction
        direction = replace(direction, evidence=Evidence.CHOSEN)
    reading.direction = direction
    if not reading.problems:
        ends, days = find_ends(reader, movements)
        reading.direction = _by_evidence(direction, reader, ends)
        reading.summary = _summary(reading.direction, reader, ends, days)


def _by_evidence(written: Direction, reader: MovementReader, ends: Ends) -> Direction:
    may_overrule, checked = written.evidence is not Evidence.CHOSEN, None
    if reader.table.account != ALL_ACCOUNTS:
        checked = by_balances(written, ends, may_overrule=may_overrule)
    is_open = may_overrule and not (checked and checked.evidence is Evidence.BALANCES)
    if is_open and (other := _without_proof(written, reader, ends)):
        return (checked and by_balances(other, ends, may_overrule=False)) or other
    return checked or written


def _summary(
    direction: Direction, reader: MovementReader, ends: Ends, days: dict[RowMeaning, date]
) -> FileSummary | None:
    check, movements = direction.check, direction.movements
    if check is None or (check.steps and not check.is_proof):
        return None
    # One balance proves nothing, but gives the opening balance if the directions are clear.
    is_plain = all(each.is_typed for each in movements) or any(
        each.amount < 0 for each in movements
    )
    is_worked_back = is_plain and Role.BALANCE in reader.layout.columns
    if not (check.steps or ends.opening is not None or is_worked_back):
        return None
    every = [*(each.day for each in movements), *days.values()]
    return FileSummary(check.opening, min(every), max(every), RowMeaning.OPENING in days)


def _without_proof(written: Direction, reader: MovementReader, ends: Ends) -> Direction | None:
    """The signs reversed, if evidence short of agreeing balances calls for that. Otherwise None."""
    layout, movements = reader.layout, written.movements
    sides_are_guessed = layout.header is None and Role.DEBIT in layout.columns
    if reader.options.kind is AccountKind.SAVINGS and signs.has_the_banks_sides(layout, movements):
        return written.reversed(Evidence.CHOSEN)
    if layout.is_verbatim or (any(each.side for each in movements) and not sides_are_guessed):
        return None
    if reader.options.is_card:
        if not sides_are_guessed and all(each.amount >= 0 for each in movements):
            return None
        is_backwards = signs.lowers_for_purchases(movements, written.signs)
        return written.reversed(Evidence.CARD) if is_backwards else None
    stated = [each for each in (ends.opening, ends.closing) if each is not None]
    return written.reversed(Evidence.BALANCES) if sum(stated) < 0 else None


def _refuse_unexplained(
    reversals: Sequence[signs.Reversal], table: SourceTable, problems: list[Problem]
) -> None:
    for movement, usual, group, is_explained in reversals:
        if usual and not is_explained:
            earlier, later = sorted(each.line for each in (movement, usual))
            message = (
                f"this {group} and the one on {str(table.place(earlier)).lower()} have opposite "
                "signs. If one is a reversal, enter it as the opposite type."
            )
            problems.append(Problem(message, "entries", table.place(later), Role.AMOUNT))


def _entries(direction: Direction, table: SourceTable) -> Iterator[Entry]:
    layout, movements = table.layout, direction.movements
    unseen_fees = loans.fees_charged_unseen(movements) if layout.is_loan_history else {}
    may_be_savings = direction.evidence is Evidence.WRITTEN and _is_like_savings(table, movements)
    for at, (each, sign) in enumerate(zip(movements, direction.signs, strict=True)):
        place, amount, note = table.place(each.line), abs(each.amount), each.note
        event = _event(each, sign, may_be_savings=may_be_savings)
        if direction.nets_fees and event is not Event.INTEREST:
            change = sign * amount - abs(each.parts.get(Role.FEES, ZERO))
            amount, event = abs(change), Event.PAYMENT if change < 0 else event
        if not note and each.says is RowMeaning.OPENING:
            note = each.type_word
        if at in unseen_fees:
            yield Entry(each.day, Event.FEE, unseen_fees[at], "Paid with the next payment", place)
        interest = each.interest if event is Event.PAYMENT else None
        yield Entry(each.day, event, amount, note, place, interest, each.repeat, each.until)


def _event(movement: Movement, sign: int, *, may_be_savings: bool) -> Event:
    event, says = movement.event, movement.says
    if event and (event in (Event.RATE, Event.MISSED) or (event in PAYMENTS and sign < 0)):
        return event
    if says is RowMeaning.INTEREST:
        return Event.INTEREST
    # “Interest paid” is the bank's if it adds to the balance, and otherwise the borrower's.
    is_interest = event is Event.INTEREST or says is RowMeaning.INTEREST_OR_ITS_PAYMENT
    if is_interest and (sign > 0 or (may_be_savings and movement.side < 0)):
        return Event.INTEREST
    if sign < 0:
        return Event.PAYMENT
    return event if event and event in (Event.FEE, *CARD_TYPES) else Event.ADVANCE


def _sort_into_balances(reading: TableReading, table: SourceTable, options: Options) -> None:
    balance_named = cache(vocabulary.card_balance)
    for at, each in enumerate(reading.direction.movements):
        entry, note = reading.entries[at], "" if table.layout.is_verbatim else each.note
        if entry.event is Event.ADVANCE and (
            kind := balance_named(each.type_word) or balance_named(note)
        ):
            if kind in options.other_balances:
                reading.entries[at] = entry._replace(event=kind)
                reading.by_their_words.append(entry)
            else:
                reading.without_a_rate.setdefault(kind, entry)


def _is_like_savings(table: SourceTable, movements: Sequence[Movement]) -> bool:
    layout = table.layout
    at = layout.columns.get(Role.CREDIT)
    if at is not None and layout.header and not headings.is_from_the_banks_side(layout.heading(at)):
        return False
    doubtful = any(each.says is RowMeaning.INTEREST_OR_ITS_PAYMENT for each in movements)
    return doubtful and not any(vocabulary.speaks_of_a_loan(each.note) for each in movements)
