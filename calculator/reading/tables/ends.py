"""The opening and closing balances that a file states apart from its entries."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.problems import Refusal
from calculator.reading.tables.grid import MAX_COLUMNS_STUDIED
from calculator.reading.tables.headings import Role
from calculator.reading.tables.movements import Movement, MovementReader
from calculator.reading.tables.rows import TableRow
from calculator.reading.tables.vocabulary import ENDS, RowMeaning


class Ends(NamedTuple):
    opening: Decimal | None
    closing: Decimal | None
    days: Mapping[RowMeaning, date]  # Of whichever of the two is dated.
    typed: Decimal | None = None  # The opening balance in the form.
    slack: Decimal = ZERO  # How far out a balance may be, if unrounded figures were rounded.


def find_ends(
    passed_over: Sequence[TableRow], movements: Sequence[Movement], reader: MovementReader
) -> Ends:
    at = reader.layout.columns.get(Role.BALANCE)
    first, last = (movements[0].line.number, movements[-1].line.number) if movements else (0, 0)
    # A balance brought forward to a second page is not the opening one.
    rows = [
        (row, _day_of(row, reader)) for row in passed_over if not first < row.line.number < last
    ]
    has_running_balance = any(each.balance is not None for each in movements)
    dated = [each.day for each in movements] or [day for _, day in rows if day]
    earliest = min(dated, default=date.max)
    found: dict[RowMeaning, Decimal] = {}
    days: dict[RowMeaning, date] = {}
    for row, day in rows:
        says = row.says
        if says is RowMeaning.BALANCE and day and row.line.cell(at):
            is_older = not movements or (row.line.number < first) == (
                movements[0].day <= movements[-1].day
            )
            if is_older and day <= earliest:
                says = RowMeaning.OPENING
            elif not movements:
                says = RowMeaning.CLOSING
        # A summary above or below the table may cover other dates.
        if says and says in ENDS and (day or row.line.cell(at) or not has_running_balance):
            days |= {says: day} if day else {}
            if (balance := _stated_in(row, reader, at)) is not None:
                found[says] = balance
    opening, closing = found.get(RowMeaning.OPENING), found.get(RowMeaning.CLOSING)
    if opening is not None and closing is None:
        closing = _closing_by_its_figure([row for row, _ in rows], reader, movements, opening)
    return Ends(opening, closing, days, reader.options.opening, reader.figures.slack)


def _day_of(row: TableRow, reader: MovementReader) -> date | None:
    with suppress(Refusal):
        return reader.day_of(row.date) if row.date else None
    return None


def _closing_by_its_figure(
    rows: Sequence[TableRow],
    reader: MovementReader,
    movements: Sequence[Movement],
    opening: Decimal,
) -> Decimal | None:
    """A plain “Balance” line's figure, if the amounts lead to it. Otherwise it may be today's."""
    moved = abs(sum(abs(each.amount) * each.side or each.amount for each in movements))
    cells = (
        cell
        for row in rows
        if row.says is RowMeaning.BALANCE
        for cell in row.line.cells[:MAX_COLUMNS_STUDIED]
    )
    stated = map(reader.figures.balance, cells)
    return next((each for each in stated if each and abs(each - opening) == moved), None)


def _stated_in(row: TableRow, reader: MovementReader, at: int | None) -> Decimal | None:
    """The figure in the balance column, or else the line's last."""
    line = row.line
    places = [at] if at is not None and line.cell(at) else range(MAX_COLUMNS_STUDIED)
    if row.date and not line.cell(at):
        places = [place for _, place in reader.layout.money]
    found = (reader.figures.balance(line.cell(each), line.cell(each + 1)) for each in places)
    figures = [each for each in found if each is not None]
    return next(filter(None, figures[::-1]), figures[0] if figures else None)
