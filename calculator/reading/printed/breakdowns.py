"""The principal and interest of a loan's payment, where they are listed apart from its row."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.reading.printed.directions import size_of
from calculator.reading.printed.rows import PrintedRow
from calculator.reading.printed.sections import Section
from calculator.reading.printed.summary import label_above, label_beside
from calculator.reading.printed.values import PrintedAmount, ScannedLine
from calculator.reading.printed.words import Label, label_of, part_named
from calculator.reading.tables.headings import PARTS, Role

_MOST_LINES = 12  # That one breakdown spreads over, with other boxes' lines between.
_OF_THE_PAST = re.compile(r"(paid|payments?) (last|since|this)|last (payment|month)", re.IGNORECASE)


class _Breakdown(NamedTuple):
    at: int  # The index of its first line.
    figures: dict[Role, PrintedAmount]


def add_breakdowns(sections: Sequence[Section], others: Sequence[ScannedLine]) -> set[int]:
    """Give rows the parts that add up to them. Returns the numbers of the lines that had those."""
    rows = {row.line.number: row for each in sections for row in each.rows}
    by_size: dict[Decimal, list[PrintedRow]] = defaultdict(list)
    for row in rows.values():
        by_size[size_of(row)].append(row)
    used: set[int] = set()
    for at, figures in _breakdowns(others):
        first = next(iter(figures.values()))
        number = others[at].line.number
        total = sum((abs(each.value) for role, each in figures.items() if role in PARTS), ZERO)
        above = next((rows[each] for each in (number - 1, number - 2) if each in rows), None)
        # The parts of the next payment, which a mortgage statement also lists, add up alike.
        is_of_the_past = _OF_THE_PAST.search(label_above(others, at, first.span)[0])
        fitting = [row for row in by_size[total] if is_of_the_past or row is above]
        if len(fitting) == 1 and fitting[0].figures.keys().isdisjoint(PARTS):
            fitting[0].figures = figures | fitting[0].figures
            used.add(number)
    return used


def _breakdowns(lines: Sequence[ScannedLine]) -> Iterator[_Breakdown]:
    """Labelled parts that follow each other along a line, or down a column."""
    found: list[_Breakdown] = []
    for at, each in enumerate(lines):
        for amount in each.amounts:
            label = label_beside(each, amount.span)[0]
            role = Role.BALANCE if label_of(label) is Label.BALANCE else part_named(label)
            if role is None:
                continue
            own = next((one for one in found[:-4:-1] if _takes(one, at, role, amount, lines)), None)
            if own:
                own.figures[role] = amount
            elif role is not Role.BALANCE:
                found.append(_Breakdown(at, {role: amount}))
    return (each for each in found if Role.PRINCIPAL in each.figures)


def _takes(
    breakdown: _Breakdown, at: int, role: Role, amount: PrintedAmount, lines: Sequence[ScannedLine]
) -> bool:
    first = next(iter(breakdown.figures.values()))
    is_near = lines[at].line.number - lines[breakdown.at].line.number < _MOST_LINES
    is_under = is_near and role is not Role.BALANCE and first.span.overlap(amount.span) > 0
    return role not in breakdown.figures and (at == breakdown.at or is_under)
