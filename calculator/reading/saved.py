"""The two forms in which entries are stored: the text in a link, and an exported file.

Both are promises to users. docs/formats.md describes them; whatever was once written must
always be read.
"""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calculator.interest.entries import Entry, Repeat
from calculator.interest.posting import COMPUTED_TYPES, MISSED, RATE, Event
from calculator.problems import Refusal
from calculator.reading.amounts import plain
from calculator.reading.rates import plain_rate
from calculator.reading.tables.grid import Grid, Line

PRODUCT = "Daily Interest"
# In format 1 the statement's rows are the entries. Format 2 lists the entries separately.
ROWS_FORMAT, LISTED_FORMAT = "format 1", "format 2"
INPUTS = "input"
# WordPress strips line breaks from addresses, so a link ends each entry with a record separator.
LINE_END_IN_LINKS = "\x1e"
ENTRY_COLUMNS = ("date", "type", "amount", "note")
REPEAT_COLUMNS = ("repeat", "until")
YEARS = "year"
# The heading of a payment's interest part. In an export, “interest” heads our own figure.
INTEREST_IN_LINKS, INTEREST_IN_EXPORTS = "interest", "their_interest"

_READ_BACK = (*ENTRY_COLUMNS, *REPEAT_COLUMNS, INTEREST_IN_EXPORTS)
_DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}"
_AMOUNT = r"[0-9]+\.[0-9]{2,4}"
_FIGURES = {Event.RATE: "[0-9.]+(%|bp)", Event.MISSED: f"({_AMOUNT})?"}
_REPEAT = re.compile(f"(({'|'.join(Repeat)})(,{_DATE})?)?")
# Leading apostrophes count too, so that `_unprotect` can undo `protect` exactly.
_NEEDS_PROTECTING = re.compile(r"'*[\s]*[=+\-@＝＋－＠]|'*[\t\r]")
# A spreadsheet that splits on semicolons starts a cell inside ours, where quotes do not help.
_WORD_JOINER = "\u2060"  # Invisible, and no formula begins with it.
_INNER_FORMULA = f'(?=[{_WORD_JOINER}\\s"]*[=+\\-@＝＋－＠])'
_INNER_START = re.compile(f"(?<=[;\t]){_INNER_FORMULA}")
_INNER_GUARD = re.compile(f"(?<=[;\t]){_WORD_JOINER}{_INNER_FORMULA}")


class SavedFile(NamedTuple):
    slug: str
    fields: dict[str, str]


def entry_cells(entry: Entry) -> tuple[str, ...]:
    """An entry's cells for `ENTRY_COLUMNS`, `REPEAT_COLUMNS` and the interest part."""
    day, event, figure, note, _, interest, repeat, until, _ = entry
    amount = plain_rate(figure) if event is RATE else plain(figure, 2)
    return (
        day.isoformat(),
        event,
        "" if event is MISSED and not figure else amount,
        note,
        repeat or "",
        until.isoformat() if until else "",
        "" if interest is None else plain(interest, 2),
    )


def entries_text(cells: Iterable[Sequence[str]]) -> str:
    """Entries as CSV text for a link, with headings only if a payment has an interest part."""
    rows, output = list(cells), io.StringIO()
    if any(row[6] for row in rows):
        rows.insert(0, (*ENTRY_COLUMNS, *REPEAT_COLUMNS, INTEREST_IN_LINKS))
        if not any(row[4] for row in rows[1:]):
            rows = [(*row[:4], row[6]) for row in rows]
    csv.writer(output, lineterminator="\n").writerows(map(_trimmed, rows))
    return output.getvalue().rstrip("\n")


def _trimmed(row: Sequence[str]) -> Sequence[str]:
    length = len(row)
    while length > 3 and not row[length - 1]:
        length -= 1
    return row[:length]


def is_link_text(grid: Grid, types: Iterable[str]) -> bool:
    """Whether the text is as `entries_text` writes it, which leaves nothing to interpret."""
    typed = "|".join(f"{each},{_FIGURES.get(Event(each), _AMOUNT)}" for each in types)
    is_an_entry = re.compile(f"{_DATE},({typed})").fullmatch
    return grid.delimiter == "," and all(
        line.number == number
        and is_an_entry(",".join(line.cells[:3]))
        and (len(line.cells) <= 4 or _REPEAT.fullmatch(",".join(line.cells[4:])))
        for number, line in enumerate(grid.lines, 1)
    )


def with_interest_parts(grid: Grid, types: Iterable[str]) -> list[tuple[list[str], str]]:
    """Each entry's cells and interest part. Empty unless the text is in `entries_text`'s form."""
    if not grid.lines or grid.lines[0].cells != [*ENTRY_COLUMNS, INTEREST_IN_LINKS]:
        return []
    body = grid.lines[1:]
    bare = grid._replace(lines=[Line(number - 1, cells[:4]) for number, cells in body])
    is_plain = all(
        re.fullmatch(
            f"({_AMOUNT})?" if line.cell(1) == Event.PAYMENT else "", ",".join(line.cells[4:])
        )
        for line in body
    )
    return (
        [(line.cells[:4], line.cell(4)) for line in body]
        if is_plain and is_link_text(bare, types)
        else []
    )


def protect(text: str) -> str:
    """Keep a spreadsheet from taking a CSV cell, or a part of one, for a formula."""
    text = _INNER_START.sub(_WORD_JOINER, text)
    return f"'{text}" if _NEEDS_PROTECTING.match(text) else text


def _unprotect(text: str) -> str:
    text = _INNER_GUARD.sub("", text)
    return text[1:] if text.startswith("'") and _NEEDS_PROTECTING.match(text) else text


def heading(slug: str, *, lists_entries: bool) -> list[str]:
    return [PRODUCT, slug, LISTED_FORMAT if lists_entries else ROWS_FORMAT]


def is_heading(cells: Sequence[str]) -> bool:
    return len(cells) >= 3 and cells[0] == PRODUCT and cells[2].startswith("format ")


def read_saved(grid: Grid) -> SavedFile | None:
    """The fields that made an exported file, or None if it is not one."""
    if not grid.lines or not is_heading(grid.lines[0].cells):
        return None
    _, slug, version, *_ = grid.lines[0].cells
    if version not in (ROWS_FORMAT, LISTED_FORMAT):
        raise Refusal("This file was saved by a later version of the site.")
    fields: dict[str, str] = {}
    entries: list[list[str]] = []
    headings: list[str] = []
    for line in grid.lines[1:]:
        if _begins_a_section(line):
            is_needed = version == ROWS_FORMAT or line.cells[0] == INPUTS or "repeat" in line.cells
            headings = line.cells if is_needed else []
        elif headings[:1] == [INPUTS]:
            fields[line.cells[0]] = _unprotect(line.cell(1))
        elif headings[:1] == ["date"] and line.cell(1) not in COMPUTED_TYPES:
            named = dict(zip(headings, line.cells, strict=False))
            named["note"] = _unprotect(named.get("note", ""))
            entries.append([named.get(name, "") for name in _READ_BACK])
    if not any("," in cells[2] for cells in entries):
        for cells in entries:  # A spreadsheet drops the .00 that keeps an amount apart from a note.
            if cells[2].isdecimal() and cells[1] != Event.RATE:
                cells[2] += ".00"
    return SavedFile(slug, {**fields, "entries": entries_text(entries)})


def _begins_a_section(line: Line) -> bool:
    first = line.cells[0]
    if first == "date":
        return all(name in line.cells for name in ENTRY_COLUMNS)
    return first == YEARS or (first in (INPUTS, "result", "step") and line.cell(1) == "value")
