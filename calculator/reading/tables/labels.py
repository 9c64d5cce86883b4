"""What a line shows before its figures are read: its date, and what its words make of it."""

import string
from collections.abc import Sequence
from functools import cache, partial

from calculator.interest.posting import Event
from calculator.reading.dates import TypedDate, find_date, serial_date
from calculator.reading.options import AccountKind, Options
from calculator.reading.tables import vocabulary
from calculator.reading.tables.cells import is_empty
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Line, column
from calculator.reading.tables.headings import Role
from calculator.reading.tables.vocabulary import RowMeaning

MOST_TEXT_COLUMNS = 8
_MOST_STATUSES = 6
SUMMARIES = (RowMeaning.OPENING, RowMeaning.CLOSING, RowMeaning.BALANCE, RowMeaning.TOTAL)
_ZEROS = str.maketrans(string.digits, "0" * 10)
_NO_FIGURE = "0.,-–—+ $£€₹()nNaA/"


def _is_telling(cell: str) -> bool:
    is_pending = vocabulary.PENDING_PREFIX.match(cell) or vocabulary.says_reversal(cell)
    return bool(is_pending or vocabulary.says(cell))


class Labels:
    def __init__(self, layout: Layout, options: Options) -> None:
        self.layout = layout
        # Dates and descriptions repeat. These caches end with the request, so no data is kept.
        self.find_date = cache(partial(find_date, locale=options.locale))
        self.says, self._entry_type = cache(vocabulary.says), cache(vocabulary.entry_type)
        self._marker = cache(vocabulary.marker)
        self.date_columns = layout.all_with(Role.DATE)
        self._other_dates = self.date_columns[1:]
        self.type_at, self.note_at, self.balance_at = (
            layout.columns.get(role) for role in (Role.TYPE, Role.NOTE, Role.BALANCE)
        )
        self.money_columns = layout.figure_columns
        # Further right, only a column of a few words is likely to be a status.
        few = {each.at for each in layout.profiles if len(each.distinct) <= _MOST_STATUSES}
        later = [at for at in layout.texts[MOST_TEXT_COLUMNS:] if at in few][-MOST_TEXT_COLUMNS:]
        worded = (self.type_at, self.note_at, *layout.texts[:MOST_TEXT_COLUMNS], *later)
        self.word_columns = [at for at in dict.fromkeys(worded) if at is not None]
        statuses = (
            each.at for each in layout.profiles if vocabulary.key(each.heading).endswith("status")
        )
        self._status_at = next(statuses, None)
        payees = (each.at for each in layout.profiles if each.heading == "Description")
        self._payee_at = None if layout.kind_at is None else next(payees, None)
        is_owed = options.kind is AccountKind.CLAIM or "invoice" in str(layout.header).lower()
        # An invoice that is pending is owed, and a typed row is meant whatever its note.
        self.may_be_pending = not (layout.is_verbatim or is_owed)

    def date(self, line: Line) -> TypedDate | None:
        """The date in the first of the line's date columns that is filled in."""
        for at in self.date_columns:
            if not is_empty(text := line.cell(at)):
                return self.find_date(text) or (serial_date(text) if self.layout.header else None)
        return None

    def dates(self, lines: Sequence[Line]) -> list[TypedDate | None]:
        found = map(self.find_date, column(lines, self.layout.columns.get(Role.DATE)))
        return [typed or self.date(line) for typed, line in zip(found, lines, strict=True)]

    def find_unusual(self, lines: Sequence[Line]) -> list[bool]:
        """Whether each line needs a closer look, for want of an amount or because of its words."""
        watched = {*self.word_columns, *self._other_dates, self._status_at} - {None}
        is_telling = cache(_is_telling)
        # Descriptions often differ only in their numbers, which say nothing here.
        worded = (
            [is_telling(cell.translate(_ZEROS)) for cell in column(lines, at)] for at in watched
        )
        blank = (
            [not cell.strip(_NO_FIGURE) for cell in column(lines, at)] for at in self.money_columns
        )
        no_money = map(all, zip([True] * len(lines), *blank, strict=True))
        return list(map(any, zip(no_money, *worded, strict=True)))

    def entry_type(self, line: Line) -> Event | None:
        return None if self.type_at is None else self._entry_type(line.cell(self.type_at))

    def has_money(self, line: Line) -> bool:
        return not all(map(is_empty, map(line.cell, self.money_columns)))

    def has_figures(self, line: Line) -> bool:
        """Whether any of the line's amounts is other than zero."""
        return any(line.cell(at).strip(_NO_FIGURE) for at in self.money_columns)

    def moves_a_balance(self, line: Line) -> bool:
        balance = line.cell(self.balance_at)
        amounts = map(line.cell, self.money_columns)
        return bool(balance) and self.has_figures(line) and balance not in amounts

    def may_be_a_payee(self, line: Line) -> bool:
        """Whether only the description makes the line pending, as a shop called “Void” would."""
        said = [at for at in self.word_columns if self.says(line.cell(at)) is RowMeaning.NOT_POSTED]
        return said == [self.note_at] and self.layout.kind_at is None

    def has_words(self, line: Line) -> bool:
        return any(map(line.cell, self.word_columns))

    def meaning(self, line: Line) -> RowMeaning | None:
        """The line's meaning, the first in `RowMeaning`'s order. A typed row is no summary."""
        is_typed = self.entry_type(line)
        if self.layout.is_verbatim and (is_typed or self._marker(line.cell(self.type_at))):
            return None
        found = None
        for at in self.word_columns:
            if (said := self.says(line.cell(at))) is None:
                continue
            # In a bank's format a row with an amount is a transaction, whatever the payee's name.
            is_a_name = at == self._payee_at and self.has_money(line)
            is_ruled_out = (
                is_typed or is_a_name
                if said in (*SUMMARIES, RowMeaning.TOTAL_OR_A_NAME)
                else said is RowMeaning.NOT_POSTED and (is_a_name or not self.may_be_pending)
            )
            if not is_ruled_out and (found is None or said.value < found.value):
                found = said
        return found

    def summary(self, line: Line) -> RowMeaning | None:
        """The balance or total that the line names in any column, as summaries ignore layout."""
        said = map(self.says, line.cells[:MOST_TEXT_COLUMNS])
        return next((each for each in said if each in SUMMARIES), None)

    def looks_pending(self, line: Line) -> bool:
        """Whether the status, the note's first word or a word in a date column says “pending”."""
        if not self.may_be_pending or self.layout.kind_at is not None:
            return False
        if self._status_at is not None and vocabulary.says_reversal(line.cell(self._status_at)):
            return True
        if word := vocabulary.PENDING_PREFIX.match(line.cell(self.note_at)):
            lacks_balance = self.balance_at is not None and not line.cell(self.balance_at)
            return bool(word["colon"]) or lacks_balance
        return bool(self._other_dates) and any(
            line.cell(at)[:1].isalpha() and self.says(line.cell(at)) is RowMeaning.NOT_POSTED
            for at in self._other_dates
        )
