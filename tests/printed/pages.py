"""Pages of placed text, as a PDF, as the words that the PDF would give, or as pasted text."""

import io
import zlib
from typing import NamedTuple

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT = 842, 842


class Text(NamedTuple):
    """`y` grows down the page. `align` is 0 for left, 0.5 for centred and 1 for right."""

    text: str
    x: float
    y: float
    align: float = 0
    font: str = "Helvetica"
    size: float = 8

    def width(self, text):
        return stringWidth(text, self.font, self.size)

    @property
    def left(self):
        return self.x - self.align * self.width(self.text)


def typewritten(*pages):
    """Each page's text in a fixed width, with its columns as they stand in the string."""
    return [
        [Text(line, 30, 40 + 12 * at, font="Courier") for at, line in enumerate(page.splitlines())]
        for page in pages
    ]


def as_pdf(pages, password=None, turn=0, is_invisible=False):
    output = io.BytesIO()
    canvas = Canvas(output, (WIDTH, HEIGHT), encrypt=password, invariant=True)
    for page in pages:
        canvas.translate(WIDTH / 2, HEIGHT / 2)
        canvas.rotate(turn)
        canvas.translate(-WIDTH / 2, -HEIGHT / 2)
        for each in page:
            canvas.setFont(each.font, each.size)
            canvas.drawString(each.left, HEIGHT - each.y, each.text, mode=3 * is_invisible)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def as_words(pages):
    return [[word for each in page for word in _words(each)] for page in pages]


def _words(text):
    left = text.left
    for word in text.text.split(" "):
        if word:
            yield word, left, left + text.width(word), text.y, 1.15 * text.size
        left += text.width(f"{word} ")


def as_pasted(pages):
    """With single spaces, as a PDF viewer copies a page."""
    return "\n".join(
        " ".join(
            each.text
            for each in sorted(page, key=lambda each: each.left)
            if each.y == y and each.text
        )
        for page in pages
        for y in sorted({each.y for each in page})
    )


def swollen():
    """A page of a few hundred kilobytes that unpacks to 300 MB."""
    packer = zlib.compressobj()
    stream = b"".join(packer.compress(b"0 0 m 1 1 l S " * 100_000) for _ in range(215))
    return (
        b"%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        b"2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R>>endobj\n"
        b"4 0 obj<</Filter/FlateDecode>>stream\n%b\nendstream endobj\ntrailer<</Root 1 0 R>>"
    ) % (stream + packer.flush())
