"""Turning an uploaded file into text, which the page can keep and the visitor can correct."""

import codecs
from typing import NamedTuple

from calculator import limits
from calculator.limits import Refusal

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {
    "cs": "cp1250",
    "pl": "cp1250",
    "ru": "cp1251",
    "tr": "cp1254",
    "ja": "cp932",
    "ko": "cp949",
    "zh": "gbk",
}
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel file",
    b"%PDF": "a PDF",
}


class FileText(NamedTuple):
    text: str
    notes: tuple[str, ...] = ()


def read_file(content: bytes, locale: str = "") -> FileText:
    if len(content) > limits.MAX_UPLOAD_BYTES:
        raise Refusal(limits.UPLOAD_LIMIT)
    if content.startswith(b"PK\x03\x04"):
        # Imported on demand: openpyxl is large and most workers never meet a workbook.
        from calculator.reading.formats.workbook import read_workbook

        return FileText(*read_workbook(content))
    for signature, name in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise Refusal(f"This is {name}. Save it as CSV or xlsx and upload that.")
    result = _decode(content, locale)
    if "\0" in result.text:
        raise Refusal("This is not a text file or a workbook. Upload CSV, TSV or xlsx.")
    if not result.text.strip():
        raise Refusal("The file is empty.")
    return result


def _decode(content: bytes, locale: str) -> FileText:
    encoding = _unicode_encoding(content)
    try:
        return FileText(content.decode(encoding))
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            raise Refusal("The file’s text is damaged. Save it again as CSV.") from None
    code_page = _CODE_PAGES.get(locale[:2], "cp1252")
    note = (
        f"The file is not Unicode, so it was read in the Windows code page {code_page}. If letters "
        "look wrong, choose your region under More options and upload it again."
    )
    return FileText(content.decode(code_page, errors="replace"), (note,))


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero bytes beside its digits.
    sample = content[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if sample[offset::2].count(0) > len(sample) // 4:
            return encoding
    return "utf-8-sig"
