"""Splitting text into numbered lines of cells, whatever separates them."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from calculator import limits
from calculator.limits import Refusal
from calculator.reading.dates import find_date, is_whole_date

MAX_COLUMNS = 256
# Room for an empty line after every entry, and for the computed rows of an export.
MAX_LINES = 2 * limits.MAX_ENTRIES + 2_000

_DELIMITERS = ("\t", ";", ",", "|")
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_SPACED = re.compile(r" {2,}")
_SAMPLE_LINES = 100


class Line(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def __str__(self) -> str:
        return " | ".join(filter(None, self.cells))


class Grid(NamedTuple):
    """The lines that hold anything."""

    lines: list[Line]
    delimiter: str


def split(text: str, locale: str = "") -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    if text.rstrip().count("\n") > 2 * MAX_LINES:
        raise Refusal(limits.ENTRIES_LIMIT)
    if (declared := _SEP_LINE.match(text)) and declared[1] not in '"\n\0':
        delimiter, text = declared[1], text[declared.end() :]
    else:
        scores = {each: _score(text, each, locale) for each in _DELIMITERS}
        delimiter = max(scores, key=scores.__getitem__)
        if not any(scores[delimiter]):
            delimiter, text = "\t", _SPACED.sub("\t", text)
    try:
        lines = list(_lines(text, delimiter, strict=True))
    except Refusal:
        # A stray quotation mark is harmless unless it swallows the lines after it.
        lines = list(_lines(text, delimiter, strict=False))
    return Grid(lines, delimiter)


def _score(text: str, delimiter: str, locale: str) -> tuple[int, ...]:
    """How many of the first lines split to show a date, show it first, start with a date that
    has no year, or split at all."""
    dated = dated_first = partly_dated = divided = 0
    for line in islice(filter(str.strip, io.StringIO(text)), _SAMPLE_LINES):
        row = next(csv.reader([line[:2000].rstrip("\n")], delimiter=delimiter), [])
        cells = [cell.strip() for cell in row[:30]]
        if len(cells) > 1:
            column = next(
                (at for at, cell in enumerate(cells) if is_whole_date(cell, locale)), None
            )
            dated += column is not None
            dated_first += column == 0
            partly_dated += bool(find_date(cells[0], locale))
            divided += 1
    return dated, dated_first, partly_dated, divided


def _lines(text: str, delimiter: str, *, strict: bool) -> Iterator[Line]:
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, strict=strict, skipinitialspace=delimiter != " "
    )
    number, count = 1, 0
    try:
        for cells in reader:
            if not strict and reader.line_num > number:
                raise Refusal(f"Line {number}: a quotation mark is opened and not closed.")
            while cells and not cells[-1].strip() and len(cells) > MAX_COLUMNS:
                cells.pop()
            if len(cells) > MAX_COLUMNS:
                raise Refusal(f"Line {number}: the limit is {MAX_COLUMNS} columns.")
            stripped = [cell.strip() for cell in cells]
            if any(stripped):
                if (count := count + 1) > MAX_LINES:
                    raise Refusal(limits.ENTRIES_LIMIT)
                yield Line(number, stripped)
            number = reader.line_num + 1
    except csv.Error:
        raise Refusal(f"Line {number} cannot be split into cells. Check its quotes.") from None
