"""What a line shows before its figures are read: its date, and what its words make of it."""

from functools import cache, partial

from calculator.interest.posting import Event
from calculator.reading.dates import TypedDate, find_date, serial_date
from calculator.reading.tables import vocabulary
from calculator.reading.tables.cells import is_empty
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.vocabulary import RowMeaning

MOST_TEXT_COLUMNS = 8
SUMMARIES = (RowMeaning.OPENING, RowMeaning.CLOSING, RowMeaning.BALANCE, RowMeaning.TOTAL)


class Labels:
    def __init__(self, layout: Layout, locale: str) -> None:
        self.layout = layout
        # Dates and descriptions repeat. These caches end with the request, so no data is kept.
        self.find_date = cache(partial(find_date, locale=locale))
        self.says, self._entry_type = cache(vocabulary.says), cache(vocabulary.entry_type)
        self._marker = cache(vocabulary.marker)
        self.date_columns = layout.all_with(Role.DATE)
        self._other_dates = self.date_columns[1:]
        self.type_at, self.note_at, self.balance_at = (
            layout.columns.get(role) for role in (Role.TYPE, Role.NOTE, Role.BALANCE)
        )
        self.money_columns = layout.figure_columns
        worded = (self.type_at, self.note_at, *layout.texts[:MOST_TEXT_COLUMNS])
        self.word_columns = [at for at in dict.fromkeys(worded) if at is not None]
        statuses = (
            each.at for each in layout.profiles if vocabulary.key(each.heading).endswith("status")
        )
        self._status_at = next(statuses, None)
        # An invoice that is pending is owed, and a typed row is meant whatever its note.
        self.may_be_pending = not layout.is_verbatim and "invoice" not in str(layout.header).lower()

    def date(self, line: Line) -> TypedDate | None:
        """The date in the first of the line's date columns that is filled in."""
        for at in self.date_columns:
            if not is_empty(text := line.cell(at)):
                return self.find_date(text) or (serial_date(text) if self.layout.header else None)
        return None

    def entry_type(self, line: Line) -> Event | None:
        return None if self.type_at is None else self._entry_type(line.cell(self.type_at))

    def has_money(self, line: Line) -> bool:
        return not all(map(is_empty, map(line.cell, self.money_columns)))

    def has_words(self, line: Line) -> bool:
        return any(map(line.cell, self.word_columns))

    def meaning(self, line: Line) -> RowMeaning | None:
        """The line's meaning, the first in `RowMeaning`'s order. A typed row is no summary."""
        is_typed = self.entry_type(line)
        if self.layout.is_verbatim and (is_typed or self._marker(line.cell(self.type_at))):
            return None
        found = None
        for said in filter(None, map(self.says, map(line.cell, self.word_columns))):
            is_ruled_out = (
                is_typed
                if said in (*SUMMARIES, RowMeaning.TOTAL_OR_A_NAME)
                else said is RowMeaning.NOT_POSTED and not self.may_be_pending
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
        if not self.may_be_pending:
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
