"""What each column holds, judged from the table's first rows."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import islice

from calculator.reading.dates import Order, TypedDate, decide_order, find_date, serial_date
from calculator.reading.tables import headings, vocabulary
from calculator.reading.tables.cells import HAS_DIGIT, MarkedAmount, find_figure, is_empty
from calculator.reading.tables.grid import MAX_COLUMNS_STUDIED, Line
from calculator.reading.tables.header import is_like_an_entry
from calculator.reading.tables.headings import UNRANKED, Hint, Role

_SAMPLE_ROWS = 120
_LINES_SEARCHED = 400
_CURRENCY = re.compile(r"[A-Z]{3}|[^\x00-\x7f]{1,4}")
_WHOLE_NUMBER = re.compile(r"'?[0-9]+")
_LONGEST_WHOLE_AMOUNT = 8


@dataclass(frozen=True, eq=False)
class Profile:
    at: int
    heading: str
    cells: list[str]
    locale: str

    @cached_property
    def hint(self) -> Hint | None:
        return headings.hint(self.heading)

    def is_headed(self, *roles: Role | None) -> bool:
        return self.hint is not None and self.hint.role in roles

    def rank(self, *roles: Role) -> int:
        """The heading's rank, or last if the heading has none of the roles given."""
        return self.hint.rank if self.hint and (not roles or self.hint.role in roles) else UNRANKED

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if not is_empty(cell)]

    def _mostly(self, count: int) -> bool:
        return count > 0 and 2 * count >= len(self.filled)

    @cached_property
    def dates(self) -> list[TypedDate]:
        found = (
            find_date(cell, self.locale)
            or (serial_date(cell) if self.is_headed(Role.DATE) else None)
            for cell in self.filled
        )
        return list(filter(None, found))

    @cached_property
    def holds_dates(self) -> bool:
        return self._mostly(len(self.dates)) and not self.is_headed(None, *headings.MONEY_ROLES)

    @property
    def runs_backwards(self) -> bool:
        if not self.dates:
            return False
        is_month_first = decide_order(self.dates, self.locale) is Order.MONTH_FIRST

        def moment(typed: TypedDate) -> tuple[int, int, int]:
            if typed.is_open and is_month_first:
                return typed.year or 0, typed.first, typed.second
            return typed.year or 0, typed.second, typed.first

        return moment(self.dates[0]) > moment(self.dates[-1])

    @cached_property
    def figures(self) -> list[MarkedAmount | None]:
        return [find_figure(cell) for cell in self.cells]

    @cached_property
    def holds_figures(self) -> bool:
        count = len(self.figures) - self.figures.count(None)
        return self._mostly(count) and not self.holds_dates

    @cached_property
    def sizes(self) -> list[Decimal]:
        """Each row's figure without its sign, or zero."""
        marks = Counter(figure.numeral.mark for figure in self.figures if figure)
        mark = "," if marks[","] > marks["."] else "."
        return [abs(figure.rough(mark)) if figure else Decimal(0) for figure in self.figures]

    @cached_property
    def signs(self) -> set[bool]:
        """The signs among the column's figures: True for negative, False for positive."""
        values = (figure.rough(".") for figure in self.figures if figure)
        return {value < 0 for value in values if value}

    @cached_property
    def is_whole(self) -> bool:
        """Whether every figure is only digits, as a count or a reference is written."""
        pairs = zip(self.cells, self.figures, strict=True)
        return all(_WHOLE_NUMBER.fullmatch(cell) for cell, figure in pairs if figure)

    @property
    def holds_round_sums(self) -> bool:
        return not self.holds_references and all(
            size % 5 == 0 for size in self.sizes if size < 10**9
        )

    @cached_property
    def holds_references(self) -> bool:
        """Whether the numbers are too long for amounts, zero-padded, or nearly consecutive."""
        numbers = [cell for cell in self.filled if _WHOLE_NUMBER.fullmatch(cell) and cell != "0"]
        if not numbers or not self.is_whole:
            return False
        if any(len(cell) > _LONGEST_WHOLE_AMOUNT or cell[0] in "0'" for cell in numbers):
            return True
        values = set(map(int, numbers))
        return len(values) == len(numbers) > 1 and max(values) - min(values) < 4 * len(values)

    @cached_property
    def holds_text(self) -> bool:
        has_letters = sum(any(map(str.isalpha, cell)) for cell in self.filled)
        return self._mostly(has_letters) and not self.holds_figures and not self.holds_dates

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.cells)

    @cached_property
    def holds_markers(self) -> bool:
        """Whether the cells are DR and CR or the like, where a blank may stand for one of them."""
        marked = self.distinct - {""}
        return 0 < len(marked) <= 6 and marked != {"-"} and all(map(vocabulary.marker, marked))

    @cached_property
    def known_types(self) -> int:
        counts = Counter(self.cells)
        is_known = (vocabulary.entry_type, vocabulary.marker)
        return sum(n for cell, n in counts.items() if any(known(cell) for known in is_known))

    @cached_property
    def wordiness(self) -> int:
        """How descriptive the column is: the letters in its distinct cells, apart from codes."""
        plain = (word for cell in self.distinct for word in cell[:40].split())
        return sum(len(word) for word in plain if not HAS_DIGIT.search(word))


