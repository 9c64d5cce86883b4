"""Dividing a statement's lines into sections of transactions, and the lines around them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.printed.columns import Heading, find_headings
from calculator.reading.printed.rows import PrintedRow, read_row
from calculator.reading.printed.summary import Stated, label_beside, lines_of_parts
from calculator.reading.printed.values import ScannedLine
from calculator.reading.printed.words import (
    Label,
    is_a_title,
    is_an_aside,
    label_of,
    side_named,
)
from calculator.reading.tables.headings import Role

_WRAPS_WITHIN = 1.7  # In heights of a letter, as are the next two.
_TITLE_WITHIN = 5
_ALIGNED_WITHIN = 0.6
_MOST_WORDS_IN_A_TITLE = 9
_CLEARLY_NEARER = 0.85
_MOST_TITLES = 6
_MOST_ROWS_IN_A_DAY = 50
_LONGEST_DESCRIPTION = 200
_MOST_SECTIONS = 400
_CONTINUED = re.compile(r"continued|cont'd|fortsetzung|\bsuite\b|vervolg", re.IGNORECASE)
_BALANCES = (Label.OPENING, Label.CLOSING, Label.FORWARD, Label.BALANCE)


@dataclass
class Section:
    """Rows that stand together under one title, and so go one way if they have no signs."""

    title: str
    heading: Heading | None
    rows: list[PrintedRow] = field(default_factory=list)
    is_totalled: bool = False  # A total or a closing balance has ended it.

    @property
    def columns(self) -> str:
        return f"{self.heading.text.lower()}\t{self.heading.pane}" if self.heading else ""

    @cached_property
    def has_balances(self) -> bool:
        """Ask this only once the section has all its rows."""
        return any(Role.BALANCE in row.figures for row in self.rows)


@dataclass
class Divided:
    """`balances` are the tables' own lines of balances, and `others` all that is in no table."""

    sections: list[Section] = field(default_factory=list)
    balances: list[Stated] = field(default_factory=list)
    others: list[ScannedLine] = field(default_factory=list)


def divide(lines: Sequence[ScannedLine]) -> Divided:
    divider, headings = _Divider(lines_of_parts(lines)), find_headings(lines)
    for at, each in enumerate(lines):
        if heading := headings.get(at):
            divider.take_heading(each, heading)
        if at in headings:
            divider.found.others.append(each)
        else:
            divider.take(each, lines[at + 1] if at + 1 < len(lines) else None)
    return divider.found


