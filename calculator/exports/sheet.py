"""Writing typed, formatted cells. Floats are only stored here, never calculated with."""

from datetime import date
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from functools import cache
from typing import Any

from calculator.answers.tables import Cell, RateCell
from calculator.exports.cells import plain_cell
from calculator.working.expression import Kind, Quantity

DATE = "yyyy-mm-dd"
RATE = "0.00##########%"
GENERAL = "General"
STORED_DIGITS = 15
_CHARACTERS_A_LINE = 120
_LINE_HEIGHT = 15
# Spreadsheets have no dates before 1900, and disagree about its first two months.
_FIRST_SHEET_DATE = date(1900, 3, 1)


class CellStyle(Enum):
    PLAIN = ()
    HEADING = (("bold", True), ("bottom", 1))
    WRAPPED = (("text_wrap", True), ("valign", "top"))
    LIVE = (("font_color", "#0b4fa8"), ("bg_color", "#fff8dc"))
    FIXED = (("font_color", "#595959"),)


def fits_a_cell(value: Decimal) -> bool:
    return Decimal(f"{float(value):.{STORED_DIGITS}g}") == value


def money_format(places: int) -> str:
    return f"#,##0.{'0' * places}".rstrip(".")


def format_of(quantity: Quantity) -> str:
    if quantity.kind is Kind.MONEY:
        return money_format(quantity.places)
    return RATE if quantity.kind is Kind.RATE else GENERAL


class SheetWriter:
    def __init__(self, book: Any, name: str, widths: list[int], align: str = "right") -> None:
        self.cells = book.add_worksheet(name)
        for column, width in enumerate(widths):
            self.cells.set_column(column, column, width)
        self.style = cache(
            lambda shape, look: book.add_format(
                {"num_format": shape, "indent": 1, "align": align, **dict(look.value)}
            )
        )

    def heading(self, row: int, names: list[str]) -> None:
        for column, name in enumerate(names):
            self.put(row, column, name, look=CellStyle.HEADING)

    def headed_list(self, names: list[str]) -> None:
        """Write headings that stay in view and repeat on each printed page."""
        self.heading(0, names)
        self.cells.freeze_panes(1, 2)
        self.cells.repeat_rows(0)
        self.cells.set_landscape()
        self.cells.fit_to_pages(1, 0)

    def paragraph(self, row: int, text: str, columns: int) -> None:
        self.cells.merge_range(row, 0, row, columns - 1, "", self.style(GENERAL, CellStyle.WRAPPED))
        self.put(row, 0, text, look=CellStyle.WRAPPED)
        self.cells.set_row(row, _LINE_HEIGHT * (len(text) // _CHARACTERS_A_LINE + 1))

    def put(
        self,
        row: int,
        column: int,
        value: Cell,
        shape: str = GENERAL,
        look: CellStyle = CellStyle.PLAIN,
    ) -> None:
        if isinstance(value, date) and value >= _FIRST_SHEET_DATE:
            self.cells.write_datetime(row, column, value, self.style(DATE, look))
        elif isinstance(value, Decimal):
            style = self.style(RATE if isinstance(value, RateCell) else shape, look)
            self.cells.write_number(row, column, float(value), style)
        elif text := plain_cell(value):
            # Always a string, so that a note such as =1+1 is not run as a formula.
            self.cells.write_string(row, column, text, self.style(GENERAL, look))

    def formula(
        self, row: int, column: int, text: str, value: Decimal | Fraction, shape: str
    ) -> None:
        self.cells.write_formula(
            row, column, text, self.style(shape, CellStyle.PLAIN), float(value)
        )
