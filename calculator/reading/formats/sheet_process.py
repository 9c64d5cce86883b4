"""Run as a program: a workbook on standard input, and its sheets' cells on standard output.

The library is quick and reads every format. But it allocates a sheet's whole rectangle, ends its
process if that fails, and prints what it could not parse. So it runs apart, after a survey and with
a cap on memory. Imports are few and late, so that it starts quickly.
"""

import gc
import io
import marshal
import os
import sys
import zipfile
from datetime import date
from functools import cache
from typing import Any

from calculator.reading.formats.memory import cap_memory
from calculator.reading.formats.ods_survey import survey_ods
from calculator.reading.formats.survey import MAX_CELLS, Marks, Survey
from calculator.reading.formats.xlsx_survey import survey_xlsx

MAX_BYTES = 110 * 1024 * 1024
LOCKED, TOO_MUCH, UNREADABLE = 3, 4, 5
_MAX_SHEETS = 30
_MAX_TAGS = 2_000_000
_PLAIN = {str, float, int}


def _survey_zip(content: bytes, survey: Survey) -> None:
    archive, parts = zipfile.ZipFile(io.BytesIO(content)), []
    for part in archive.infolist():
        part.file_size += 1  # The library would read on past a false size.
        if len(data := archive.open(part).read(part.file_size)) == part.file_size:
            raise zipfile.BadZipFile
        parts.append((part.filename.lower(), data))
    if sum(xml.count(b"<") for _, xml in parts) > _MAX_TAGS:
        raise MemoryError
    for xml in (xml for name, xml in parts if name == "content.xml"):
        survey_ods(xml, survey)
    survey_xlsx(parts, survey)


@cache
def _as_text(value: object) -> str:
    return value.isoformat()[:10] if isinstance(value, date) else str(value)


def _trimmed(row: list[Any]) -> list[Any]:
    while row and row[-1] == "":
        row.pop()
    return [each if type(each) in _PLAIN else _as_text(each) for each in row]


def _read(content: bytes) -> list[tuple[str, list[list[Any]], Marks]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    survey, sheets, cells = Survey(), [], 0
    if content.startswith(b"PK"):
        _survey_zip(content, survey)
    else:
        from calculator.reading.formats.xls_survey import survey_xls

        survey_xls(content, survey)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for number, about in enumerate(book.sheets_metadata[:_MAX_SHEETS]):
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            rows = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            rows = list(map(_trimmed, rows))
            if (cells := cells + sum(map(len, rows)) + rows.count([])) > MAX_CELLS:
                raise MemoryError
            sheets.append((about.name, rows, survey.marks.get(number, {})))
    return sheets


def main() -> int:
    cap_memory(MAX_BYTES)
    gc.disable()  # It would go over the rows again and again, and free nothing.
    try:
        sys.stdout.buffer.write(marshal.dumps(_read(sys.stdin.buffer.read())))
        sys.stdout.flush()
    except PermissionError:
        return LOCKED
    except BaseException as error:  # A panic in the library is not an Exception.
        return TOO_MUCH if isinstance(error, MemoryError) else UNREADABLE
    return 0


if __name__ == "__main__":
    os._exit(main())  # Tidying up would only keep the visitor waiting.
