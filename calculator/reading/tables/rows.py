"""Sorting a table's lines into those that ought to be entries and those to pass over."""

from bisect import bisect_left
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.dates import TypedDate
from calculator.reading.tables import vocabulary
from calculator.reading.tables.cells import looks_like_money
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Line
from calculator.reading.tables.header import is_like_an_entry
from calculator.reading.tables.headings import Role
from calculator.reading.tables.labels import SUMMARIES, Labels
from calculator.reading.tables.undated import PENDING, Surroundings, why_passed_over
from calculator.reading.tables.vocabulary import RowMeaning

_MAX_FAULTY_LINES = 50


class TableRow(NamedTuple):
    """A line with its date. `says` is what its words make it, such as a total, if anything."""

    line: Line
    date: TypedDate | None
    says: RowMeaning | None = None


class PassedOver(NamedTuple):
    row: TableRow
    reason: str
    is_doubtful: bool = True


def sort_lines(
    lines: Sequence[Line], layout: Layout, locale: str
) -> tuple[list[TableRow], list[PassedOver]]:
    labels = Labels(layout, locale)
    sorter = _Sorter(labels)
    at = bisect_left(lines, layout.header.number, key=attrgetter("number")) if layout.header else 0
    for line in lines[:at]:
        row = TableRow(line, None, labels.summary(line))
        sorter.passed.append(PassedOver(row, "above the headings", is_like_an_entry(line, locale)))
    sorter.sort(lines[at + bool(layout.header) :])
    if len(sorter.rows) > limits.MAX_ENTRIES:
        raise Refusal(limits.ENTRIES_LIMIT)
    return sorter.rows, sorter.passed


class _Sorter:
    def __init__(self, labels: Labels) -> None:
        self.labels, self.layout = labels, labels.layout
        self.rows: list[TableRow] = []
        self.passed: list[PassedOver] = []
        self.is_in_pending_section = False
        self.last_date: TypedDate | None = None

    def sort(self, body: Sequence[Line]) -> None:
        dates = list(map(self.labels.date, body))
        last_dated = next((at for at in reversed(range(len(body))) if dates[at]), len(body))
        faulty = 0
        for at, (line, typed) in enumerate(zip(body, dates, strict=True)):
            if typed:
                self.last_date = typed
                self._sort_dated(line, typed)
            elif not self._sort_undated(line, is_under_table=at > last_dated):
                self.rows.append(TableRow(line, None))
                if (faulty := faulty + 1) > _MAX_FAULTY_LINES:
                    return
        # Above the last line, “Total” or “New Balance” may well be a shop's name.
        if (
            self.rows
            and self.rows[-1].says is RowMeaning.TOTAL_OR_A_NAME
            and not self.layout.is_proven
        ):
            self.passed.append(PassedOver(self.rows.pop(), "a total"))

    def _sort_dated(self, line: Line, typed: TypedDate) -> None:
        labels, is_verbatim = self.labels, self.layout.is_verbatim
        said, has_money = labels.meaning(line), labels.has_money(line)
        if not has_money:
            is_a_balance = not labels.has_words(line) and line.cell(labels.balance_at)
            said = said or labels.summary(line) or (RowMeaning.BALANCE if is_a_balance else None)
        row = TableRow(line, typed, said)
        if said in SUMMARIES and not (said is RowMeaning.OPENING and is_verbatim and has_money):
            reason = "a total" if said is RowMeaning.TOTAL else "a balance"
            self.passed.append(
                PassedOver(row, reason, has_money and said is not RowMeaning.OPENING)
            )
        elif is_verbatim:
            self.rows.append(TableRow(line, typed) if said in vocabulary.INTEREST_WORDS else row)
        elif (
            said is RowMeaning.NOT_POSTED
            or self.is_in_pending_section
            or labels.looks_pending(line)
        ):
            self.passed.append(PassedOver(row, *PENDING))
        elif not has_money and self._is_only_a_remark(line):
            self.passed.append(PassedOver(row, "no amount"))
        else:
            self.rows.append(row)

    def _is_only_a_remark(self, line: Line) -> bool:
        """Whether the line is only a notice, with no figure elsewhere that could be its amount."""
        labels = self.labels
        known = {*labels.date_columns, *labels.word_columns, labels.balance_at}
        strays = (
            line.cell(each.at)
            for each in self.layout.profiles
            if each.at not in known and not each.is_headed(None, Role.ACCOUNT)
        )
        is_plain = not labels.entry_type(line) and not any(map(looks_like_money, strays))
        return is_plain and labels.has_words(line)

    def _sort_undated(self, line: Line, *, is_under_table: bool) -> bool:
        labels, above = self.labels, self.rows[-1] if self.rows else None
        title = vocabulary.key(str(line))
        if title.endswith(("transactions", "umsatze")) and sum(map(bool, line.cells)) == 1:
            self.is_in_pending_section = title.startswith(("pending", "vorgemerkt"))
        # Statements often date only a day's first row. The balances will check that guess.
        may_share_a_date = labels.balance_at is not None and not any(
            map(line.cell, labels.date_columns)
        )
        place = Surroundings(above.line if above else None, is_under_table)
        if reason := why_passed_over(line, place, labels):
            self.passed.append(PassedOver(TableRow(line, None, labels.summary(line)), *reason))
        elif may_share_a_date and self.last_date:
            self._sort_dated(line, self.last_date)
        else:
            return False
        return True