class _Divider:
    def __init__(self, of_parts: Collection[int]) -> None:
        self.found, self.of_parts = Divided(), of_parts
        self.panes: list[Heading] = []  # The headings in force.
        self.titles: list[ScannedLine] = []  # The lines of words since the last row.
        self.last: PrintedRow | None = None  # The row that the next line may continue.
        self.last_line: ScannedLine | None = None
        self.words_above = ""  # A description that begins above its row.
        self.is_at_the_top = False  # Nothing has come between the headings and this line.

    def take_heading(self, line: ScannedLine, heading: Heading) -> None:
        is_repeated = self.panes and self.panes[0].text == heading.text
        self.last = self.last if is_repeated else None
        self.panes, self.last_line, self.is_at_the_top = heading.panes(), line, not self.last
        self.titles = [
            each for each in self.titles if line.line.lines_below(each.line) < _TITLE_WITHIN
        ]

    def take(self, line: ScannedLine, following: ScannedLine | None) -> None:
        rows: list[tuple[PrintedRow, Heading | None]]
        rows = [(read_row(line, pane), pane) for pane in self.panes]
        if not any(row.date for row, _ in rows):
            bare = read_row(line, None)
            rows = [(bare, None)] if bare.date and bare.figures else rows
        rows = [(row, pane) for row, pane in rows if row.date and row.figures] or rows[:1]
        if not rows or not self._take_rows(line, rows, following):
            self.found.others.append(line)
            self._note_title(line)

    def _take_rows(
        self,
        line: ScannedLine,
        rows: Sequence[tuple[PrintedRow, Heading | None]],
        following: ScannedLine | None,
    ) -> bool:
        """Whether the line belongs to a table."""
        row, heading = rows[0]
        if not row.date and line.line.number in self.of_parts:
            return False
        if row.figures and self._take_balance(line, row):
            if row.date and row.rate:  # The rate at the start may be on the opening balance's line.
                self._add(replace(row, figures={}), heading)
                self.last = None
            return bool(row.date) and heading is not None
        if row.date and (row.figures or row.rate or (heading and not line.rates)):
            for each in rows:
                self._add(*each)
            self.titles = []
        elif row.figures and self.last and self._follows_on(line, row, self.last):
            self._add_undated(row, heading, self.last)
        elif row.figures and self.is_at_the_top and len(row.figures) == 1:
            [amount] = row.figures.values()  # An opening balance, whatever it is called.
            self.found.balances.append(Stated(Label.BALANCE, amount, None, line.line.number))
            return False
        elif row.figures or not self._take_words(line, row, following):
            return False
        self.last_line = line
        return True

    def _take_balance(self, line: ScannedLine, row: PrintedRow) -> bool:
        beside = label_beside(line, next(iter(row.figures.values())).span)[0]
        label = label_of(row.words, is_whole=bool(row.date))
        if label is None and len(line.amounts) > 1 and row.words.startswith(f"{beside.strip()} "):
            label = label_of(beside, is_whole=True)  # Another summary stands to its right.
        if label is Label.TOTAL or label is Label.CLOSING:
            self.last, self.is_at_the_top = None, False
            for section in self.found.sections[-len(self.panes) or -1 :]:
                section.is_totalled = True
        if label is None and row.date and row.figures.keys() == {Role.BALANCE} and not row.unnamed:
            label = Label.BALANCE
        if label in _BALANCES and row.date:
            amount = row.figures.get(Role.BALANCE) or next(iter(row.figures.values()))
            self.found.balances.append(Stated(label, amount, row.date, line.line.number))
        return label in (*_BALANCES, Label.TOTAL)

    def _follows_on(self, line: ScannedLine, row: PrintedRow, above: PrintedRow) -> bool:
        """Whether an undated line with figures stands where the table's next row would."""
        if Role.BALANCE in row.figures and len(row.figures) > 1:
            return True
        before = (self.last_line or line).line
        is_far = line.line.page == before.page and line.line.lines_below(before) > _TITLE_WITHIN
        slack = _ALIGNED_WITHIN * line.line.height
        is_aligned = not row.words or not above.words or abs(row.left - above.left) < slack
        return not is_far and not line.rates and (is_aligned or not above.figures)

    def _add_undated(self, row: PrintedRow, heading: Heading | None, above: PrintedRow) -> None:
        if above.figures.keys() - {Role.BALANCE} or above.unnamed:
            row.date, row.is_loose = above.date, True
            self._add(row, heading)
            self.titles = []
        else:  # The figures are on the last line of the description.
            above.figures |= row.figures
            above.words, above.unnamed = _joined(above.words, row.words), row.unnamed

    def _take_words(
        self, line: ScannedLine, row: PrintedRow, following: ScannedLine | None
    ) -> bool:
        """Join a wrapped description to the nearer of the rows above and below it."""
        columns = self.panes[0].columns if self.panes else []
        is_indented = columns and row.words and row.left >= columns[0].span.right
        if not is_indented or not self.last_line or is_a_title(row.words):
            return False
        above = line.line.lines_below(self.last_line.line)
        below = following.line.lines_below(line.line) if following else above
        has_a_row_below = following and (following.dates or not (following.amounts and self.titles))
        is_in_a_table = self.last or self.is_at_the_top
        if (
            is_in_a_table
            and has_a_row_below
            and below < min(_CLEARLY_NEARER * above, _WRAPS_WITHIN)
        ):
            self.words_above = _joined(self.words_above, row.words)
        elif self.last and above < _WRAPS_WITHIN:
            self.last.words = _joined(self.last.words, row.words)
            self.last.left = self.last.left or row.left
        else:
            return False
        return not line.rates

    def _note_title(self, line: ScannedLine) -> None:
        text = line.line.cells[0].text
        if not line.has_values and text.count(" ") < _MOST_WORDS_IN_A_TITLE and text[-1] != ".":
            self.titles = [*self.titles[-_MOST_TITLES:], line]

    def _title(self, heading: Heading | None) -> str:
        """The nearest title that says which way the rows go, or else the nearest of all."""
        is_a_pane = heading and len(self.panes) > 1
        lines = (each.line.cells for each in self.titles[::-1])
        titles = [
            cells[
                heading.pane if heading and is_a_pane and len(cells) == len(self.panes) else 0
            ].text
            for cells in lines
        ]
        telling = (each for each in titles if side_named(each, is_a_debt=True) or is_an_aside(each))
        return next(telling, titles[0] if titles else "")

    def _add(self, row: PrintedRow, heading: Heading | None) -> None:
        row.words = _joined(self.words_above, row.words)
        fresh = Section(self._title(heading), heading)
        same = (each for each in self.found.sections[::-1] if each.columns == fresh.columns)
        section = next(same, None)
        if section is None or not (row.is_loose or self._continues(section, fresh, row)):
            self.found.sections.append(section := fresh)
        if len(self.found.sections) > _MOST_SECTIONS:
            raise Refusal(limits.PRINTED_LIMIT)
        section.rows.append(row)
        self.last, self.words_above, self.is_at_the_top = row, "", False

    def _continues(self, section: Section, fresh: Section, row: PrintedRow) -> bool:
        """Whether a row goes on with a section. A page's footer and header come between many."""
        last, titles = section.rows[-1], (section.title, fresh.title)
        is_latest = any(section is each for each in self.found.sections[-len(self.panes) or -1 :])
        if section.is_totalled or (fresh.title and not is_latest):
            return False
        recent = section.rows[-_MOST_ROWS_IN_A_DAY:]
        if Role.BALANCE in row.figures and any(Role.BALANCE in each.figures for each in recent):
            return True
        if not fresh.title or _CONTINUED.search(fresh.title) or titles[0] == titles[1]:
            return True
        old, new = ((side_named(each, is_a_debt=True), is_an_aside(each)) for each in titles)
        return last.line.page != row.line.page and (old == new or not any(new))


def _joined(words: str, more: str) -> str:
    return f"{words} {more}".strip()[:_LONGEST_DESCRIPTION]
