"""Lines with no date: titles, footers and continuations, or entries that need mending."""

import re
from typing import NamedTuple

from calculator.reading.doubts import Topic
from calculator.reading.tables import headings, vocabulary
from calculator.reading.tables.cells import (
    HAS_DIGIT,
    UNCALCULATED,
    find_figure,
    is_empty,
    looks_like_money,
)
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.labels import MOST_TEXT_COLUMNS, Labels
from calculator.reading.tables.vocabulary import RowMeaning

_SUMMARY_WORD = re.compile(
    r"(grand |sub ?)?totals?\b|(sum|summe|gesamt|net)\b|.*\b(balance(?! tr)|saldo|solde|limit)\b"
)
_ENTRY_IN_ONE_CELL = re.compile(r"\d|[A-Za-z]{3,9}\.? \d{1,2}\b.*\d{2}\D.*\d")
_AN_AMOUNT = re.compile(r"[$£€₹] ?\d|\d[.,]\d\d(?![\d.])|(?i:\b(paid|lent|repaid)\b).*\d")
_SEPARATORS = re.compile(r"[\s,;|]+")


class Reason(NamedTuple):
    """Why a line is passed over. There is a doubt if the line has an amount that might count."""

    text: str
    doubt: Topic | None = None


PENDING = Reason("pending or declined")


class Surroundings(NamedTuple):
    """Where a line stands. `entry` is the last entry above it."""

    entry: Line | None
    is_under_table: bool


def why_passed_over(line: Line, place: Surroundings, labels: Labels) -> Reason | None:
    """Why an undated line is not an entry, or None if it ought to be one."""
    layout = labels.layout
    if layout.header and str(line).lower() == str(layout.header).lower():
        return Reason("the headings again")
    is_typed = layout.is_verbatim and labels.entry_type(line)
    if is_typed or UNCALCULATED in map(line.cell, labels.date_columns):
        return None
    when = line.cell(layout.columns.get(Role.DATE))
    has_money = any(HAS_DIGIT.search(line.cell(at)) for at in labels.money_columns)
    if has_money and _is_not_posted(line, when, place, labels):
        return PENDING
    words = map(vocabulary.key, line.cells[:MOST_TEXT_COLUMNS])
    if labels.summary(line) or (not when[:1].isdigit() and any(map(_SUMMARY_WORD.match, words))):
        return Reason("a total or balance")
    if not has_money:
        return _with_no_amount(line, when, place, labels)
    if labels.entry_type(line) or (when[:1].isdigit() and not find_figure(when)):
        return None
    return _with_an_amount(line, when, place, labels)


def _is_not_posted(line: Line, when: str, place: Surroundings, labels: Labels) -> bool:
    said = (labels.says(when), labels.meaning(line))
    if (labels.may_be_pending and RowMeaning.NOT_POSTED in said) or labels.looks_pending(line):
        return True
    heading = labels.layout.heading(labels.layout.columns.get(Role.DATE))
    return (
        is_empty(when)
        and place.entry is None
        and not line.cell(labels.balance_at)
        and headings.is_posting_date(heading)
    )


def _with_an_amount(line: Line, when: str, place: Surroundings, labels: Labels) -> Reason | None:
    layout, entry = labels.layout, place.entry
    if entry is None:
        is_apart = len(line.cells) < len(layout.profiles) or any(map(labels.find_date, line.cells))
        is_a_title = is_apart and not layout.header and not layout.is_verbatim
        return Reason("above the entries", Topic.COUNTS) if is_a_title else None
    is_unlabelled = not when and not labels.has_words(line)
    is_apart = line.number > entry.number + 1 or len(line.cells) < len(entry.cells) - 1
    if line.cell(labels.balance_at) and not is_unlabelled and not when:
        return None  # An entry: its date is on the first row of its day.
    if place.is_under_table and (is_unlabelled or is_apart):
        return Reason("figures with no date, under the table", Topic.COUNTS)
    return None


def _with_no_amount(line: Line, when: str, place: Surroundings, labels: Labels) -> Reason | None:
    first, *others = filter(None, line.cells)
    if labels.layout.is_verbatim or not labels.money_columns:
        if any(map(looks_like_money, line.cells)) or _ENTRY_IN_ONE_CELL.match(line.cells[0][:80]):
            return None
    elif when and (
        when[0].isdigit() and place.entry if others else _starts_with_a_date(first, labels)
    ):
        return None
    if place.entry and not when and not place.is_under_table:
        return Reason("continues the line above")
    is_jotted = not others and place.entry and _AN_AMOUNT.search(first[:200])
    return Reason("no date or amount", Topic.COUNTS if is_jotted else None)


def _starts_with_a_date(cell: str, labels: Labels) -> bool:
    """Whether the cell holds a date and an amount, as an entry with the wrong separator does."""
    pieces = _SEPARATORS.split(cell[:80])
    return any(
        labels.find_date(" ".join(pieces[:count])) and any(map(find_figure, pieces[count:]))
        for count in (1, 3)
    )
