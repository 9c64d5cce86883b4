"""The words of PDFs and their places, within bounds on size, pages, time and memory."""

import marshal
from collections.abc import Sequence
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.formats import pdf_process
from calculator.reading.formats.child import run_child
from calculator.reading.formats.pdf_process import PlacedWord

PASSWORD_FIELD = "file_password"
SIGNATURE_WITHIN = 1024
_LOCKED = "This PDF is locked. Enter its password, which is used once and not kept."
_WRONG_PASSWORD = (
    "That password does not open the PDF. Capital letters matter, and the lender’s email usually "
    "says what it is made of."
)
_DAMAGED = "This PDF is damaged, or only part of it arrived. Download it from your lender again."
_REFUSALS = {
    pdf_process.TOO_MUCH: limits.PRINTED_LIMIT,
    pdf_process.TOO_MANY_PAGES: limits.PAGES_LIMIT,
}


class PdfPage(NamedTuple):
    words: list[PlacedWord]
    is_recognised: bool  # The words are a scanner's reading of a picture.


def is_pdf(content: bytes) -> bool:
    """Some banks' servers put headers of their own before a PDF's, which viewers pass over."""
    top = content[:SIGNATURE_WITHIN]
    return top.lstrip().startswith(b"%PDF") or b"\n%PDF-" in top or top[3:8] == b"%PDF-"


def read_pages(contents: Sequence[bytes], password: str = "") -> list[list[PdfPage]]:
    """Each file's pages."""
    if sum(map(len, contents)) > limits.MAX_PDF_BYTES:
        raise Refusal(limits.UPLOAD_LIMIT)
    status, output = run_child(pdf_process, marshal.dumps((list(contents), password)))
    if status == pdf_process.LOCKED:
        raise Refusal(_WRONG_PASSWORD if password else _LOCKED, PASSWORD_FIELD)
    if status:
        raise Refusal(limits.PRINTED_LIMIT if status < 0 else _REFUSALS.get(status, _DAMAGED))
    return [[PdfPage(*page) for page in pages] for pages in marshal.loads(output)]
