"""The opening and closing balances that a file states apart from its entries."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal

from calculator.problems import Refusal
from calculator.reading.tables.direction import Ends
from calculator.reading.tables.grid import MAX_COLUMNS_STUDIED
from calculator.reading.tables.headings import Role
from calculator.reading.tables.movements import Movement, MovementReader
from calculator.reading.tables.rows import TableRow
from calculator.reading.tables.vocabulary import ENDS, RowMeaning


def find_ends(
    reader: MovementReader, movements: Sequence[Movement]
) -> tuple[Ends, dict[RowMeaning, date]]:
    """The file's opening and closing balances, and the dates of those that have one."""
    at = reader.layout.columns.get(Role.BALANCE)
    first, last = movements[0].line.number, movements[-1].line.number
    # A balance brought forward to a second page is not the opening one.
    rows = [
        each.row for each in reader.table.passed_over if not first < each.row.line.number < last
    ]
    has_running_balance = any(each.balance is not None for each in movements)
    earliest = min(each.day for each in movements)
    found: dict[RowMeaning, Decimal] = {}
    days: dict[RowMeaning, date] = {}
    for row in rows:
        day, says = _day_of(row, reader), row.says
        if says is RowMeaning.BALANCE and day and day <= earliest and row.line.cell(at):
            is_older = (row.line.number < first) == (movements[0].day <= movements[-1].day)
            says = RowMeaning.OPENING if is_older else says
        # A summary above or below the table may cover other dates.
        if says and says in ENDS and (day or row.line.cell(at) or not has_running_balance):
            if day:
                days[says] = day
            if (balance := _stated_in(row, reader, at)) is not None:
                found[says] = balance
    opening, closing = found.get(RowMeaning.OPENING), found.get(RowMeaning.CLOSING)
    if opening is not None and closing is None:
        closing = _closing_by_its_figure(rows, reader, movements, opening)
    return Ends(opening, closing, reader.options.opening, reader.figures.slack), days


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
