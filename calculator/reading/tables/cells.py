"""What one cell holds."""

import re
from decimal import Decimal
from typing import NamedTuple

from calculator.problems import Refusal
from calculator.reading.amounts import Numeral, scan
from calculator.reading.characters import fold
from calculator.reading.tables import vocabulary

# Stands in a workbook's text for a formula that gave no value.
UNCALCULATED = "#FORMULA"
# Begins a last line that holds a doubt about a file, so that the doubt stays with the file's text.
CAUTION = "Caution: "
HAS_DIGIT = re.compile(r"\d")

_PLACEHOLDERS = {"", "-", "--", "---", "n/a", "N/A", "$-", "$ -", "£-", "£ -", "- €"}
_LOOKS_LIKE_MONEY = re.compile(r"\D{0,5}\d[\d.,' ]*\D{0,5}")
_MARKED = re.compile(
    r"(?P<before>dr|cr)\.? ?(?P<after>.*[0-9].*)"
    r"|(?P<figure>.*[0-9][^a-z]*?|.*[0-9] ?[a-z]{3} )\(?(?P<marker>dr|cr|db|[dchs])\.?\)?",
    re.IGNORECASE,
)


class MarkedAmount(NamedTuple):
    """An amount. `side` is 1 if it is marked as a debit, -1 if as a credit, and otherwise 0."""

    numeral: Numeral
    side: int = 0

    def rough(self, mark: str) -> Decimal:
        """The value with this decimal mark if that is possible, and otherwise with the other."""
        _, point, comma, _ = self.numeral
        first, second = (comma, point) if mark == "," else (point, comma)
        return first if first is not None else second or Decimal(0)


def is_empty(cell: str) -> bool:
    return not cell or (len(cell) < 4 and fold(cell) in _PLACEHOLDERS)


def looks_like_money(cell: str) -> bool:
    return bool(_LOOKS_LIKE_MONEY.fullmatch(fold(cell[:40])))


def split_marker(cell: str) -> tuple[str, int]:
    may_be_marked = len(cell) < 80 and not (cell[-1:].isdigit() and cell[0] not in "CDcd")
    if may_be_marked and (marked := _MARKED.fullmatch(cell)):
        side = vocabulary.marker(marked["before"] or marked["marker"])
        return (marked["after"] or marked["figure"]).strip(), side
    return cell, 0


def find_figure(cell: str) -> MarkedAmount | None:
    if len(cell) < 40 and HAS_DIGIT.search(cell):
        text, side = split_marker(cell)
        try:
            return MarkedAmount(scan(text), side)
        except Refusal:
            pass
    return None
