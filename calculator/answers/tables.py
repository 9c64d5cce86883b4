"""Tables, for the page and for the exports."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculator.links import Link
from calculator.writing import Writer

# Long tables are worked by column, which is quick, and this many rows at a time, to save memory.
ROWS_A_BATCH = 500


class RateCell(Decimal):
    """A rate in a column that otherwise holds money."""


Cell = str | Decimal | date | Link | None


class Column(NamedTuple):
    key: str
    heading: str
    is_money: bool = False
    is_figure: bool = False
    is_minor: bool = False  # A phone hides the column until the visitor asks for it.


def money_column(key: str, heading: str, *, is_minor: bool = False) -> Column:
    return Column(key, heading, is_money=True, is_figure=True, is_minor=is_minor)


def number_column(key: str, heading: str) -> Column:
    return Column(key, heading, is_figure=True)


@dataclass(frozen=True)
class Table:
    caption: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Cell]]
    remark: str = ""
    current_row: int | None = None
    totals: Sequence[Cell] = ()  # A last row, for pages and documents.


def cell_text(cell: Cell, column: Column, writer: Writer) -> str:
    if isinstance(cell, RateCell):
        return writer.percent(cell)
    if isinstance(cell, Decimal):
        return writer.money(cell) if column.is_money else writer.number(cell)
    if isinstance(cell, Link):
        return cell.text
    return writer.date(cell) if isinstance(cell, date) else cell or ""
