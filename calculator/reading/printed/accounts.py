"""Dividing a document among the statements in it. A new opening balance begins another."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, pairwise
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.printed.breakdowns import add_breakdowns
from calculator.reading.printed.sections import Divided, Section, divide
from calculator.reading.printed.summary import Stated, stated_amounts
from calculator.reading.printed.unnamed import name_columns
from calculator.reading.printed.values import ScannedLine
from calculator.reading.printed.words import Label, is_an_accounts_name
from calculator.reading.tables.headings import Role

_MOST_STATEMENTS = limits.MAX_PDF_PAGES
_ACCOUNT_NUMBER = re.compile(
    r"(?:account|loan|card|konto|compte)[ -]?(?:number|no\b|nummer|nr\b|n°|#|ending(?: in)?)\W*"
    r"(?:[0-9x*][0-9x* -]{0,30})?([0-9]{4})(?![ -]?[0-9])",
    re.IGNORECASE,
)


class Part(NamedTuple):
    """The lines of one account's statement for one period."""

    lines: Sequence[ScannedLine]
    sections: list[Section]
    others: list[ScannedLine]
    stated: list[Stated]

    @property
    def name(self) -> str:
        """The nearest title above the rows that names a kind of account, or empty."""
        top = min((each.rows[0].line.number for each in self.sections), default=0)
        above = (each.line.cells for each in self.others[::-1] if each.line.number < top)
        names = [cell.text for cells in above for cell in cells if is_an_accounts_name(cell.text)]
        # The visitor's own name for it stands alone, where a product's follows a label.
        return min(names, key=lambda name: ":" in name, default="").rpartition(": ")[2]

    @property
    def number(self) -> str:
        """The last four digits of the account's number, or empty."""
        found = (_ACCOUNT_NUMBER.search(each.line.text) for each in self.others)
        return next((match[1] for match in found if match), "")


def parts_of(lines: Sequence[ScannedLine]) -> list[Part]:
    whole = _part(lines)
    starts = list(islice(_starts(whole), _MOST_STATEMENTS))
    if len(starts) == _MOST_STATEMENTS:
        raise Refusal(limits.PRINTED_LIMIT)
    if not starts:
        return [whole]
    return [_part(lines[start:stop]) for start, stop in pairwise([0, *starts, len(lines)])]


def _part(lines: Sequence[ScannedLine]) -> Part:
    found: Divided = divide(lines)
    for section in found.sections:
        name_columns(section.rows)
    used = add_breakdowns(found.sections, found.others)
    others = [each for each in found.others if each.line.number not in used]
    stated = sorted([*found.balances, *stated_amounts(others)], key=lambda each: each.line)
    return Part(lines, found.sections, others, [*stated, *_echoes(found.sections, others)])


def _echoes(sections: Sequence[Section], others: Sequence[ScannedLine]) -> Iterator[Stated]:
    """Amounts outside a table that repeat the balance at one of its ends, whatever their label."""
    rows = [row for each in sections for row in each.rows if Role.BALANCE in row.figures]
    ends = set()
    for row in (*rows[:1], *rows[-1:]):
        balance = abs(row.figures[Role.BALANCE].value)
        moves = [each.value for role, each in row.figures.items() if role is not Role.BALANCE]
        ends |= {balance + sign * move for move in moves for sign in (1, 0, -1)} - {0, *moves}
    for each in others if ends else ():
        if not rows[0].line.number < each.line.number < rows[-1].line.number:
            echoes = (amount for amount in each.amounts if abs(amount.value) in ends)
            yield from (Stated(Label.ECHO, amount, None, each.line.number) for amount in echoes)


def _starts(whole: Part) -> Iterator[int]:
    """Where each statement after the first begins: the top of its page, or the last one's end."""
    rows = sorted(row.line.number for each in whole.sections for row in each.rows)
    start, seen = 0, set[Decimal]()
    closed_at = -1
    for each in whole.stated:
        above = rows[bisect_left(rows, start) : bisect_left(rows, each.line)][-1:]
        is_closed = bool(above) and closed_at > above[-1]
        if each.label is Label.CLOSING:
            closed_at = each.line
        elif each.label is Label.OPENING or (
            each.label is Label.FORWARD and (is_closed or not seen)
        ):
            if seen and abs(each.amount.value) not in seen and above and rows[-1] > each.line:
                start, seen = _top(whole, above[-1], each.line), set()
                yield start
            seen.add(abs(each.amount.value))


def _top(whole: Part, last_row: int, opening: int) -> int:
    lines = [each.line for each in whole.lines]
    ends = (Label.CLOSING, Label.FORWARD)
    closings = (each.line for each in whole.stated if each.label in ends)
    end = next((at for at in closings if last_row < at < min(opening, last_row + 4)), last_row)
    top_of_page = next(each.number for each in lines if each.page == lines[opening].page)
    return max(end + 1, top_of_page)
