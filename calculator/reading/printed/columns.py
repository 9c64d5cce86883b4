"""The headings over a printed table, and the column that each figure stands in."""

import math
import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from calculator.reading.printed.lines import PrintedLine, Snippet
from calculator.reading.printed.values import ScannedLine
from calculator.reading.tables import headings
from calculator.reading.tables.free_text import figure_headings
from calculator.reading.tables.headings import MONEY_ROLES, PARTS, UNRANKED, Role

FIGURE_ROLES = (*MONEY_ROLES, *PARTS, Role.BALANCE)
_MOST_WORDS = 6
_MOST_LINES_STACKED = 2  # On each side of the line that was found.
_STACKED_WITHIN = 1.45  # In heights of a letter.
_FOR_A_FULL_LINE = 1.5  # A line of many cells is part of the headings from further off.
_MARGIN = 4  # How far a figure may stand outside its table's headings, likewise.
_SAYS_DATE = re.compile(r"dat|\bdt\b|fecha|tag|valuta", re.IGNORECASE)
_VALUE_DATE = re.compile(r"value (date|dt)\W*", re.IGNORECASE)
_PAID_ON = re.compile(r"(paid|received) on", re.IGNORECASE)
_A_NUMBER = re.compile("[0-9]{3}")
_PART_OF_A_DATE = re.compile(
    r"(trans(action)?|post(ing|ed)?|value|effective|payment|due|sale|date|process(ed)?|paid"
    r"|received|buchungs-?|tag|valeur)\.?",
    re.IGNORECASE,
)
_ONLY_IN_PRINT = {
    Role.CREDIT: re.compile(r"receipts\W*", re.IGNORECASE),
    Role.AMOUNT: re.compile("[$£€]"),
}
_A_RATE = re.compile(
    r"(interest |int )?rate\W*|(tin|taux|zinssatz|rente(percentage)?)\W*", re.IGNORECASE
)


class HeadedColumn(NamedTuple):
    span: Snippet
    role: Role | None
    rank: int

    @property
    def may_hold_rates(self) -> bool:
        return bool(_A_RATE.fullmatch(self.span.text))


class Heading(NamedTuple):
    """A table's columns. Where places mean nothing, there are none, and only `text`."""

    columns: list[HeadedColumn]
    text: str
    is_placed: bool
    pane: int = 0  # Its number among tables that stand side by side.
    limit: float = math.inf  # Where the next of those begins.

    def column_of(self, value: Snippet) -> HeadedColumn:
        """The column that a value overlaps most, or else the last that begins before it ends."""
        best = max(self.columns, key=lambda each: each.span.overlap(value))
        before = [each for each in self.columns if each.span.left < value.right]
        return best if best.span.overlap(value) > 0 or not before else before[-1]

    def roles_in_order(self, count: int) -> list[Role]:
        """The roles of `count` figures, if the headings name exactly that many."""
        names = figure_headings(self.text, count)
        return [each.role for each in map(headings.hint, names) if each and each.role]

    def panes(self) -> list["Heading"]:
        """The tables that stand side by side, as those of cheques do. Usually there is one."""
        names = [each.span.text.lower() for each in self.columns]
        width = next((at for at in range(2, len(names)) if names[at:] == names[:-at]), 0)
        if not width or len(names) % width:
            return [self]
        limits = [*(each.span.left for each in self.columns[width::width]), math.inf]
        return [
            self._replace(columns=self.columns[at * width : (at + 1) * width], pane=at, limit=limit)
            for at, limit in enumerate(limits)
        ]

    def beyond(self) -> list[Snippet]:
        """The headings after the last that names a role, which may be those of a box alongside."""
        unnamed = takewhile(lambda each: not each.role, self.columns[::-1])
        return [each.span for each in unnamed]

    def bounds(self, height: float) -> Snippet:
        """The table's width, outside which a line's words belong to something beside it."""
        known = [each.span for each in self.columns if each.role] or [self.columns[0].span]
        has_ended = any(each.role is Role.BALANCE for each in self.columns)
        last = known[-1] if has_ended else self.columns[-1].span
        walls = (each.left - height for each in (self.beyond() if has_ended else ()))
        right = min(last.right + 2 * _MARGIN * height, self.limit - height, *walls)
        return Snippet("", known[0].left - _MARGIN * height, right, 0, 0)


def find_headings(lines: Sequence[ScannedLine]) -> dict[int, Heading | None]:
    """Each heading under the index of its last line, and None under its other lines."""
    found: dict[int, Heading | None] = {}
    for at, each in enumerate(lines):
        if at in found or each.has_values:
            continue
        if len(each.line.cells) == 1 or not each.line.is_placed:
            heading = Heading([], each.line.text, is_placed=False)
            if each.line.text.count(" ") < 3 * _MOST_WORDS and _names_figures(heading):
                found[at] = heading
        elif any(_column(cell).role for cell in _short(each.line)):
            cells, first, last = _stacked(lines, at)
            columns = _in_context(list(map(_column, cells)))
            if _are_of_transactions(list(map(_column, cells))):
                found |= dict.fromkeys(range(first, last))
                found[last] = Heading(columns, "\t".join(cell.text for cell in cells), True)
    return found


