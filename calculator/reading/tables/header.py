"""Finding where a table starts, under whatever titles and summaries come first."""

from collections.abc import Sequence
from itertools import zip_longest

from calculator.reading.dates import find_date, is_whole_date
from calculator.reading.tables import headings
from calculator.reading.tables.cells import HAS_DIGIT, find_figure
from calculator.reading.tables.grid import MAX_COLUMNS_STUDIED, Line
from calculator.reading.tables.headings import MONEY_ROLES, Role

_MAX_LINES_ABOVE = 100
_LINES_BELOW = 3


def find_header(lines: Sequence[Line], locale: str) -> int | None:
    """The heading line's index, found by known words or as a line of words above the entries."""
    top = lines[:_MAX_LINES_ABOVE]
    named = [at for at, line in enumerate(top) if _names_date_and_money(line)]
    for at, following in zip(named, [*named[1:], len(lines)], strict=False):
        # A summary above the table can have such headings too, but only one line under them.
        is_summary = at != named[-1] and following - at <= 2
        if not is_summary or lines[at].cells == lines[following].cells:
            return at
    for at, line in enumerate(top):
        if is_like_an_entry(line, locale):
            below = lines[at : at + _LINES_BELOW]
            if at and _is_only_words(lines[at - 1], line, locale):
                return at - 1
            if all(len(each.cells) == len(line.cells) for each in below):
                break
    return None


def joined_header(first: Line, below: Sequence[Line]) -> tuple[Line, Sequence[Line]]:
    """The headings and the body. Headings may take two lines, as “Applied to” over “Principal”."""
    second = below[0] if below else Line(0, [])
    hints = map(headings.hint, second.cells)
    if HAS_DIGIT.search(str(second)) or sum(bool(each and each.role) for each in hints) < 2:
        return first, below
    cells = [own or above for own, above in zip_longest(second.cells, first.cells, fillvalue="")]
    return Line(second.number, cells), below[1:]


def is_like_an_entry(line: Line, locale: str) -> bool:
    """Whether the line has a date, and a figure in another cell."""
    cells = [cell for cell in line.cells[:MAX_COLUMNS_STUDIED] if HAS_DIGIT.search(cell)]
    day = next((at for at, cell in enumerate(cells) if find_date(cell, locale)), None)
    return day is not None and any(
        cell.endswith("%") or find_figure(cell) for at, cell in enumerate(cells) if at != day
    )


def _names_date_and_money(line: Line) -> bool:
    if any(
        HAS_DIGIT.search(cell) and (find_figure(cell) or is_whole_date(cell)) for cell in line.cells
    ):
        return False
    hints = (headings.hint(cell) for cell in line.cells if len(cell) < 60)
    roles = {hint.role for hint in hints if hint}
    return Role.DATE in roles and not roles.isdisjoint((*MONEY_ROLES, Role.PRINCIPAL))


def _is_only_words(line: Line, entry: Line, locale: str) -> bool:
    cells = list(filter(None, line.cells))
    covers_entry = len(cells) >= max(2, 0.6 * sum(map(bool, entry.cells)))
    return covers_entry and not any(find_date(cell, locale) or find_figure(cell) for cell in cells)
