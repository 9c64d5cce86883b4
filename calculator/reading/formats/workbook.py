"""An xlsx workbook as tab-separated text, within bounds on time and memory."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import openpyxl

from calculator import limits
from calculator.limits import Refusal
from calculator.reading import saved
from calculator.reading.amounts import plain
from calculator.reading.dates import is_whole_date
from calculator.reading.rates import plain_rate
from calculator.reading.tables.grid import MAX_COLUMNS, MAX_LINES

# Parsing costs by the XML element, and far more for styles and the like than for cells.
_MAX_COST = 400_000
_COST_OF_OTHER_ELEMENT = 7
_PART_OF_A_CELL = re.compile(rb"<(?:\w{1,8}:)?(?:[cvft]|row|si|is)[ >/]")
_NOISE_AFTER_PLACES = 9
_MAX_PARTS = 500
_MAX_SHEETS = 30
_COMMA_DECIMAL = re.compile(r"[^0-9A-Za-z]*[0-9][0-9. \u00a0\u202f]*,[0-9]{2}[^0-9A-Za-z]*")
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.')

Cell = str | Decimal
Sheet = list[list[Cell]]


def read_workbook(content: bytes) -> tuple[str, tuple[str, ...]]:
    try:
        _check_size(content)
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            with closing(book):
                return _choose_sheet(book.worksheets)
    except Refusal:
        raise
    except (
        Exception
    ):  # A damaged workbook can fail anywhere in zipfile, the XML parser or openpyxl.
        raise Refusal("This is not a readable xlsx workbook. Save it as xlsx or CSV.") from None


def _check_size(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        # zipfile stops reading a part at its stated size, so the stated sizes can be trusted.
        if sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
            raise Refusal("The limit for a workbook is 50 MB unpacked. Save it as CSV.")
        if len(parts) > _MAX_PARTS:
            raise _too_complex()
        cost = 0
        for part in parts:
            for chunk in _xml_chunks(archive, part):
                if b"<!DOCTYPE" in chunk:  # No workbook has one, and its entities could expand.
                    raise zipfile.BadZipFile
                cost += _cost(chunk)
                if cost > _MAX_COST:
                    raise _too_complex()


def _xml_chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """A part's text in overlapping pieces; nothing for a picture or other binary part."""
    with archive.open(part) as stream:
        tail = b""
        while chunk := stream.read(1 << 20):
            # Without its zeros, UTF-16 can be searched too.
            text = tail + chunk.replace(b"\0", b"")
            if not tail and text.lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")[:1] not in b"<":
                return
            yield text
            tail = text[-10:]


def _cost(xml: bytes) -> int:
    elements = xml.count(b"<") - xml.count(b"</")
    others = elements - len(_PART_OF_A_CELL.findall(xml))
    return max(elements + _COST_OF_OTHER_ELEMENT * others, len(xml) // 50)


def _too_complex() -> Refusal:
    return Refusal(
        "This workbook holds too much: the limit is about 150,000 cells, and fewer if many hold "
        "text. Save the sheet as CSV and upload that."
    )


def _choose_sheet(worksheets: list[Any]) -> tuple[str, tuple[str, ...]]:
    visible = [sheet for sheet in worksheets[:_MAX_SHEETS] if sheet.sheet_state == "visible"]
    fallback: tuple[str, Sheet] | None = None
    chosen = None
    for worksheet in visible:
        rows = list(_rows(worksheet))
        if rows and saved.is_heading([str(cell) for cell in rows[0]]):
            others = (row for other in visible if other is not worksheet for row in _rows(other))
            return _as_text([*rows, *others]), ()
        dated = sum(any(is_whole_date(str(cell)) for cell in row) for row in rows[:200])
        if dated > 1:
            chosen = worksheet.title, rows
            break
        if any(rows) and (fallback is None or dated):
            fallback = worksheet.title, rows
    if not (chosen := chosen or fallback):
        raise Refusal("The workbook is empty.")
    title, rows = chosen
    note = f"Only the sheet “{title}” was read, of the {len(worksheets)} in the workbook."
    return _as_text(rows), (note,) if len(worksheets) > 1 else ()


def _rows(worksheet: Any) -> Iterator[list[Cell]]:
    # The stated dimensions may be wrong, which would drop rows or pad each to a far-off column.
    worksheet.reset_dimensions()
    for number, row in enumerate(worksheet.iter_rows(), 1):
        if number > MAX_LINES:
            raise Refusal(
                f"The sheet “{worksheet.title}” goes on past row {MAX_LINES:,}. "
                f"{limits.ENTRIES_LIMIT} Delete any stray cell far below the table."
            )
        if len(row) > MAX_COLUMNS:
            raise Refusal(
                f"Row {number} of the sheet “{worksheet.title}” is too wide: the limit is "
                f"{MAX_COLUMNS} columns. Delete any stray cell far to the right."
            )
        cells = [_cell(cell) for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        yield cells


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return value
    if isinstance(value, date):
        return (value.date() if isinstance(value, datetime) else value).isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e30:
        return str(value)
    # A spreadsheet shows 15 significant digits; the rest is binary noise.
    number = Decimal(value) if isinstance(value, int) else Decimal(f"{value:.15g}")
    shape = cell.number_format
    if "%" in shape:
        is_real_percent = "%" in _LITERAL_IN_FORMAT.sub("", shape)
        return plain_rate(number if is_real_percent else number.scaleb(-2))
    # Subtraction leaves noise within those digits too: 1000.1 − 1000 is 0.100000000000023.
    return round(number, _NOISE_AFTER_PLACES) if abs(number) < 1000 else number


def _as_text(rows: Sheet) -> str:
    texts = (cell for row in rows for cell in row if isinstance(cell, str) and len(cell) < 30)
    # Numbers must match amounts held as text, since a file has one decimal mark.
    is_ours = bool(rows) and saved.is_heading([str(cell) for cell in rows[0]])
    mark = "," if not is_ours and any(_COMMA_DECIMAL.fullmatch(text) for text in texts) else "."
    output = io.StringIO()
    writer = csv.writer(output, delimiter="\t", lineterminator="\n")
    for row in rows:
        writer.writerow(
            (saved.protect(cell) if is_ours else cell)
            if isinstance(cell, str)
            else plain(cell).replace(".", mark)
            for cell in row
        )
        if output.tell() > limits.MAX_UPLOAD_BYTES:
            raise Refusal("The sheet holds more than 2 MB of text, which is the limit.")
    return output.getvalue()
