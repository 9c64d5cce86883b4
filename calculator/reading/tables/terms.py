"""What a printed statement says besides its rows, as the table made from it carries that."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from calculator.reading.rates import scan_rate, split_words
from calculator.reading.tables.grid import Grid, Line
from calculator.reading.tables.headings import KIND_OF_ACCOUNT

RATE_COLUMN, CAUTION_COLUMN = "Rate on the statement", "Caution"
INTEREST_RUNS_FROM = "Opening balance on the day that interest runs from"


class RateLine(NamedTuple):
    line: Line
    since: str  # Empty for the rate at the start.
    text: str


class PrintedTerms(NamedTuple):
    rates: Sequence[RateLine]
    cautions: Sequence[tuple[Line, str]]
    is_interest_from_start: bool  # No interest was left over from before the opening balance.

    @property
    def rate(self) -> str:
        """The rate at the start, as it might be typed. Empty if none is stated."""
        return next((each.text for each in self.rates if not each.since), "")


def rate_in(text: str) -> Decimal:
    """A rate on a statement, such as “4.1% APY”, as a decimal."""
    return scan_rate(split_words(text).figure).value("percent")


def split_terms(grid: Grid) -> tuple[Grid, PrintedTerms | None]:
    """The grid without the lines of terms, and the terms if it is a printed statement's."""
    names = grid.lines[0].cells if grid.lines else []
    if not {"Date", KIND_OF_ACCOUNT, RATE_COLUMN} <= set(names):
        return grid, None
    date_at, rate_at = names.index("Date"), names.index(RATE_COLUMN)
    caution_at = names.index(CAUTION_COLUMN) if CAUTION_COLUMN in names else None
    body = grid.lines[1:]
    terms = PrintedTerms(
        [RateLine(each, each.cell(date_at), text) for each in body if (text := each.cell(rate_at))],
        [(each, text) for each in body if (text := each.cell(caution_at))],
        any(INTEREST_RUNS_FROM in each.cells for each in body),
    )
    rows = [each for each in body if not each.cell(rate_at) and not each.cell(caution_at)]
    return grid._replace(lines=[grid.lines[0], *rows]), terms
