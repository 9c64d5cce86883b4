"""Reading one printed line as a row of a table: its date, its words and its figures."""

import datetime
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from calculator.reading.dates import TypedDate
from calculator.reading.printed.columns import FIGURE_ROLES, HeadedColumn, Heading
from calculator.reading.printed.lines import PrintedLine, Snippet, blanked
from calculator.reading.printed.values import PrintedAmount, PrintedDate, ScannedLine, whole_amounts
from calculator.reading.tables import vocabulary
from calculator.reading.tables.headings import Role

_ADDED_UP = (Role.PRINCIPAL, Role.FEES, Role.ESCROW)  # A table may have several columns of each.
_BARE_RATE = re.compile(r"([0-2]?[0-9][.,][0-9]{2,5}) ?%?")
_A_REFERENCE = re.compile(r"\W*(\w*[0-9]\w*)?\W*")
_NOT_WORDS = re.compile(r"(?<!\S)[-+$£€*]+(?!\S)")
_WORDS_FOLLOW = re.compile(r"[^\t]*[^\W\d]{2}")


@dataclass
class PrintedRow:
    """A row. It has no date of its own where a table dates only each day's first."""

    line: PrintedLine
    date: TypedDate | None
    words: str
    figures: dict[Role, PrintedAmount] = field(default_factory=dict)
    left: float = 0  # Where its words begin.
    other_date: TypedDate | None = None  # No heading says which to use, so the earlier counts.
    is_loose: bool = False  # It has taken the date of the row above.
    is_redated: bool = False  # Its value date overrules another under the plain heading “Date”.
    rate: Decimal | None = None  # In per cent, from a column of rates.
    # Figures under headings that name no role, by the left edge of each heading.
    unnamed: dict[float, PrintedAmount] = field(default_factory=dict)
    day: datetime.date = datetime.date.min  # Set once the statement's calendar is known.

    @cached_property
    def is_interest(self) -> bool:
        return vocabulary.says(self.words) in vocabulary.INTEREST_WORDS

    @cached_property
    def is_repayment(self) -> bool:
        return vocabulary.says_payment(self.words) or vocabulary.says_refund(self.words)


def read_row(scanned: ScannedLine, heading: Heading | None) -> PrintedRow:
    """The line as a row under these headings, or as a row of a table that has none."""
    if heading and heading.is_placed:
        return _by_place(scanned, heading)
    return _by_order(scanned, heading)


def _by_place(scanned: ScannedLine, heading: Heading) -> PrintedRow:
    line, width = scanned.line, heading.bounds(scanned.line.height)
    dates = [
        (column.rank, each)
        for each in scanned.dates
        if _begins_a_cell(line, each.span, scanned.dates) and each.span.overlap(width) > 0
        if (column := heading.column_of(each.span)).role is Role.DATE
    ]
    best = [each.typed for rank, each in dates if rank == min(rank for rank, _ in dates)]
    row, ranks = _dated(line, best, {}), dict[Role, int]()
    row.is_redated = len({each.typed for rank, each in dates if rank <= 0}) > max(len(best), 1)
    taken = [each.span for _, each in dates]
    beyond = heading.beyond()
    taken += (
        cell
        for cell in line.cells
        if cell.overlap(width) <= 0 or any(cell.overlap(each) > 0 for each in beyond)
    )
    for amount, column in _amounts_in_columns(scanned, heading, is_dated=bool(dates)):
        if amount.digits.overlap(width) > 0:
            taken.append(amount.span)
            _place(row, amount, column, ranks)
    for cell in line.cells:
        if (rate := _BARE_RATE.fullmatch(cell.text)) and heading.column_of(cell).may_hold_rates:
            row.rate = Decimal(rate[1].replace(",", "."))
            row.unnamed.pop(heading.column_of(cell).span.left, None)
            taken.append(cell)
    if not row.figures and row.unnamed:
        row.figures[Role.AMOUNT] = row.unnamed.pop(min(row.unnamed))
    return _with_words(row, taken)


