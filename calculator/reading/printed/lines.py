"""A page's words as lines of cells, which keep their places across the page."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from calculator.reading.characters import fold
from calculator.reading.formats.pdf_process import PlacedWord

_MOST_WORDS_IN_A_LINE = 120
_LONGEST_WORD = 80
_SAME_LINE = 0.4  # Baselines this close, as a share of the letters' height, are of one line.
_WIDEST_SPACE = 1.3  # In letters. A wider gap divides two cells.
# Dots that lead the eye to a figure, and rules drawn with characters, are only gaps.
_PIECE = re.compile(r"(?:(?![._=]{3}|---)[^\s|■•·…])+|[._=]{3,}|-{3,}")
_FILLING = "._=-"
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})
_CELL = re.compile(r"[^\t]+")


class Word(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    height: float


class Snippet(NamedTuple):
    """Part of a line: its text, its edges on the page, and its offsets in the line's text."""

    text: str
    left: float
    right: float
    start: int
    end: int

    def overlap(self, other: "Snippet") -> float:
        """How far the two spans share a column. If they do not, the gap as a negative number."""
        return min(self.right, other.right) - max(self.left, other.left)


def blanked(text: str, spans: Iterable[Snippet], filler: str = " ") -> str:
    """A line's text with parts of it overwritten, so that the rest keeps its offsets."""
    for span in spans:
        text = f"{text[: span.start]}{filler * (span.end - span.start)}{text[span.end :]}"
    return text


class PrintedLine:
    """A line, whose `text` has a tab between cells. Unless `is_placed`, places mean nothing."""

    def __init__(self, number: int, page: int, words: Sequence[Word], *, is_placed: bool) -> None:
        self.number, self.page, self.is_placed = number, page, is_placed
        self._words = words = sorted(words, key=attrgetter("left"))[:_MOST_WORDS_IN_A_LINE]
        middle = sorted(words, key=attrgetter("height"))[len(words) // 2]
        self.baseline, self.height = middle.baseline, middle.height
        widths = sum(word.right - word.left for word in words)
        space = _WIDEST_SPACE * widths / sum(len(word.text) for word in words)
        self.text, self._starts = words[0].text, [0]
        for before, word in pairwise(words):
            self.text += "\t" if word.left - before.right > space else " "
            self._starts.append(len(self.text))
            self.text += word.text

    def span(self, start: int, end: int) -> Snippet:
        return Snippet(
            self.text[start:end], self._edge(start, 0), self._edge(end - 1, 1), start, end
        )

    def _edge(self, offset: int, side: int) -> float:
        at = bisect_right(self._starts, offset) - 1
        text, left, right, *_ = self._words[at]
        return left + (right - left) * min((offset + side - self._starts[at]) / len(text), 1)

    @cached_property
    def cells(self) -> list[Snippet]:
        return [self.span(*cell.span()) for cell in _CELL.finditer(self.text)]

    def lines_below(self, above: "PrintedLine") -> float:
        """The distance down from another line, in heights of a letter. Huge across pages."""
        distance = (self.baseline - above.baseline) / max(self.height, above.height)
        return distance if self.page == above.page else 1000


def lines_of_pages(pages: Iterable[Iterable[PlacedWord]]) -> list[PrintedLine]:
    grouped = ((page, words) for page, each in enumerate(pages) for words in _by_baseline(each))
    return [PrintedLine(at, *each, is_placed=True) for at, each in enumerate(grouped)]


def _by_baseline(placed: Iterable[PlacedWord]) -> Iterator[list[Word]]:
    line: list[Word] = []
    words = (piece for each in placed for piece in _pieces(Word(*each)))
    for word in sorted(words, key=attrgetter("baseline")):
        if line and word.baseline - line[0].baseline > _SAME_LINE * min(
            word.height, line[0].height
        ):
            yield line
            line = []
        line.append(word)
    if line:
        yield line


def _pieces(word: Word) -> Iterator[Word]:
    if word.text.isalnum() and word.text.isascii():
        yield word if len(word.text) <= _LONGEST_WORD else word._replace(text="x")
        return
    width = (word.right - word.left) / len(word.text)
    for piece in _PIECE.finditer(word.text):
        text = fold(piece[0][:_LONGEST_WORD].translate(_LIGATURES))
        if text.strip(_FILLING) or text == "-":
            left, right = (word.left + width * at for at in piece.span())
            yield Word(text, left, right, word.baseline, word.height)


def lines_of_text(text: str) -> list[PrintedLine]:
    """Pasted text. Its places count only if runs of spaces have kept the columns in line."""
    numbered = [(at, each) for at, each in enumerate(text.splitlines()) if each.strip()]
    is_placed = 2 * sum("  " in each.strip() for _, each in numbered) > len(numbered)
    split = (list(_pieces(Word(each, 0, len(each), at, 1))) for at, each in numbered)
    lines = filter(None, split)
    return [PrintedLine(at, 0, words, is_placed=is_placed) for at, words in enumerate(lines)]