def profiles(header: Line | None, sample: Sequence[Line], locale: str) -> list[Profile]:
    width = max((len(line.cells) for line in (*sample, header) if line), default=0)
    every = (
        Profile(at, header.cell(at) if header else "", [line.cell(at) for line in sample], locale)
        for at in range(width)
    )
    return [each for each in every if each.at < MAX_COLUMNS_STUDIED or each.hint]


def profile_at(columns: Sequence[Profile], at: int | None) -> Profile | None:
    return next((each for each in columns if each.at == at), None)


def is_foreign(column: Profile, columns: Sequence[Profile]) -> bool:
    """Whether amounts are in the various currencies beside them, and another column is billed."""

    def has_various_currencies(each: Profile) -> bool:
        beside = profile_at(columns, each.at + 1)
        codes = set(beside.filled) if beside else set()
        return len(codes) > 1 and all(map(_CURRENCY.fullmatch, codes))

    amounts = [each for each in columns if each.is_headed(Role.AMOUNT) and each.holds_figures]
    various = list(filter(has_various_currencies, amounts))
    return column in various and len(various) < len(amounts)


def sample_of(body: Sequence[Line], locale: str) -> list[Line]:
    """The first lines that are plainly entries, and the first to use each other column."""
    top = body[:_LINES_SEARCHED]
    entries = list(islice((line for line in top if is_like_an_entry(line, locale)), _SAMPLE_ROWS))
    sample = [line for line in entries if not _is_summary(line)] or entries
    if len(sample) > 2 and _is_a_title(sample[0], sample[1:], locale):
        del sample[0]
    if not sample:
        return list(top[:_SAMPLE_ROWS])
    width = min(max(len(line.cells) for line in body), MAX_COLUMNS_STUDIED)
    later = body[body.index(entries[-1]) + 1 :]
    for at in range(width):
        if not any(line.cell(at) for line in sample):
            using = islice((line for line in later if line.cell(at)), _SAMPLE_ROWS)
            sample += islice(
                (
                    line
                    for line in using
                    if is_like_an_entry(line, locale) and not _is_summary(line)
                ),
                1,
            )
    return sorted(sample)


def _is_a_title(line: Line, others: Sequence[Line], locale: str) -> bool:
    """Whether a line has its dates where no other has one, as an account's summary does."""
    dated = (at for at, cell in enumerate(line.cells) if find_date(cell, locale))
    return not any(find_date(other.cell(at), locale) for at in dated for other in others)


def _is_summary(line: Line) -> bool:
    said = {vocabulary.says(cell) for cell in line.cells if cell[:1].isalpha()}
    return not said.isdisjoint((vocabulary.RowMeaning.CLOSING, vocabulary.RowMeaning.TOTAL))