def _amounts_in_columns(
    scanned: ScannedLine, heading: Heading, *, is_dated: bool
) -> Iterator[tuple[PrintedAmount, HeadedColumn]]:
    line = scanned.line
    for amount in scanned.amounts:
        column = heading.column_of(amount.digits)
        is_named, begins_a_cell = (
            column.role in FIGURE_ROLES,
            line.text[: amount.span.start][-1:] == "\t",
        )
        is_apart = (is_named and begins_a_cell) or not _is_among_words(
            line, amount, scanned.amounts
        )
        if is_apart and (is_named or column.role is None):
            yield amount, column
    for amount in whole_amounts(line) if is_dated or scanned.amounts else ():
        if (column := heading.column_of(amount.digits)).role in FIGURE_ROLES:
            yield amount, column


def _place(
    row: PrintedRow, amount: PrintedAmount, column: HeadedColumn, ranks: dict[Role, int]
) -> None:
    span, role, rank = column
    if role is None:
        row.unnamed[span.left] = amount
    elif role in _ADDED_UP and role in row.figures:
        row.figures[role] = amount._replace(value=amount.value + row.figures[role].value)
    # Of two balances alike, the later is the one after the row.
    elif role not in ranks or rank < ranks[role] + (role is Role.BALANCE):
        row.figures[role], ranks[role] = amount, rank


def _dated(
    line: PrintedLine, dates: Sequence[TypedDate], figures: dict[Role, PrintedAmount]
) -> PrintedRow:
    first, second, *_ = *dates, None, None
    return PrintedRow(line, first, "", figures, other_date=second)


def _begins_a_cell(line: PrintedLine, span: Snippet, dates: Sequence[PrintedDate]) -> bool:
    follows_a_date = any(each.span.end + 1 == span.start for each in dates)
    before = line.text[: span.start].rpartition("\t")[2]
    return follows_a_date or len(before) <= len("Wed, ")


def _is_among_words(
    line: PrintedLine, amount: PrintedAmount, amounts: Sequence[PrintedAmount]
) -> bool:
    """Whether more words follow in the amount's cell, as in “24.00 USD at 0.79”."""
    is_followed = any(each.span.start == amount.span.end + 1 for each in amounts)
    return not is_followed and bool(_WORDS_FOLLOW.match(line.text, amount.span.end))


def _by_order(scanned: ScannedLine, heading: Heading | None) -> PrintedRow:
    """With no places to go by, the date comes first and the figures last."""
    line, amounts, end = scanned.line, list[PrintedAmount](), len(scanned.line.text)
    for amount in reversed(scanned.amounts):
        if any(map(str.isalnum, line.text[amount.span.end : end])):
            break
        amounts, end = [amount, *amounts], amount.span.start
    dates, start = list[PrintedDate](), 0
    for each in scanned.dates:
        is_a_cell_of_csv = line.text.startswith((",", ";", '"'), each.span.end)
        if not is_a_cell_of_csv and _A_REFERENCE.fullmatch(line.text[start : each.span.start][:40]):
            dates, start = [*dates, each], each.span.end
    if dates and not amounts:  # Some banks put the amount before the description.
        amounts = [each for each in scanned.amounts if each.span.start == start + 1]
    roles = heading.roles_in_order(len(amounts)) if heading and amounts else []
    figures = dict(zip(roles, amounts, strict=False))
    if amounts and not roles:
        figures = {Role.AMOUNT: amounts[0]}
        figures |= {Role.BALANCE: amounts[-1]} if amounts[1:] else {}
    row = _dated(line, [each.typed for each in dates], figures)
    return _with_words(row, [*(each.span for each in dates), *(each.span for each in amounts)])


def _with_words(row: PrintedRow, taken: Sequence[Snippet]) -> PrintedRow:
    text = blanked(row.line.text, taken)
    row.words = " ".join(_NOT_WORDS.sub("", text).split())
    start = len(text) - len(text.lstrip())
    row.left = row.line.span(start, start + 1).left if row.words else 0
    return row
