"""Run as a program: PDFs and a password on standard input, and their words on standard output.

PDFium is native code, and a small file can unpack to any size. So it runs apart, with a cap on
memory. The password comes with the input because any user of a machine can see a command line.
"""

import ctypes
import marshal
import math
import os
import sys
from collections import Counter
from collections.abc import Iterator
from typing import Any

from calculator.limits import MAX_PDF_PAGES
from calculator.reading.formats.memory import cap_memory

MAX_BYTES = 130 * 1024 * 1024
LOCKED, TOO_MUCH, UNREADABLE, TOO_MANY_PAGES = 3, 4, 5, 6
_MAX_CHARACTERS = 600_000
_WIDEST_GAP_IN_A_WORD = 0.14  # As a share of the height of its letters.

# A word's text, left and right edges, baseline (growing down the page) and height, in points.
PlacedWord = tuple[str, float, float, float, float]
PageWords = tuple[list[PlacedWord], bool]  # And whether the text lies unseen over a picture.


class _Failure(Exception):
    """Its argument is the exit status."""


def _commonest_turn(text: Any, count: int, pdfium: Any) -> int:
    """How many quarter turns most of a page's text is rotated by."""
    sample = range(0, count, max(count // 60, 1))
    turns = Counter(_turn(text, at, pdfium) for at in sample if _is_drawn(text, at, pdfium))
    return max(turns, key=turns.__getitem__, default=0)


def _turn(text: Any, at: int, pdfium: Any) -> int:
    """A character's rotation in quarter turns, or -1 if it slants, as a watermark does."""
    turns = pdfium.FPDFText_GetCharAngle(text, at) / (math.pi / 2)
    return round(turns) % 4 if abs(turns - round(turns)) < 0.25 else -1


def _is_drawn(text: Any, at: int, pdfium: Any) -> bool:
    """PDFium adds spaces and line ends of its own, which are often wrong in tables."""
    return not pdfium.FPDFText_IsGenerated(text, at)


def _upright(turn: int, x: float, y: float) -> tuple[float, float]:
    """A point as the distance across and down the page, once its text is turned upright."""
    return ((x, -y), (-y, -x), (-x, y), (y, x))[turn]


def _words(text: Any, count: int, pdfium: Any) -> Iterator[PlacedWord]:
    turn = _commonest_turn(text, count, pdfium)
    box, x, y = pdfium.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    word, left, right, top, baseline, height = "", 0.0, 0.0, 0.0, 0.0, 0.0
    widest_gap = _WIDEST_GAP_IN_A_WORD
    for at in range(count if turn >= 0 else 0):
        code = pdfium.FPDFText_GetUnicode(text, at)
        letter = "-" if code == 2 else chr(min(code, 0x10FFFF))  # 2 is a hyphen at a line's end.
        if not letter.isprintable() or letter == " ":
            widest_gap = _WIDEST_GAP_IN_A_WORD / 2  # PDFium suspects a space, so less will do.
            if word and _is_drawn(text, at, pdfium):
                yield word, left, right, baseline, height
                word = ""
            continue
        pdfium.FPDFText_GetLooseCharBox(text, at, box)
        x0, y0 = _upright(turn, box.left, box.top)
        x1, y1 = _upright(turn, box.right, box.bottom)
        x0, x1 = (x0, x1) if x0 < x1 else (x1, x0)
        # The letters of a ligature, such as fi, all have its box.
        is_beside = -height < x0 - right < widest_gap * height
        widest_gap = _WIDEST_GAP_IN_A_WORD
        if word and is_beside and abs(min(y0, y1) - top) < height / 2:
            word, right = word + letter, max(right, x1)
            continue
        if word:
            yield word, left, right, baseline, height
        pdfium.FPDFText_GetCharOrigin(text, at, x, y)
        left, right, top, height = x0, x1, min(y0, y1), abs(y1 - y0)
        baseline = _upright(turn, x.value, y.value)[1]
        is_placed = math.isfinite(left + right + baseline + height) and height > 0
        word = letter if is_placed and _turn(text, at, pdfium) == turn else ""
    if word:
        yield word, left, right, baseline, height


def _is_recognised(text: Any, count: int, pdfium: Any) -> bool:
    """Whether most of a page's text is invisible, as a scanner writes it over its picture."""
    drawn = (pdfium.FPDFText_GetTextObject(text, at) for at in range(0, count, max(count // 20, 1)))
    modes = [pdfium.FPDFTextObj_GetTextRenderMode(each) for each in drawn if each]
    return 2 * modes.count(pdfium.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes)


def _open(content: bytes, password: str, pdfium: Any) -> Any:
    """Tries no password too, since only some of the files may be locked."""
    for each in dict.fromkeys((password.encode(errors="replace"), b"")):
        if document := pdfium.FPDF_LoadMemDocument64(content, len(content), each):
            return document
    raise _Failure(LOCKED if pdfium.FPDF_GetLastError() == pdfium.FPDF_ERR_PASSWORD else UNREADABLE)


def _read(contents: list[bytes], password: str) -> list[list[PageWords]]:
    import pypdfium2_raw as pdfium  # The bindings alone start in half the time of the helpers.

    pdfium.FPDF_InitLibrary()
    documents = [_open(content, password, pdfium) for content in contents]
    if sum(map(pdfium.FPDF_GetPageCount, documents)) > MAX_PDF_PAGES:
        raise _Failure(TOO_MANY_PAGES)
    files: list[list[PageWords]] = []
    characters = 0
    for document in documents:
        files.append([])
        for number in range(pdfium.FPDF_GetPageCount(document)):
            page = pdfium.FPDF_LoadPage(document, number)
            if not (text := page and pdfium.FPDFText_LoadPage(page)):
                raise _Failure(UNREADABLE)
            count = pdfium.FPDFText_CountChars(text)
            if (characters := characters + count) > _MAX_CHARACTERS:
                raise _Failure(TOO_MUCH)
            words = list(_words(text, count, pdfium))
            files[-1].append((words, _is_recognised(text, count, pdfium)))
            pdfium.FPDFText_ClosePage(text)
            pdfium.FPDF_ClosePage(page)
    return files


def main() -> int:
    cap_memory(MAX_BYTES)
    try:
        sys.stdout.buffer.write(marshal.dumps(_read(*marshal.loads(sys.stdin.buffer.read()))))
        sys.stdout.flush()
    except _Failure as failure:
        return int(failure.args[0])
    except MemoryError:
        return TOO_MUCH
    return 0


if __name__ == "__main__":
    os._exit(main())  # Tidying up would only keep the visitor waiting.
