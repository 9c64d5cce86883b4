"""Sorting a table's lines into those that ought to be entries and those to pass over."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.dates import TypedDate
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.options import Options
from calculator.reading.tables import vocabulary
from calculator.reading.tables.cells import find_figure, looks_like_money
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Line
from calculator.reading.tables.header import is_like_an_entry
from calculator.reading.tables.headings import Role
from calculator.reading.tables.labels import SUMMARIES, Labels
from calculator.reading.tables.undated import PENDING, Surroundings, why_passed_over
from calculator.reading.tables.vocabulary import RowMeaning

_MAX_FAULTY_LINES = 50
_PER_CENT = re.compile(r"(?i:rate|zins|taux).*[0-9] ?%")
_CENTS = re.compile(r"[.,][0-9]{2}(?![0-9])")
_A_RATE = "a notice of a rate"
_RATE_NOT_USED = "The rate on {lines} was not used. If the rate changed then, add a row for it."
ABOVE = "above the headings"


class TableRow(NamedTuple):
    """A line with its date. `says` is what its words make it, such as a total, if anything."""

    line: Line
    date: TypedDate | None
    says: RowMeaning | None = None


class PassedOver(NamedTuple):
    row: TableRow
    reason: str
    doubt: Topic | None = None  # Set if the line has an amount that might count after all.


def passed_over_as(reason: str, lines: Iterable[Line]) -> list[PassedOver]:
    return [PassedOver(TableRow(line, None), reason) for line in lines]


def sort_lines(
    lines: Sequence[Line], layout: Layout, options: Options, doubts: Doubts
) -> tuple[list[TableRow], list[PassedOver]]:
    labels = Labels(layout, options)
    sorter = _Sorter(labels)
    at = bisect_left(lines, layout.header.number, key=attrgetter("number")) if layout.header else 0
    for line in lines[:at]:
        says = labels.summary(line)
        is_unsure = not says and _has_cents(line) and is_like_an_entry(line, options.locale)
        row = TableRow(line, labels.date(line) if is_unsure else None, says)
        sorter.passed.append(PassedOver(row, ABOVE, Topic.COUNTS if is_unsure else None))
    if options.is_ours and layout.is_verbatim:  # Every line is an entry.
        sorter.rows += map(TableRow, lines, labels.dates(lines))
    else:
        sorter.sort(lines[at + bool(layout.header) :])
    rows, passed = sorter.rows, sorter.passed
    for reason, topic in dict.fromkeys((each.reason, each.doubt) for each in passed if each.doubt):
        unsure = [each.row for each in passed if (each.reason, each.doubt) == (reason, topic)]
        note = f"There is an amount on {{lines}}, which was passed over ({reason})."
        if doubts.ask(topic, [row.line for row in unsure], note):
            rows = sorted(
                [*rows, *(row._replace(says=None) for row in unsure)], key=attrgetter("line")
            )
            passed = [each for each in passed if (each.reason, each.doubt) != (reason, topic)]
    if notices := [each.row.line for each in passed if each.reason == _A_RATE]:
        doubts.ask(Topic.MISMATCH, notices, _RATE_NOT_USED)
    if len(rows) > limits.MAX_ENTRIES:
        raise Refusal(limits.ENTRIES_LIMIT)
    return rows, passed


def _has_cents(line: Line) -> bool:
    """Whether the line has both a description and a figure that is written as money."""
    has_words = any(cell[:1].isalpha() and len(cell) > 3 for cell in line.cells[1:])
    return has_words and any(_CENTS.search(cell) and find_figure(cell) for cell in line.cells)


class _Sorter:
    def __init__(self, labels: Labels) -> None:
        self.labels, self.layout = labels, labels.layout
        self.rows: list[TableRow] = []
        self.passed: list[PassedOver] = []
        self.is_in_pending_section = False
        self.last_date: TypedDate | None = None

    def sort(self, body: Sequence[Line]) -> None:
        dates, unusual = self.labels.dates(body), self.labels.find_unusual(body)
        last_dated = next((at for at in reversed(range(len(body))) if dates[at]), len(body))
        faulty = 0
        for at, (line, typed, is_unusual) in enumerate(zip(body, dates, unusual, strict=True)):
            self.last_date = typed or self.last_date
            if typed and not is_unusual and not self.is_in_pending_section:
                self.rows.append(TableRow(line, typed))
            elif typed:
                self._sort_dated(line, typed)
            elif not self._sort_undated(line, is_under_table=at > last_dated):
                self.rows.append(TableRow(line, None))
                if (faulty := faulty + 1) > _MAX_FAULTY_LINES:
                    return
        # Above the last line, “Total” or “New Balance” may well be a shop's name.
        ends_in_a_total = self.rows and self.rows[-1].says is RowMeaning.TOTAL_OR_A_NAME
        if ends_in_a_total and not self.layout.is_proven:
            self.passed.append(PassedOver(self.rows.pop(), "a total", Topic.COUNTS))

    def _sort_dated(self, line: Line, typed: TypedDate) -> None:
        labels, is_verbatim = self.labels, self.layout.is_verbatim
        said, has_money = labels.meaning(line), labels.has_money(line)
        is_only_a_balance = line.cell(labels.balance_at) and not labels.has_figures(line)
        if not has_money or (is_only_a_balance and not is_verbatim):
            said = labels.summary(line) or (RowMeaning.BALANCE if is_only_a_balance else said)
        if said is RowMeaning.BALANCE and self.layout.is_proven and labels.moves_a_balance(line):
            said = None
        row, note = TableRow(line, typed, said), line.cell(labels.note_at)
        if said in SUMMARIES and not (said is RowMeaning.OPENING and is_verbatim and has_money):
            # A payee may be called “Balance”, but hardly “Closing balance”.
            may_be_a_name = labels.has_figures(line) and len(note.split()) == 1
            doubt = Topic.COUNTS if said is RowMeaning.BALANCE and may_be_a_name else None
            reason = "a total" if said is RowMeaning.TOTAL else "a balance"
            self.passed.append(PassedOver(row, reason, doubt))
        elif is_verbatim:
            is_kept = said in (RowMeaning.OPENING, RowMeaning.TOTAL_OR_A_NAME)
            self.rows.append(row if is_kept else TableRow(line, typed))
        elif (
            said is RowMeaning.NOT_POSTED
            or self.is_in_pending_section
            or labels.looks_pending(line)
        ):
            is_by_its_name = labels.may_be_a_payee(line)
            self.passed.append(
                PassedOver(row, PENDING.text, Topic.POSTED if is_by_its_name else None)
            )
        elif not has_money and self._is_only_a_remark(line):
            reason = _A_RATE if _PER_CENT.search(str(line)) else "no amount"
            words = Line(0, ["", *map(line.cell, labels.word_columns)])
            self.passed.append(PassedOver(row, reason, Topic.COUNTS if _has_cents(words) else None))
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
