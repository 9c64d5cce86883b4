"""A table in HTML or in Excel 2003's XML, both of which banks save under the name .xls."""

import html
import re
from collections.abc import Iterator

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.tables.grid import MAX_COLUMNS, MAX_LINES

SIGNATURE = re.compile(r"\A(?=\s*(?:<|MIME-Version:)).*?<(?:\w+:)?table\b", re.I | re.DOTALL)

# Not html.parser, whose time on unclosed tags can grow with the square of their number.
_TAG = re.compile(r"<(/?)(?:\w{1,8}:)?([a-zA-Z][a-zA-Z0-9]{0,30}|!--|[!?])([^<>]*)>")
_SPAN = re.compile(r"""\b(colspan|MergeAcross|Index)\s*=\s*["']?([0-9]{1,3})""", re.IGNORECASE)
_HIDDEN = ("script", "style", "title", "comment")
_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_BREAKS = ("br", "p", "div", "li")


def read(text: str) -> Iterator[list[str]]:
    """The rows of every table, in order, since titles and balances often have their own."""
    cells = 0
    for count, row in enumerate(_rows(text)):
        if count > MAX_LINES or (cells := cells + len(row)) > limits.MAX_UPLOAD_BYTES:
            raise Refusal(limits.ENTRIES_LIMIT)
        yield [" ".join(html.unescape("".join(pieces)[:2000]).split()) for pieces in row]


def _rows(text: str) -> Iterator[list[list[str]]]:
    row: list[list[str]] = []
    cell: list[str] | None = None
    hidden, end = "", 0
    for tag in _TAG.finditer(text):
        is_closing, name = bool(tag[1]), tag[2].lower()
        if cell is not None and not hidden:
            cell.append(text[end : tag.start()] + (" " if name in _BREAKS else ""))
        end = tag.end()
        if hidden:
            hidden = "" if is_closing and name == hidden else hidden
        elif name in _HIDDEN and not is_closing and not tag[3].endswith("/"):
            hidden = name
        elif name in (*_ROWS, "table"):
            yield from [row] if row else []
            row, cell = [], None
        elif name in _CELLS:
            cell = None if is_closing else _new_cell(row, tag[3])
    yield from [row] if row else []


def _new_cell(row: list[list[str]], attributes: str) -> list[str]:
    """Add a cell to the row, with empty cells for any columns that it skips or spans."""
    if len(row) > MAX_COLUMNS:
        raise Refusal(f"The limit is {MAX_COLUMNS} columns.")
    spans = {name.lower(): int(number) for name, number in _SPAN.findall(attributes[:500])}
    cell: list[str] = []
    row += [[] for _ in range(spans.get("index", 0) - 1 - len(row))]
    row += [cell, *([] for _ in range(spans.get("mergeacross", spans.get("colspan", 1) - 1)))]
    return cell
