"""Sorting a table's lines into those that ought to be entries and those to pass over."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calculator import limits
from calculator.limits import Refusal
from calculator.reading.characters import fold
from calculator.reading.dates import TypedDate, find_date, serial_date
from calculator.reading.tables import vocabulary
from calculator.reading.tables.columns import HAS_DIGIT, MONEY_ROLES, Columns, find_columns
from calculator.reading.tables.grid import Grid, Line
from calculator.reading.tables.vocabulary import Role

_MAX_UNDATED_LINES = 500
_LOOKS_LIKE_MONEY = re.compile(r"\D{0,5}\d[\d.,' ]*\D{0,5}")


class PassedOver(NamedTuple):
    line: Line
    reason: str


@dataclass(frozen=True)
class Table:
    """Lines that ought to be entries, each with its date if that can be read."""

    columns: Columns
    header: Line | None
    rows: list[tuple[Line, TypedDate | None]]
    passed_over: list[PassedOver]
    delimiter: str = ""
    place: str = "Line"

    @property
    def dates(self) -> list[TypedDate]:
        return [typed for _, typed in self.rows if typed]

    def amounts(self, rows: int) -> list[str]:
        """The cells that hold money in so many of the first rows."""
        columns = [self.columns[role] for role in MONEY_ROLES if role in self.columns]
        return [cell for line, _ in self.rows[:rows] for at in columns if (cell := line.cell(at))]


def is_empty(cell: str) -> bool:
    return not cell or (len(cell) == 1 and fold(cell) in ("", "-"))


def looks_like_money(cell: str) -> bool:
    return bool(_LOOKS_LIKE_MONEY.fullmatch(fold(cell[:40])))


def find_table(grid: Grid, chosen: Mapping[Role, int | None], locale: str) -> Table:
    header, columns = find_columns(grid.lines, chosen, locale)
    at = grid.lines.index(header) if header else 0
    above, body = grid.lines[:at], grid.lines[at + bool(header) :]
    passed_over = [PassedOver(line, "above the headings") for line in above]
    rows: list[tuple[Line, TypedDate | None]] = []
    undated = 0
    for line in body:
        when = line.cell(columns.get(Role.DATE))
        typed = find_date(when, locale) or (serial_date(when) if header else None)
        if typed is None and (undated := undated + 1) > _MAX_UNDATED_LINES:
            rows.append((line, None))
            break
        if reason := _why_not_an_entry(line, typed, columns, header, is_last=line is body[-1]):
            passed_over.append(PassedOver(line, reason))
        else:
            rows.append((line, typed))
    if len(rows) > limits.MAX_ENTRIES:
        raise Refusal(limits.ENTRIES_LIMIT)
    return Table(columns, header, rows, passed_over, grid.delimiter)


def _why_not_an_entry(
    line: Line, typed: TypedDate | None, columns: Columns, header: Line | None, *, is_last: bool
) -> str:
    money = [cell for role in MONEY_ROLES if not is_empty(cell := line.cell(columns.get(role)))]
    kind, note = line.cell(columns.get(Role.TYPE)), line.cell(columns.get(Role.NOTE))
    if kind and vocabulary.entry_type(kind):
        return ""
    if typed:
        label = kind or note
        if not label or (money and vocabulary.is_opening_balance(label)):
            return ""
        if vocabulary.is_balance(label):
            return "a balance"
        # Above the last line, a dated “Total” alone may well be a shop's name.
        is_total = vocabulary.is_plainly_a_total(label) or (
            is_last and vocabulary.key(label) == "total"
        )
        return "a total" if is_total else ""
    if header and [cell.lower() for cell in line.cells] == [cell.lower() for cell in header.cells]:
        return "the headings again"
    when = line.cell(columns.get(Role.DATE))
    if any(vocabulary.is_total(cell) or vocabulary.is_balance(cell) for cell in line.cells if cell):
        return "" if HAS_DIGIT.match(when) else "a total or balance"
    if is_last and not when and not kind and not note:
        return "figures with no date under the table, taken for a total"
    has_figures = any(map(looks_like_money, line.cells))
    if has_figures or any(HAS_DIGIT.search(cell) for cell in money) or _starts_with_date(line):
        return ""
    return "no date or amount"


def _starts_with_date(line: Line) -> bool:
    """An entry typed with the wrong separator sits whole in its first cell."""
    return bool(HAS_DIGIT.match(line.cells[0])) or bool(
        re.match(r"[A-Za-z]{3,9}\.? \d{1,2}\b.*\d{2}\D.*\d", line.cells[0][:80])
    )
