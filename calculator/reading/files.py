"""Turning an uploaded file into text, which the page can keep and the visitor can correct."""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.formats import camt, ofx, qif, statements, swift, web_page
from calculator.reading.formats.pdf import is_pdf
from calculator.reading.formats.workbook import read_workbook
from calculator.reading.options import AccountKind
from calculator.reading.printed.documents import A_SCAN, read_pdfs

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
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_STATEMENT_FORMATS = (ofx, qif, camt, swift)
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*", b"RIFF")
_DECLARED_ENCODING = re.compile(rb"""(?:encoding=|charset[=:])["']?([\w-]{3,20})""", re.IGNORECASE)
_HOW_TO_GET_ONE = (
    "On your bank’s website, look for Export or Download beside the list of transactions, and "
    "choose CSV or Excel."
)
_ACCENTED = re.compile(r"[^\x00-\x7f£€\xa0]")
_MOST_TAGS = 250_000
_SIGNATURE_WITHIN = 8_000


class FileText(NamedTuple):
    text: str
    notes: tuple[str, ...] = ()


class Upload(NamedTuple):
    """The files of one request, and the password for any that is a locked PDF."""

    contents: Sequence[bytes]
    password: str = ""


def read_upload(
    upload: Upload, locale: str = "", kind: AccountKind = AccountKind.UNKNOWN
) -> FileText:
    if kind is not AccountKind.CLAIM and all(map(is_pdf, upload.contents)):
        text, notes = read_pdfs(upload.contents, locale, upload.password)
        return FileText(text, tuple(notes))
    first = read_file(min(upload.contents, key=is_pdf), locale)
    if upload.contents[1:]:
        raise Refusal("Only PDFs can be given together. Choose one file of any other kind.")
    return first


def read_file(content: bytes, locale: str = "") -> FileText:
    """A file that is a table, a workbook or a bank's format."""
    if content.startswith(_PICTURES) or content[4:8] == b"ftyp":
        raise Refusal(f"This file {A_SCAN}")
    if is_pdf(content):
        raise Refusal("This is a PDF, and only statements are read from PDFs. Use CSV or Excel.")
    if len(content) > limits.MAX_UPLOAD_BYTES:
        raise Refusal(limits.UPLOAD_LIMIT)
    if content.startswith(_WORKBOOKS):
        return FileText(*read_workbook(content, locale))
    text, notes = _decode(content, locale)
    if "\0" in text:
        raise Refusal(f"This is not a statement in a format that can be read. {_HOW_TO_GET_ONE}")
    if not text.strip():
        raise Refusal("The file is empty.")
    return FileText(as_table(text), notes)


def as_table(text: str) -> str:
    """Convert OFX, QIF, CAMT, MT940 or HTML to tab-separated text. Other text is left as it is."""
    top = text[:_SIGNATURE_WITHIN]
    reader = next((each for each in _STATEMENT_FORMATS if each.SIGNATURE.search(top)), None)
    if reader is None and not web_page.SIGNATURE.match(text):
        return text
    if text.count("<") > _MOST_TAGS:
        raise Refusal(limits.ENTRIES_LIMIT)
    if reader:
        return statements.as_text(reader.read(text))
    return statements.tab_separated(web_page.read(text))


def _decode(content: bytes, locale: str) -> FileText:
    encoding = _unicode_encoding(content)
    try:
        return FileText(content.decode(encoding))
    except UnicodeDecodeError:
        if encoding != "utf-8-sig":
            raise Refusal("The file’s text is damaged. Save it again as CSV.") from None
    if declared := _DECLARED_ENCODING.search(content[:1000]):
        name = declared[1].decode().lower()
        with suppress(LookupError, UnicodeError):
            if name.startswith(("iso-8859", "windows-", "125", "shift")):
                return FileText(content.decode(name))
    code_page = _CODE_PAGES.get(locale[:2], "cp1252")
    note = (
        f"The file is not Unicode, so it was read in the Windows code page {code_page}. If letters "
        "look wrong, choose your region under More options and upload it again."
    )
    text = content.decode(code_page, errors="replace")
    has_letters = _ACCENTED.search(text) is not None
    return FileText(text, (note,) if has_letters else ())


def _unicode_encoding(content: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # Without a byte order mark, UTF-16 shows in the zero bytes beside its digits.
    sample = content[:400]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if sample[offset::2].count(0) > len(sample) // 4:
            return encoding
    return "utf-8-sig"
