"""Splitting text into numbered lines of cells, whatever separates them."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.dates import find_date, is_whole_date
from calculator.reading.tables import free_text, vocabulary

MAX_COLUMNS = 256
MAX_COLUMNS_STUDIED = 60  # Past this many, a column is found only by its heading.
NO_DELIMITER = "none"
# Room for an empty line after every entry, and for the computed rows of an export.
MAX_LINES = 2 * limits.MAX_ENTRIES + 2_000

_DELIMITERS = ("\t", ";", ",", "|", "~")
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_SPACED = re.compile(r" {2,}")
# Some banks write ="0012" so that a spreadsheet keeps the zeros.
_WRAPPED = re.compile(r'^="(.*)"$')
_DOCTYPE = re.compile(r"^<!DOCTYPE[^>\n]*>", re.IGNORECASE)  # Some loan servicers' CSV has one.
_SIGNED = re.compile(r"[-(]|[CcDd][Rr]$")
_SAMPLE_LINES = 100


class Line(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def __str__(self) -> str:
        return " | ".join(filter(None, self.cells))


def column(lines: Sequence[Line], at: int | None) -> list[str]:
    if at is None:
        return [""] * len(lines)
    return [cells[at] if at < len(cells) else "" for _, cells in lines]


class Grid(NamedTuple):
    """A table's lines that are not blank, and the delimiter that split them."""

    lines: list[Line]
    delimiter: str


def split(text: str, locale: str = "") -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff")
    text = _DOCTYPE.sub("", text)
    if text.rstrip().count("\n") > 2 * MAX_LINES:
        raise Refusal(limits.ENTRIES_LIMIT)
    if (declared := _SEP_LINE.match(text)) and declared[1] not in '"\n\0':
        delimiter, text = declared[1], text[declared.end() :]
    else:
        scores = {each: _score(text, each, locale) for each in _DELIMITERS}
        delimiter = max(scores, key=scores.__getitem__)
        score = scores[delimiter]
        spaced = () if score[0] else _score(_SPACED.sub("\t", text), "\t", locale)
        if spaced and (spaced[0] or not any(score)):
            delimiter, text, score = "\t", _SPACED.sub("\t", text), spaced
        if lines := _free_text(text, score, locale):
            return Grid(lines, NO_DELIMITER)
    try:
        lines = list(_lines(text, delimiter, strict=True))
    except Refusal:
        # A stray quotation mark is harmless unless it swallows the lines after it.
        lines = list(_lines(text, delimiter, strict=False))
    return Grid(lines, delimiter)


def is_delimited(text: str, locale: str) -> bool:
    """Whether a character such as a comma parts the first lines' dates from their other cells."""
    top = text[: 20 * _SAMPLE_LINES].replace("\r", "\n")
    scores = (_score(top, each, locale)[0] for each in _DELIMITERS if each in top)
    return any(3 * dated > min(top.count("\n"), _SAMPLE_LINES) for dated in scores)


def _free_text(text: str, score: tuple[int, ...], locale: str) -> list[Line]:
    """The text read as sentences or labelled blocks. Empty if splitting into cells does better."""
    dated, _, partly_dated, _ = score
    sample = list(islice(filter(str.strip, io.StringIO(text)), _SAMPLE_LINES))
    if 2 * dated > len(sample):
        return []
    if not dated and (rows := free_text.labelled_rows(text)):
        return [Line(*row) for row in rows]
    read = partial(
        free_text.sentence_cells, locale=locale, needs_a_year=bool(dated or partly_dated)
    )
    if sum(bool(read(line)) for line in sample) <= 2 * dated:
        return []
    numbered = [(at, line.strip()) for at, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(numbered) > free_text.MAX_SENTENCES:
        raise Refusal(
            f"The limit for lines that are not in columns is {free_text.MAX_SENTENCES:,}."
        )
    lines = [
        Line(number, read(line) or read(line, needs_a_year=False) or [line])
        for number, line in numbered
    ]
    entries = [line.cells for line in lines if len(line.cells) > 1]
    # Among a bank's signed amounts or balances, “payment” is only part of a description.
    is_statement = any(len(cells) > 5 or _SIGNED.search(cells[2]) for cells in entries)
    has_types = not is_statement and any(cells[1] for cells in entries)
    width = max(map(len, entries), default=0)
    for cells in entries:
        second_date = cells.pop()
        cells += [*[""] * (width - 1 - len(cells)), second_date] if second_date else []
        if not has_types:
            kind = cells.pop(1)
            cells[2] = cells[2] or kind
    if has_types:
        return [Line(0, ["Date", "Type", "Amount", "Note"]), *lines]
    return _with_headings(lines, figures=width - 4)


def _with_headings(lines: list[Line], figures: int) -> list[Line]:
    """Split the line above the entries into headings, if it names each of their figures."""
    at = next((at for at, line in enumerate(lines) if len(line.cells) > 1), 0)
    short = (line for line in lines if 1 < len(line.cells) < figures + 2)
    names = free_text.figure_headings(lines[at - 1].cells[0], figures) if at else []
    if names and all(vocabulary.says(line.cells[2]) for line in short):
        lines[at - 1].cells[:] = ["Date", names[0], "Description", *names[1:]]
    return lines


def _score(text: str, delimiter: str, locale: str) -> tuple[int, ...]:
    """Score a delimiter by counts of the first lines that it splits.

    The counts are of lines with a whole date, with that first, with any date first, and of all.
    """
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
    number, count, has_wrapped_cells = 1, 0, '="' in text
    try:
        for cells in reader:
            if not strict and reader.line_num > number:
                raise Refusal(f"Line {number}: a quotation mark is opened and not closed.")
            stripped = list(map(str.strip, cells))
            if len(stripped) > MAX_COLUMNS:
                if any(stripped[MAX_COLUMNS:]):
                    raise Refusal(
                        f"Line {number}: the limit is {MAX_COLUMNS} columns. "
                        "Delete any stray cell far to the right."
                    )
                del stripped[MAX_COLUMNS:]
            if has_wrapped_cells:
                stripped = [_WRAPPED.sub(r"\1", cell) for cell in stripped]
            if any(stripped):
                if (count := count + 1) > MAX_LINES:
                    raise Refusal(limits.ENTRIES_LIMIT)
                yield Line(number, stripped)
            number = reader.line_num + 1
    except csv.Error:
        raise Refusal(f"Line {number} cannot be split into cells. Check its quotes.") from None
