"""Run as a program: a workbook on standard input, and its sheets' cells on standard output.

The library is quick and reads every format. But it allocates a sheet's whole rectangle, ends its
process if that fails, and prints what it could not parse. So it runs apart, with a cap on memory.
This file imports nothing of the site's, so that it starts quickly.
"""

import io
import marshal
import sys
from contextlib import suppress
from datetime import date
from typing import Any

MAX_BYTES = 110 * 1024 * 1024
MAX_SHEETS = 30
MAX_CELLS = 400_000
LOCKED, TOO_MANY_CELLS, UNREADABLE = 3, 4, 5
_PLAIN = (str, float, int)


def _cap_memory() -> None:
    with suppress(ImportError, ValueError, OSError):  # Not every system has such limits.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_BYTES, MAX_BYTES))


def _as_text(value: object) -> str:
    return value.isoformat()[:10] if isinstance(value, date) else str(value)


def _trimmed(row: list[Any]) -> list[Any]:
    while row and row[-1] == "":
        row.pop()
    return [each if type(each) in _PLAIN else _as_text(each) for each in row]


def main() -> int:
    # Imported here, because the site imports this file only for its constants.
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    _cap_memory()
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        sheets, cells = [], 0
        for about in book.sheets_metadata[:MAX_SHEETS]:
            if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                rows = list(map(_trimmed, sheet.to_python(skip_empty_area=False)))
                if (cells := cells + sum(map(len, rows))) > MAX_CELLS:
                    return TOO_MANY_CELLS
                sheets.append((about.name, rows))
        sys.stdout.buffer.write(marshal.dumps(sheets))
    except PasswordError:
        return LOCKED
    except MemoryError:
        return TOO_MANY_CELLS
    except BaseException as error:  # A panic in the library is not an Exception.
        return TOO_MANY_CELLS if "limit exceeded" in str(error) else UNREADABLE
    return 0


if __name__ == "__main__":
    sys.exit(main())
