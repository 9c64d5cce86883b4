"""A workbook's sheets as rows of text and numbers, within bounds on time and memory."""

import io
import marshal
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.formats import sheet_process
from calculator.reading.formats.xlsx_marks import Marks, read_marks
from calculator.reading.rates import plain_rate
from calculator.reading.tables.cells import UNCALCULATED
from calculator.reading.tables.grid import MAX_COLUMNS, MAX_LINES

_MAX_PARTS = 500
_MAX_SECONDS = 10
_MANIFEST = "META-INF/manifest.xml"
_UNREADABLE = "This is not a readable workbook. Save it again as xlsx or CSV."
_LOCKED = "This workbook has a password. Save a copy without one, and upload that."
_TOO_MUCH = (
    f"This workbook holds too much: the limit is {sheet_process.MAX_CELLS:,} cells. "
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
        if not content.startswith(b"PK"):
            return _cells(content)
        with zipfile.ZipFile(io.BytesIO(content)) as archive, ThreadPoolExecutor(1) as waiter:
            _check_size(archive)
            sheets = waiter.submit(_cells, content)
            marks = read_marks(archive)
            return [_marked(sheet, marks.get(sheet.name)) for sheet in sheets.result()]
    except Refusal:
        raise
    except (MemoryError, subprocess.TimeoutExpired):
        raise Refusal(_TOO_MUCH) from None
    except Exception:  # A damaged workbook can fail anywhere in zipfile or the XML parser.
        raise Refusal(_UNREADABLE) from None


def _check_size(archive: zipfile.ZipFile) -> None:
    parts = archive.infolist()
    if any(part.flag_bits & 1 for part in parts):
        raise Refusal(_LOCKED)
    if sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
        raise Refusal("The limit for a workbook is 50 MB unpacked. Save it as CSV.")
    if len(parts) > _MAX_PARTS:
        raise Refusal(_TOO_MUCH)
    if _MANIFEST in archive.namelist() and b"encryption-data" in archive.open(_MANIFEST).read(
        100_000
    ):
        raise Refusal(_LOCKED)
    if not any(part.filename.startswith(("xl/", "content.xml")) for part in parts):
        raise Refusal("This is a zip file, not a workbook. Upload the statement that is inside it.")
    if any(part.filename.lower().endswith("workbook.bin") for part in parts):
        raise Refusal("This is an xlsb workbook, which cannot be read. Save it as xlsx or CSV.")
    for part in parts:
        with archive.open(part) as stream:
            # No real sheet has a DOCTYPE, and its entities could stand in for cells.
            if part.filename.startswith(("xl/", "content")) and b"<!DOCTYPE" in stream.read(4096):
                raise Refusal(_UNREADABLE)


def _cells(content: bytes) -> list[Worksheet]:
    done = subprocess.run(
        [sys.executable, "-P", sheet_process.__file__],
        input=content,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        timeout=_MAX_SECONDS,
        check=False,
    )
    if done.returncode == sheet_process.LOCKED:
        raise Refusal(_LOCKED)
    if done.returncode:  # A process that runs out of memory is ended by a signal.
        is_too_much = done.returncode < 0 or done.returncode == sheet_process.TOO_MANY_CELLS
        raise Refusal(_TOO_MUCH if is_too_much else _UNREADABLE)
    return [Worksheet(*each) for each in marshal.loads(done.stdout)]


def _marked(sheet: Worksheet, marks: Marks | None) -> Worksheet:
    if marks is None:
        return sheet
    rows = sheet.rows
    for (row, column), power in marks.percentages.items():
        value = rows[row][column] if 0 <= row < len(rows) and column < len(rows[row]) else ""
        if not isinstance(value, str) and abs(value) < limits.MAX_AMOUNT:
            rows[row][column] = plain_rate(shown(value).scaleb(power))
    for row, column in marks.uncalculated:
        if 0 <= row < MAX_LINES and column < MAX_COLUMNS:
            rows += ([] for _ in range(row + 1 - len(rows)))
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = UNCALCULATED
    return sheet
