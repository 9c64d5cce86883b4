"""The row editor: entries typed one to a row."""

from collections.abc import Iterable, Mapping
from itertools import zip_longest
from typing import Any, NamedTuple

from django.http import QueryDict

from calculator.interest.posting import Event
from calculator.limits import Refusal
from calculator.reading.dates import find_date
from calculator.reading.grid import Line
from calculator.reading.saved import LINE_END_IN_LINKS
from calculator.reading.table import Table
from calculator.reading.vocabulary import Role

MAX_EDITOR_ROWS = 200
ROW_PARAMETERS = ("entry_date", "entry_type", "entry_amount", "entry_note")
# In an address, rows that cannot yet be read as entries, cell for cell as they were typed.
UNFINISHED_ROWS = "rows"
_CELL_END = "\x1f"
_COLUMNS = {Role.DATE: 0, Role.TYPE: 1, Role.AMOUNT: 2, Role.NOTE: 3}


class EditorRow(NamedTuple):
    date: str = ""
    type: str = Event.PAYMENT
    amount: str = ""
    note: str = ""

    @property
    def is_blank(self) -> bool:
        return not (self.date or self.amount or self.note)


def submitted_rows(data: Mapping[str, Any]) -> list[EditorRow]:
    """The rows as sent, after the visitor's Add or Remove."""
    if data.get(UNFINISHED_ROWS):
        return _from_link_text(data[UNFINISHED_ROWS])
    if not isinstance(data, QueryDict):
        return []
    columns = [data.getlist(name) for name in ROW_PARAMETERS]
    rows = [
        EditorRow(*(cell.strip() for cell in cells))
        for number, cells in enumerate(zip_longest(*columns, fillvalue=""), 1)
        if data.get("remove") != str(number)
    ]
    if "add" in data and len(rows) < MAX_EDITOR_ROWS:
        rows.append(EditorRow(type=rows[-1].type) if rows else EditorRow())
    return rows


def as_link_text(rows: Iterable[EditorRow]) -> str:
    return LINE_END_IN_LINKS.join(_CELL_END.join(row).rstrip(_CELL_END) for row in rows)


def _from_link_text(text: str) -> list[EditorRow]:
    lines = text.split(LINE_END_IN_LINKS)
    if len(lines) > MAX_EDITOR_ROWS:
        raise Refusal(f"The limit for typed rows is {MAX_EDITOR_ROWS}. Paste them as text instead.")
    return [EditorRow(*(cell.strip() for cell in line.split(_CELL_END, 3))) for line in lines]


def as_table(rows: list[EditorRow], locale: str) -> Table:
    lines = [
        (Line(number, list(row)), find_date(row.date, locale))
        for number, row in enumerate(rows, 1)
        if not row.is_blank
    ]
    return Table(_COLUMNS, None, lines, [], place="Row")