def _are_of_transactions(columns: Sequence[HeadedColumn]) -> bool:
    """Whether columns name a date and a figure. A description and two figures will do as well."""
    roles = [each.role for each in columns]
    figures = sum(role in FIGURE_ROLES for role in roles)
    return bool(figures and Role.DATE in roles) or (figures > 1 and Role.NOTE in roles)


def _names_figures(heading: Heading) -> bool:
    is_a_sentence = heading.text.endswith(".") or "," in heading.text
    is_possible = _SAYS_DATE.search(heading.text) and not is_a_sentence
    return bool(is_possible) and any(heading.roles_in_order(count) for count in range(1, 7))


def _short(line: PrintedLine) -> list[Snippet]:
    return [cell for cell in line.cells if cell.text.count(" ") < _MOST_WORDS]


def _column(cell: Snippet) -> HeadedColumn:
    hint = headings.hint(cell.text.replace("- ", ""))
    role, rank = hint or (None, UNRANKED)
    if _VALUE_DATE.fullmatch(cell.text):
        return HeadedColumn(cell, Role.DATE, -1)  # It outranks every other.
    is_a_date = role is Role.DATE or _PAID_ON.fullmatch(cell.text)
    if is_a_date or (role is None and headings.is_posting_date(cell.text)):
        # Interest runs from the day of a payment, before that of its posting or its due date.
        later = 2 if "due" in cell.text.lower() else headings.is_posting_date(cell.text)
        return HeadedColumn(cell, Role.DATE, rank + later * (UNRANKED + 1))
    own = (its for its, pattern in _ONLY_IN_PRINT.items() if pattern.fullmatch(cell.text))
    return HeadedColumn(cell, next(own, role), rank)


def _in_context(columns: list[HeadedColumn]) -> list[HeadedColumn]:
    """Beside “Receipts”, “Payments” are money out. With no heading for dates, they come first."""
    roles = [each.role for each in columns]
    if Role.DATE not in roles and roles[:1] == [None]:
        columns[0] = columns[0]._replace(role=Role.DATE)
    if roles.count(Role.CREDIT) != 2 or not {Role.DEBIT, Role.PRINCIPAL}.isdisjoint(roles):
        return columns
    paid = (each for each in columns if each.span.text.lower().startswith("payments"))
    out = next(paid, None)
    return [each._replace(role=Role.DEBIT) if each is out else each for each in columns]


def _stacked(lines: Sequence[ScannedLine], at: int) -> tuple[list[Snippet], int, int]:
    """A line's cells, joined with those close above and below, and the first and last lines."""
    cells, ends = _short(lines[at].line), {-1: at, 1: at}
    for step in (1, -1):
        for other in range(at + step, at + step * (_MOST_LINES_STACKED + 1), step):
            if not 0 <= other < len(lines) or lines[other].has_values:
                break
            upper, lower = (lines[each].line for each in sorted((other, ends[step])))
            more = _short(lines[other].line)
            within = _STACKED_WITHIN * (_FOR_A_FULL_LINE if len(more) > 2 else 1)
            is_apart = lower.lines_below(upper) > within or _A_NUMBER.search(lines[other].line.text)
            if is_apart or _is_a_title(more, cells) or (step > 0 and _is_a_title(cells, more)):
                break
            cells, ends[step] = _joined(cells, more, step), other
    return cells, ends[-1], ends[1]


def _is_a_title(cells: Sequence[Snippet], heading: Sequence[Snippet]) -> bool:
    """Whether a line has only words at the margin of each table, and none that go with “Date”."""
    margins = [each for each in heading if each.text == heading[0].text]
    return all(
        (cell.left < heading[0].right or any(each.overlap(cell) > 0 for each in margins))
        and not _PART_OF_A_DATE.fullmatch(cell.text)
        for cell in cells
    )


def _joined(cells: Sequence[Snippet], more: Sequence[Snippet], step: int) -> list[Snippet]:
    """Words that stand over several columns, as “Applied to” does, belong to none."""
    joined = list(cells)
    for cell in more:
        under = [at for at, each in enumerate(joined) if each.overlap(cell) > 0]
        if len(under) == 1 and sum(joined[under[0]].overlap(each) > 0 for each in more) == 1:
            own = joined[under[0]]
            text = " ".join((own.text, cell.text)[::step])
            joined[under[0]] = Snippet(
                text, min(own.left, cell.left), max(own.right, cell.right), 0, 0
            )
        elif len(under) < 2:
            joined = [*(each for at, each in enumerate(joined) if at not in under), cell]
    return sorted(joined, key=lambda each: each.left)
