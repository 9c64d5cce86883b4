"""A workbook's sheets as rows of text and numbers, within bounds on time and memory."""

import io
import marshal
import zipfile
from decimal import Decimal
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.formats import sheet_process
from calculator.reading.formats.child import run_child
from calculator.reading.formats.survey import MAX_CELLS, Marks
from calculator.reading.rates import plain_rate
from calculator.reading.tables.cells import UNCALCULATED
from calculator.reading.tables.grid import MAX_COLUMNS, MAX_LINES

_MAX_PARTS = 500
_MANIFEST = "META-INF/manifest.xml"
_UNREADABLE = "This is not a readable workbook. Save it again as xlsx or CSV."
_LOCKED = "This workbook has a password. Save a copy without one, and upload that."
_TOO_MUCH = (
    f"This workbook holds too much: the limit is {MAX_CELLS:,} cells. "
    "Delete any stray cell far from the table, or save the sheet as CSV."
)

StoredValue = str | int | float  # `shown` turns a stored float into a Decimal.


class Worksheet(NamedTuple):
    name: str
    rows: list[list[StoredValue]]


def shown(value: float) -> Decimal:
    """A float as a spreadsheet shows it, to 15 significant digits. The rest is binary noise."""
    return Decimal(f"{value:.15g}")


def read_sheets(content: bytes) -> list[Worksheet]:
    """The workbook's visible sheets."""
    try:
        if content.startswith(b"PK"):
            _check_zip(zipfile.ZipFile(io.BytesIO(content)))
    except Refusal:
        raise
    except Exception:  # A damaged workbook can fail anywhere in zipfile.
        raise Refusal(_UNREADABLE) from None
    status, output = run_child(sheet_process, content)
    if status == sheet_process.LOCKED:
        raise Refusal(_LOCKED)
    if status:
        raise Refusal(_TOO_MUCH if status < 0 or status == sheet_process.TOO_MUCH else _UNREADABLE)
    return [_marked(*each) for each in marshal.loads(output)]


def _check_zip(archive: zipfile.ZipFile) -> None:
    parts, names = archive.infolist(), archive.namelist()
    if any(part.flag_bits & 1 for part in parts):
        raise Refusal(_LOCKED)
    if sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
        raise Refusal("The limit for a workbook is 50 MB unpacked. Save it as CSV.")
    if len(parts) > _MAX_PARTS:
        raise Refusal(_TOO_MUCH)
    if not any(name.startswith(("xl/", "content.xml", "encrypted-package")) for name in names):
        raise Refusal("This is a zip file, not a workbook. Upload the statement that is inside it.")
    if any(name.lower().endswith("workbook.bin") for name in names):
        raise Refusal("This is an xlsb workbook, which cannot be read. Save it as xlsx or CSV.")
    if any(part.compress_type > zipfile.ZIP_DEFLATED for part in parts):  # These unpack unbounded.
        raise Refusal(_UNREADABLE)
    if _MANIFEST in names and b"encryption-data" in archive.open(_MANIFEST).read(100_000):
        raise Refusal(_LOCKED)


def _marked(name: str, rows: list[list[StoredValue]], marks: Marks) -> Worksheet:
    for (row, column), power in marks.items():
        if 0 <= row < MAX_LINES and 0 <= column < MAX_COLUMNS:
            rows += ([] for _ in range(row + 1 - len(rows)))
            value = rows[row][column] if column < len(rows[row]) else ""
            if power is None:
                rows[row] += [""] * (column + 1 - len(rows[row]))
                rows[row][column] = UNCALCULATED
            elif not isinstance(value, str) and abs(value) < limits.MAX_AMOUNT:
                rows[row][column] = plain_rate(shown(value).scaleb(power))
    return Worksheet(name, rows)
