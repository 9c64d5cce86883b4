"""What the workbook library does not say about an xlsx: percentages, and formulas with no value."""

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml import ElementTree

CellAddress = tuple[int, int]  # Row and column, from 0.

_MAX_PART_BYTES = 3 * 1024 * 1024
_MAX_TAGS = 2_000_000
_BUILT_IN_PERCENTAGES = {"9": "0%", "10": "0.00%"}
_PADDING = re.compile(r'("[^"]*"|\\.)|[_*].')
_LITERAL = re.compile(r'"[^"]*"|\\.')
_CELL = rb"<(?:\w{1,8}:)?c\s([^<>]{1,200})>"
_FORMULA = re.compile(
    _CELL
    + rb"\s*<(?:\w{1,8}:)?f\b[^<>]*>(?:[^<]*</(?:\w{1,8}:)?f>)?\s*(?:<(?:\w{1,8}:)?v>([^<]*))?"
)
_ANY_CELL = re.compile(_CELL)
_ATTRIBUTE = re.compile(rb"""\b([rst])=["'](\w{1,12})""")
_REFERENCE = re.compile(rb"([A-Z]{1,3})([0-9]{1,7})")


class Marks(NamedTuple):
    """A sheet's special cells. `percentages` has the power of ten that gives a decimal rate."""

    percentages: dict[CellAddress, int]
    uncalculated: list[CellAddress]


def read_marks(archive: ZipFile) -> dict[str, Marks]:
    """Each sheet's marks, by the sheet's name. Empty for a workbook that is not an xlsx."""
    book = _tree(archive, "xl/workbook.xml")
    is_stale = any(each.get("fullCalcOnLoad") for each in _named(book, "calcPr"))
    styles = _percent_styles(_tree(archive, "xl/styles.xml"))
    links = _named(_tree(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
    targets = {each.get("Id"): each.get("Target", "") for each in links}
    names = {
        posixpath.join("/xl", targets.get(value, "")).lstrip("/"): sheet.get("name", "")
        for sheet in _named(book, "sheet")
        for attribute, value in sheet.items()
        if attribute.endswith("}id")
    }
    marks = {}
    for part in names.keys() & archive.namelist():
        xml = archive.read(part)
        if xml.count(b"<") > _MAX_TAGS:
            raise MemoryError
        marks[names[part]] = Marks(_percentages(xml, styles), _uncalculated(xml, is_stale))
    return marks


def _tree(archive: ZipFile, name: str) -> Element:
    if name not in archive.namelist():
        return Element("missing")
    if archive.getinfo(name).file_size > _MAX_PART_BYTES:
        raise MemoryError
    tree: Element = ElementTree.fromstring(archive.read(name), forbid_dtd=True)
    return tree


def _percentages(xml: bytes, styles: dict[bytes, int]) -> dict[CellAddress, int]:
    styled = (_fields(match[1]) for match in _ANY_CELL.finditer(xml) if not match[1].endswith(b"/"))
    return {
        place: styles[fields[b"s"]]
        for fields in (styled if styles else ())
        if fields.get(b"s") in styles and (place := _place(fields))
    }


def _uncalculated(xml: bytes, is_stale: bool) -> list[CellAddress]:
    has_formulas = any(start in xml for start in (b"f>", b"<f ", b":f "))
    formulas = _FORMULA.findall(xml) if has_formulas else []
    # Some programs store 0 for every formula, and ask for them to be worked out on opening.
    are_placeholders = is_stale and all(value == b"0" for _, value in formulas)
    lacking = (
        _fields(attributes)
        for attributes, value in formulas
        if are_placeholders or not value or value.startswith(b"#")
    )
    # A formula whose result is text may rightly be empty.
    places = (_place(each) for each in lacking if each.get(b"t") not in (b"str", b"inlineStr"))
    return list(filter(None, places))


def _named(tree: Element, name: str) -> Iterator[Element]:
    """The elements with this name in any namespace, since strict workbooks have their own."""
    return tree.iterfind(f".//{{*}}{name}")


def _percent_styles(styles: Element) -> dict[bytes, int]:
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    shapes = _BUILT_IN_PERCENTAGES | {
        each.get("numFmtId", ""): each.get("formatCode", "") for each in own
    }
    found = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        # “_%” only leaves a gap as wide as the sign, and a quoted sign does not scale the number.
        shape = _PADDING.sub(r"\1", shapes.get(style.get("numFmtId", ""), "")[:255])
        if "%" in shape:
            found[b"%d" % number] = 0 if "%" in _LITERAL.sub("", shape) else -2
    return found


def _fields(attributes: bytes) -> dict[bytes, bytes]:
    return dict(_ATTRIBUTE.findall(attributes))


def _place(fields: dict[bytes, bytes]) -> CellAddress | None:
    match = _REFERENCE.fullmatch(fields.get(b"r", b""))
    if match is None:
        return None
    column = sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(match[1][::-1]))
    return int(match[2]) - 1, column - 1
