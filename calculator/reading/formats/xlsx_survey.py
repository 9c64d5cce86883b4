"""An xlsx's extent, errors, percentages and formulas with no value."""

import re
from collections.abc import Iterator
from functools import cache

from calculator.reading.formats.survey import ERROR, Survey, walk

_PADDING = re.compile(r'("[^"]*"|\\.)|[_*].')
_LITERAL = re.compile(r'"[^"]*"|\\.')
_SHEET = re.compile(rb"sheetData(?<=[<:]sheetData)")
# Anything but cells that are empty, or hold a plain value in A1:Z49999. Apart, they search faster.
_UNUSUAL = (
    rb'<c(?! r="[A-Z][1-4]?\d{1,4}+"(?: s="(?!(?:%b)")\d++"|)(?: t="(?:s|n|inlineStr)"|)>'
    rb'| r="\w+" s="\d+"/>|\w)',
    *(rb"<f\b", rb":c\b", rb"!(?<=<!)"),
)


def survey_xlsx(parts: list[tuple[str, bytes]], survey: Survey) -> None:
    named = dict(parts)
    links = _all(named.get("xl/_rels/workbook.xml.rels", b""), "Relationship")
    paths = {each.get("Id"): each.get("Target", "").lower() for each in links}
    book = named.get("xl/workbook.xml", b"")
    numbers = {
        path[1:] if path.startswith("/") else f"xl/{path}": number
        for number, sheet in enumerate(_all(book, "sheet"))
        for path in (paths.get(value, "") for key, value in sheet.items() if _local(key) == "id")
    }
    is_stale = any(each.get("fullCalcOnLoad") for each in _all(book, "calcPr"))
    styles = dict(_percent_styles(named.get("xl/styles.xml", b"")))
    unusual = [_UNUSUAL[0] % "|".join(styles).encode(), *_UNUSUAL[1:]]
    # Every part with cells, since the library may not find its sheets just as we do.
    for name, xml in parts:
        if _SHEET.search(xml) and any(re.search(each, xml) for each in unusual):
            survey.begin(numbers.get(name, -1))
            _survey_sheet(xml, survey, styles, is_stale)


def _survey_sheet(xml: bytes, survey: Survey, styles: dict[str, int], is_stale: bool) -> None:
    zeros = []
    row, column = 0, -1  # A row or cell with no address follows the one before.
    for name, fields, inner in walk(xml, {"c"}, _local):
        address = fields.get("r", "")
        if name == "row" and address:
            row = int(address) - 1
        elif name == "/row":
            row, column = row + 1, -1
        elif name == "c":
            letters = address.rstrip("0123456789")
            column = _column(letters) if address else column + 1
            if not inner:
                continue
            place = int(address[len(letters) :]) - 1 if address else row, column
            survey.fill(*place)
            if fields.get("t") == "e":
                survey.mark(*place)
            elif fields.get("s") in styles:
                survey.mark(*place, styles[fields["s"]])
            if "f" in inner:
                value = "".join(inner.get("v", ())).strip()
                is_text = fields.get("t") in ("str", "inlineStr")  # Text may rightly be empty.
                if ERROR.fullmatch(value) or not (value or is_text):
                    survey.mark(*place)
                if (is_stale := is_stale and value == "0") and not is_text:
                    zeros.append(place)
    # Some programs store 0 for every formula, and ask for them to be worked out on opening.
    for place in zeros if is_stale else ():
        survey.mark(*place)


def _percent_styles(xml: bytes) -> Iterator[tuple[str, int]]:
    shapes, number = {"9": "0%", "10": "0.00%"}, None
    for name, fields, _ in walk(xml, (), _local):
        if name == "numFmt":
            shapes[fields.get("numFmtId", "")] = fields.get("formatCode", "")[:255]
        elif name == "cellXfs":
            number = 0
        elif name == "xf" and number is not None:
            # “_%” only leaves a gap as wide as the sign, and a quoted sign does not scale.
            if "%" in (shape := _PADDING.sub(r"\1", shapes.get(fields.get("numFmtId", ""), ""))):
                yield str(number), 0 if "%" in _LITERAL.sub("", shape) else -2
            number += 1


def _all(xml: bytes, wanted: str) -> Iterator[dict[str, str]]:
    return (fields for name, fields, _ in walk(xml, (), _local) if name == wanted)


@cache
def _local(name: str) -> str:
    return name.rpartition(":")[2]


@cache
def _column(letters: str) -> int:
    return sum((int(each, 36) - 9) * 26**power for power, each in enumerate(letters[::-1])) - 1
