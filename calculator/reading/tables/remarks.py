"""Remarks on entries that were read without error or doubt."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.reading.characters import quoted
from calculator.reading.doubts import named
from calculator.reading.tables import vocabulary
from calculator.reading.tables.entries import TableReading
from calculator.reading.tables.rows import PassedOver
from calculator.reading.tables.table import SourceTable
from calculator.reading.tables.vocabulary import RowMeaning

_MOST_ROWS_JOTTED = 20


def passed_over(lines: Sequence[PassedOver]) -> Iterator[str]:
    if lines:
        (row, why, _), *others = sorted(lines, key=lambda each: each.row.line)
        also = f"; also {named([each.row.line for each in others])}" if others else ""
        yield f"Passed over: line {row.line.number}, {quoted(str(row.line))} ({why}){also}."


def doubled_opening(
    entries: Sequence[Entry], principal: Decimal, start: date | None
) -> Iterator[str]:
    """Warn if the first or last entry seems to repeat the opening principal in the form."""
    for entry in (*entries[:1], *entries[1:][-1:]):
        is_named = vocabulary.says(entry.note) is RowMeaning.OPENING
        is_alike = entry.amount == principal and entry.day == start
        if entry.event is Event.ADVANCE and (is_named or is_alike):
            what = "is an opening balance" if is_named else "repeats the starting amount"
            yield (
                f"{entry.place} {what}, and was added to the one in the form. "
                "If they are the same money, remove one."
            )


def not_repeated(table: SourceTable, reading: TableReading) -> Iterator[str]:
    """Warn of a short list's rows that say “monthly” in the wrong cell and so count only once."""
    movements = reading.direction.movements
    if len(movements) > _MOST_ROWS_JOTTED:
        return
    amounts = Counter(each.amount for each in movements)
    for each in movements:
        said = next(filter(vocabulary.speaks_of_repeating, each.line.cells), None)
        if said and not each.repeat and amounts[each.amount] == 1:
            yield (
                f"{table.place(each.line)} says {quoted(said)}, but is counted "
                "once. To repeat it, use a row’s Repeats list, or a column headed “repeat”."
            )
