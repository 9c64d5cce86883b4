"""An answer's values as plain text, the same in every export."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from types import NoneType
from typing import NamedTuple

from calculator.answers.answer import Answer
from calculator.answers.statement import THEIR_PART, StatementView
from calculator.answers.tables import Cell, Column, RateCell, Table, money_column
from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.links import Link
from calculator.reading.saved import ENTRY_COLUMNS, REPEAT_COLUMNS
from calculator.working.expression import Quantity, Step
from calculator.working.printing import FIGURE_DIGITS, PrintedStep, Text, figure, print_step
from calculator.writing import writer_for

WHICH_BALANCE = Column("balance", "Balance")  # In the rows of a card with several.


class Input(NamedTuple):
    """One field of a request. `text` is what an export writes so that the field can be restored."""

    label: str
    value: object
    as_read: str
    text: str
    is_rate: bool = False
    is_name: bool = False


Inputs = Mapping[str, Input]


def settings_to_keep(inputs: Inputs) -> dict[str, Input]:
    """The inputs that an export lists so that it can be uploaded again, except the entries."""
    return {name: each for name, each in inputs.items() if each.text and name != "entries"}


def plain_cell(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        text = str(cell)  # Three times as quick as formatting, and a statement has many zeros.
        return f"{cell:f}" if "E" in text else text
    if isinstance(cell, Link):
        return cell.url
    return "" if cell is None else str(cell)


def plain_column(cells: Sequence[Cell]) -> list[str]:
    """`plain_cell` for each. In a column of one type, `str` mostly gives the same at less cost."""
    kinds = set(map(type, cells))
    if len(kinds) == 1 and kinds.isdisjoint((Link, NoneType)):
        texts = list(map(str, cells))
        if not isinstance(cells[0], Decimal) or "E" not in "".join(texts):
            return texts
    return list(map(plain_cell, cells))


def plain_result(result: Quantity | date | str) -> str:
    return plain_cell(figure(result) if isinstance(result, Quantity) else result)


def plain_step(step: Step) -> PrintedStep[str]:
    """A step in English notation whatever the locale, so that a program can read it."""
    return print_step(step, writer_for().number, Text, FIGURE_DIGITS)


def data_rows(answer: Answer) -> Table | None:
    if answer.rows is None and answer.statement:
        return statement_table(answer.statements)
    return answer.rows


def statement_table(views: Sequence[StatementView]) -> Table:
    """The statements as one table. If there are several, a column names each row's balance."""
    first = views[0].table()
    if len(views) == 1:
        return first
    width = len(first.columns)
    rows = (
        (*(*row, None)[:width], view.caption.lower()) for view in views for row in view.table().rows
    )
    return Table("", (*first.columns, WHICH_BALANCE), rows)


def entries_table(entries: Sequence[Entry], *, with_repeats: bool = False) -> Table:
    """The entries as given, with no calculated columns."""
    keys = ENTRY_COLUMNS + REPEAT_COLUMNS if with_repeats else ENTRY_COLUMNS
    columns = [(money_column if key == "amount" else Column)(key, key) for key in keys]
    if any(entry.interest is not None for entry in entries):
        columns.append(THEIR_PART)
    rows = (
        (day, event, _amount(event, amount), note, repeat, until, interest)
        if with_repeats
        else (day, event, _amount(event, amount), note, interest)
        for day, event, amount, note, _, interest, repeat, until, _ in entries
    )
    return Table("", columns, (row[: len(columns)] for row in rows))


def _amount(event: Event, amount: Decimal) -> Cell:
    if event is Event.RATE:
        return RateCell(amount)
    return None if event is Event.MISSED and not amount else amount
