"""An xls's extent, errors and password. The records are named as in [MS-XLS]."""

import io
from collections.abc import Iterator
from struct import unpack_from

from olefile import OleFileIO

from calculator.reading.formats.survey import ERROR, Survey

_BOF, _EOF, _FILE_PASS, _BOUND_SHEET = 0x809, 0x0A, 0x2F, 0x85
_FORMULA, _STRING, _BOOL_ERR, _MUL_RK = 0x06, 0x207, 0x205, 0xBD
_CELLS = {_FORMULA, _BOOL_ERR, _MUL_RK, 0x203, 0x204, 0x27E, 0xD6, 0xFD}  # The rest: plain values.


def survey_xls(content: bytes, survey: Survey) -> None:
    """DIMENSIONS is passed over: it takes in empty cells, and the library does not go by it."""
    ole = OleFileIO(io.BytesIO(content))
    if ole.exists("EncryptedPackage"):  # An xlsx with a password.
        raise PermissionError
    stream = memoryview(ole.openstream("Workbook" if ole.exists("Workbook") else "Book").read())
    if any(kind == _FILE_PASS for kind, _ in _records(stream)):
        raise PermissionError
    starts = [unpack_from("<I", data)[0] for kind, data in _records(stream) if kind == _BOUND_SHEET]
    for number, start in enumerate(starts):
        survey.begin(number)
        survey_records(stream[start:], survey)


def survey_records(stream: memoryview, survey: Survey) -> None:
    row = column = 0
    for kind, data in _records(stream):
        if kind in _CELLS:
            row, column = unpack_from("<HH", data)
            survey.fill(row, column + (len(data) // 6 - 2 if kind == _MUL_RK else 0))
        if _is_error(kind, data):
            survey.mark(row, column)


def _is_error(kind: int, data: memoryview) -> bool:
    if kind == _STRING:  # The text of the formula before it, in one or two bytes a letter.
        return bool(ERROR.fullmatch(str(data[2:], "latin-1").replace("\0", "").lstrip("\1")))
    if kind == _FORMULA:
        return data[6] == 2 and data[12] == data[13] == 0xFF
    return kind == _BOOL_ERR and data[7] == 1


def _records(stream: memoryview) -> Iterator[tuple[int, memoryview]]:
    """Those of the book or sheet that the stream begins with, less any chart's within it."""
    at = depth = 0
    while at + 4 <= len(stream) and depth >= 0:
        kind, size = unpack_from("<HH", stream, at)
        if not depth:
            yield kind, stream[at + 4 : at + 4 + size]
        depth += (kind == _BOF and at > 0) - (kind == _EOF)
        at += 4 + size
