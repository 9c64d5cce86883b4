"""Lines whose cells have shifted, which would otherwise be read as believable wrong figures."""

import re
from collections.abc import Callable
from functools import partial

from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.dates import is_whole_date
from calculator.reading.tables import vocabulary
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.profile import profile_at
from calculator.reading.tables.table import SourceTable

_SPLIT_NUMBER = re.compile(
    r"[^\d,]{0,4}(?:[1-9][0-9]{0,2},[0-9]{3}(?:\.[0-9]+)?|[0-9]+,[0-9]{1,2})[^0-9A-Za-z]{0,3}"
)


def checks_for(table: SourceTable) -> list[Callable[[Line], None]]:
    layout = table.layout
    checks: list[Callable[[Line], None]] = []
    if table.delimiter == ",":
        checks.append(_split_check(layout))
    if layout.header is None and Role.NOTE in layout.columns:
        checks.append(partial(_check_not_joined, layout.columns[Role.NOTE]))
    return checks


def _split_check(layout: Layout) -> Callable[[Line], None]:
    """Refuse an unquoted 1,250.50, which falls into two cells and would be read as 1 or 250.50."""
    header, note_at = layout.header, layout.columns.get(Role.NOTE)
    money = [at for _, at in layout.money]
    places = [at for at in money if at + 1 == note_at]
    if header is None and not layout.is_proven and len(money) == 1:
        [at] = money
        places = [at, at - 1] if at and not _holds_references(layout, at - 1) else [at]

    def check(line: Line) -> None:
        is_too_long = header is not None and any(line.cells[len(header.cells) :])
        for at in money if is_too_long else places:
            check_one_amount(line, at)
        if is_too_long and note_at is not None and any(note_at < at for at in money):
            raise Refusal("there are more cells than headings. Put text with commas in quotes.")

    return check


def check_one_amount(line: Line, at: int) -> None:
    head, tail = line.cell(at), line.cell(at + 1)
    if tail[:1].isdigit() and _SPLIT_NUMBER.fullmatch(f"{head},{tail}") and not is_whole_date(head):
        raise Refusal(
            f"{quoted(f'{head},{tail}')} looks like one amount split by its comma. "
            f"Put it in quotation marks or, if the amount is {head}, write {head}.00."
        )


def _holds_references(layout: Layout, at: int) -> bool:
    """Whether a column holds references, and not the 1 and 2 split from 1,250.50 and 2,300.00."""
    column = profile_at(layout.profiles, at)
    return bool(
        column and column.holds_references and (len(column.filled) > 3 or min(column.sizes) > 99)
    )


def _check_not_joined(note_at: int, line: Line) -> None:
    """Refuse entries that ran together into a note, as when a blog or mailer strips line breaks."""
    for at in range(note_at + 1, len(line.cells)):
        before, word = line.cells[at - 1][-10:], line.cells[at]
        may_follow_a_date = before[-1:].isdigit() and word.isalpha()
        if may_follow_a_date and vocabulary.entry_type(word) and is_whole_date(before):
            raise Refusal("two entries have run together. Put each on its own line.")
