"""A workbook as tab-separated text: which of its sheets, and how to write its numbers."""

import re
from collections.abc import Iterator, Sequence

from calculator import limits, locales
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading import saved
from calculator.reading.amounts import Numeral, plain
from calculator.reading.characters import quoted
from calculator.reading.formats.sheets import StoredValue, Worksheet, read_sheets, shown
from calculator.reading.formats.statements import tab_separated
from calculator.reading.options import Options
from calculator.reading.rates import plain_rate
from calculator.reading.tables.cells import CAUTION, find_figure
from calculator.reading.tables.columns import find_layout
from calculator.reading.tables.grid import MAX_LINES, Line
from calculator.reading.tables.header import find_header, is_like_an_entry

_ROWS_SAMPLED = 200
_ROWS_TO_CHOOSE_BY = 60
_NOISE_AFTER_PLACES = 9
_MARKED_DIGITS = re.compile(r"[0-9][.,][0-9]")


def read_workbook(content: bytes, locale: str) -> tuple[str, tuple[str, ...]]:
    sheets = [each for each in read_sheets(content) if any(map(any, each.rows))]
    if not sheets:
        raise Refusal("The workbook is empty.")
    for sheet in sheets:
        if saved.is_heading(_texts(sheet.rows[0], ".")):
            ordered = (sheet, *(other for other in sheets if other is not sheet))
            return tab_separated(_ours(row) for each in ordered for row in each.rows), ()
    sheet, rival = _choose(sheets, locale) if len(sheets) > 1 else (sheets[0], None)
    if len(sheet.rows) > MAX_LINES:
        raise Refusal(
            f"The sheet {quoted(sheet.name)} goes on past row {MAX_LINES:,}. "
            f"{limits.ENTRIES_LIMIT} Delete any stray cell far below the table."
        )
    mark = _mark_of_text(sheet, locale)
    text = tab_separated(_texts(row, mark) for row in sheet.rows)
    note = f"Only the sheet {quoted(sheet.name)} was read, of the {len(sheets)} in the workbook."
    if rival:
        text += f"{CAUTION}The sheet {quoted(rival.name)} has entries too. It was not read.\n"
        note += f" To use {quoted(rival.name)} instead, copy its cells and paste them here."
    return text, (note,) if len(sheets) > 1 else ()


def _texts(row: Sequence[StoredValue], mark: str) -> list[str]:
    return [cell if isinstance(cell, str) else _digits(cell).replace(".", mark) for cell in row]


def _digits(value: float) -> str:
    text = f"{value:.15g}"
    if ("." not in text[:-3] and "e" not in text) or abs(value) >= 1e30:
        return text
    # Subtraction leaves noise within the digits shown: 1000.1 − 1000 is 0.100000000000023.
    return plain(round(shown(value), _NOISE_AFTER_PLACES) if abs(value) < 1000 else shown(value))


def _ours(row: Sequence[StoredValue]) -> list[str]:
    """A row of our own export as text. A rate becomes a percentage even if its cell is not one."""
    is_rate = Event.RATE in row[:2]
    at = row.index(Event.RATE) + 1 if is_rate else len(row)
    cells = [saved.protect(cell) if isinstance(cell, str) else cell for cell in row]
    rate = cells[at] if at < len(row) else ""
    if not isinstance(rate, str) and abs(rate) <= limits.MAX_ANNUAL_RATE:
        cells[at] = plain_rate(shown(rate))
    return _texts(cells, ".")


def _lines(sheet: Worksheet, count: int) -> list[Line]:
    rows = ((at, _texts(row, ".")) for at, row in enumerate(sheet.rows[:count], 1))
    return [Line(at, [cell.strip() for cell in cells]) for at, cells in rows if cells]


def _choose(sheets: Sequence[Worksheet], locale: str) -> tuple[Worksheet, Worksheet | None]:
    """The first sheet with entries under headings, or else the one with most; and any rival."""
    scores = []
    for sheet in sheets:
        lines = _lines(sheet, _ROWS_TO_CHOOSE_BY)
        header = find_header(lines, locale)
        entries = sum(is_like_an_entry(line, locale) for line in lines[header or 0 :])
        is_a_table = header is not None and entries > 0
        scores.append((is_a_table, min(entries, 2) if is_a_table else entries))
    chosen = sheets[scores.index(max(scores))]
    others = (each for each, score in zip(sheets, scores, strict=True) if score[0])
    return chosen, next((each for each in others if each is not chosen), None)


def _mark_of_text(sheet: Worksheet, locale: str) -> str:
    """The decimal mark of any amounts held as text, which numbers must be written to match."""
    layout = find_layout(_lines(sheet, _ROWS_SAMPLED), Options(locale=locale))
    money = layout.figure_columns
    numerals = list(_amounts_as_text(sheet, money))
    if proven := next((numeral.mark for _, numeral in numerals if numeral.mark), ""):
        return proven
    if numerals and locale:
        return locales.decimal_mark(locale)
    cells = (row[at] for row in sheet.rows for at in money if at < len(row))
    has_numbers = any(not isinstance(cell, str) for cell in cells)
    for row, numeral in numerals if has_numbers else ():
        try:
            numeral.value("")
        except Refusal:
            raise Refusal(
                f"Row {row}: {quoted(numeral.text)} is text, and its point could mark thousands "
                "or decimals. Choose your region under More options and upload the file again."
            ) from None
    return "."


def _amounts_as_text(sheet: Worksheet, columns: Sequence[int]) -> Iterator[tuple[int, Numeral]]:
    for at, row in enumerate(sheet.rows, 1):
        for column in columns:
            cell = row[column] if column < len(row) else ""
            if isinstance(cell, str) and _MARKED_DIGITS.search(cell):
                yield from [(at, figure.numeral)] if (figure := find_figure(cell.strip())) else []
