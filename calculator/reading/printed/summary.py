"""A statement's summary: the labels that stand beside or above its amounts, dates and rates."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculator.reading.dates import TypedDate
from calculator.reading.printed.lines import Snippet, blanked
from calculator.reading.printed.values import PrintedAmount, ScannedLine
from calculator.reading.printed.words import Label, label_of, part_named
from calculator.reading.tables.headings import Role

_HAS_A_WORD = re.compile(r"[^\W\d_]{2}")
_A_CURRENCY = re.compile(r"\W*(?:EUR|GBP|USD|CHF)?\W*")
_MOST_LINES_UP = 3
_FURTHEST_UP = 3.2  # In heights of a letter.


class Stated(NamedTuple):
    """An amount that a label explains, and the date that goes with the label."""

    label: Label
    amount: PrintedAmount
    date: TypedDate | None
    line: int


def stated_amounts(lines: Sequence[ScannedLine]) -> Iterator[Stated]:
    """The labelled amounts of lines that are not transactions."""
    for at, each in enumerate(lines):
        for amount in each.amounts:
            beside, start = label_beside(each, amount.span)
            label = label_of(beside)
            dates = [typed for span, typed in each.dates if start <= span.start < amount.span.start]
            if label is None and beside_is_apart(each, amount.span):
                above, dates = label_above(lines, at, amount.span)
                label = label_of(above, is_whole=True)
            if label is None and not beside:
                wrapped, dates = _label_around(lines, at, amount.span)
                label = label_of(wrapped)
            if label:
                yield Stated(label, amount, dates[0] if dates else None, each.line.number)


def lines_of_parts(lines: Sequence[ScannedLine]) -> set[int]:
    """The numbers of the lines that list a payment's parts, one of which is its principal."""
    named = {
        each.line.number: roles
        for each in lines
        if (
            roles := {part_named(label_beside(each, one.span)[0]) for one in each.amounts[:4]}
            - {None}
        )
    }
    principals = (number for number, roles in named.items() if Role.PRINCIPAL in roles)
    return named.keys() & {each + step for each in principals for step in range(-2, 5)}


def label_beside(scanned: ScannedLine, value: Snippet) -> tuple[str, int]:
    """The nearest words to the left of a value, without dates, and where to look for their date."""
    start = max((each.end for each in scanned.figures if each.end <= value.start), default=0)
    text = without_dates(scanned)[start : value.start]
    cells = [cell for cell in text.split("\t") if _has_words(cell)]
    if not cells:
        return "", start
    is_first = not _has_words(text[: text.rindex(cells[-1])])
    return cells[-1], start if is_first else start + text.rindex(cells[-1])


def _has_words(text: str) -> bool:
    return bool(_HAS_A_WORD.search(text)) and not _A_CURRENCY.fullmatch(text)


def without_dates(scanned: ScannedLine) -> str:
    """The line's text, with spaces in the place of its dates."""
    return blanked(scanned.line.text, (each.span for each in scanned.dates))


def beside_is_apart(scanned: ScannedLine, value: Snippet) -> bool:
    """Whether the value begins its cell, so that its label may be above it."""
    return not _has_words(scanned.line.text[: value.start].rpartition("\t")[2])


def label_above(
    lines: Sequence[ScannedLine], at: int, value: Snippet
) -> tuple[str, list[TypedDate]]:
    """The words over a value in a box or a column, from the top down, and the dates among them."""
    texts: list[str] = []
    dates: list[TypedDate] = []
    below = lines[at].line
    for each in reversed(lines[max(at - _MOST_LINES_UP, 0) : at]):
        if below.lines_below(each.line) > (_FURTHEST_UP / 2 if texts else _FURTHEST_UP):
            break
        cell = max(each.line.cells, key=value.overlap)
        if cell.overlap(value) <= 0:
            continue
        if _is_or_labels_a_figure(each, cell):
            break
        texts.insert(0, without_dates(each)[cell.start : cell.end])
        dates += (typed for span, typed in each.dates if cell.start <= span.start < cell.end)
        below = each.line
    return " ".join(" ".join(texts).split()), dates


def _label_around(
    lines: Sequence[ScannedLine], at: int, value: Snippet
) -> tuple[str, list[TypedDate]]:
    """The words to the left of a value that is set half way between two lines of its label."""
    texts, dates = [], list[TypedDate]()
    for each in lines[max(at - 1, 0) : at + 2]:
        cells = [cell for cell in each.line.cells if cell.right < value.left]
        is_close = abs(each.line.lines_below(lines[at].line)) < 1
        if cells and is_close and not _is_or_labels_a_figure(each, cell := cells[-1]):
            texts.append(without_dates(each)[cell.start : cell.end])
            dates += (typed for span, typed in each.dates if cell.start <= span.start < cell.end)
    return " ".join(" ".join(texts).split()), dates


def _is_or_labels_a_figure(scanned: ScannedLine, cell: Snippet) -> bool:
    return any(cell.start <= each.start <= cell.end + 1 for each in scanned.figures)
