"""Reading and rewriting the cells of an invoice list's lines."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import cache, cached_property, partial
from itertools import pairwise

from calculator import locales
from calculator.interest.accrual import ZERO
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.amounts import has_places, plain
from calculator.reading.characters import quoted
from calculator.reading.dates import find_date
from calculator.reading.invoices import words
from calculator.reading.invoices.columns import AMOUNTS, MONEY, Content, InvoiceColumns
from calculator.reading.options import Options
from calculator.reading.tables import headings
from calculator.reading.tables.cells import HAS_DIGIT, find_figure, is_empty
from calculator.reading.tables.grid import Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.rows import TableRow
from calculator.reading.tables.splits import check_one_amount
from calculator.working.rounding import Rounding

_LINES_STUDIED = 200
_CENTS = re.compile(r"(?<![a-z])(?<!per.)(cents|pence|minor)(?![a-z])", re.IGNORECASE)


class InvoiceLines:
    """A row's type, and an amount that is worked out from a price, go in columns of their own."""

    def __init__(
        self, header: Line, body: Sequence[Line], columns: InvoiceColumns, options: Options
    ) -> None:
        self.header, self.body, self.columns, self.options = header, body, columns, options
        self.find_date = cache(partial(find_date, locale=options.locale))
        self._find_figure = cache(find_figure)
        self.date_at = columns.get(Content.DUE, columns.get(Content.ISSUED, 0))
        self.type_at = max([len(header.cells), *(each + 1 for each in columns.values())])
        self.amount_at = next(
            (columns[each] for each in AMOUNTS if each in columns), self.type_at + 1
        )
        self._in_cents = {at for at, each in enumerate(header.cells) if _CENTS.search(each)}
        self.unused = [at for at in range(self.type_at) if at not in columns.values()]

    def cell(self, line: Line, holds: Content) -> str:
        cell = line.cell(self.columns.get(holds))
        return "" if is_empty(cell) else cell

    @cached_property
    def mark(self) -> str:
        """The list's decimal mark, or empty if nothing shows it."""
        cells = (self.cell(line, holds) for line in self.body for holds in MONEY)
        marks = filter(None, (each.numeral.mark for each in map(find_figure, cells) if each))
        locale = self.options.locale
        return self.options.mark or next(marks, locale and locales.decimal_mark(locale))

    def figure(self, line: Line, holds: Content) -> Decimal | None:
        try:
            return self._value(line, self.columns.get(holds))
        except Refusal as refusal:
            raise Refusal(f"Line {line.number}: {refusal.message}") from None

    def _value(self, line: Line, at: int | None) -> Decimal | None:
        """The cell's figure, which is negative if marked CR."""
        if (figure := self._find_figure(line.cell(at).removesuffix("%"))) is None:
            return None
        value = figure.numeral.value(self.mark) * (figure.side or 1)
        return value / 100 if at in self._in_cents else value

    def amount(self, line: Line) -> Decimal | None:
        """What the line is for. None if that is unclear, which reading the rows will report."""
        try:
            amount = self._value(line, self.amount_at)
        except Refusal:
            return None
        if self.is_priced(line) and (price := self.figure(line, Content.PRICE)) is not None:
            count, off = (self.figure(line, each) for each in (Content.QUANTITY, Content.DISCOUNT))
            amount = Rounding(2)(
                price * (1 if count is None else count) * (1 - (off or ZERO) / 100)
            )
        return amount and amount + (self.figure(line, Content.TAX) or ZERO)

    def is_priced(self, line: Line) -> bool:
        return Content.PRICE in self.columns and not line.cell(self.amount_at)

    def is_an_item(self, line: Line) -> bool:
        """Whether the line's amount is its own quantity at its own price."""
        count, price = (self.figure(line, each) for each in (Content.QUANTITY, Content.PRICE))
        is_product = count and price and count * price == self.figure(line, Content.TOTAL)
        is_whole = self.columns.keys() & {Content.BALANCE, Content.PAID}  # Those are an invoice's.
        return self.is_priced(line) or bool(is_product and not is_whole)

    def is_money_back(self, line: Line) -> bool:
        return words.is_money_back(self.cell(line, Content.KIND), self.cell(line, Content.NUMBER))

    @cached_property
    def has_running_balance(self) -> bool:
        """Whether the balance is a running total, which says nothing about any one invoice."""
        lines = [line for line in self.body if find_figure(self.cell(line, Content.BALANCE))]
        pairs = list(pairwise(lines[:_LINES_STUDIED]))
        follow = sum(self._follows(*pair) or self._follows(*pair[::-1]) for pair in pairs)
        return 3 * follow > len(pairs)

    def _follows(self, earlier: Line, line: Line) -> bool:
        before, after = (self.figure(each, Content.BALANCE) for each in (earlier, line))
        total = self.figure(line, Content.TOTAL)
        if not before or not total:
            return False
        return after == before + (-abs(total) if self.is_money_back(line) else total)

    def check_cells(self, line: Line, delimiter: str) -> None:
        """Refuse a line whose cells were shifted by a comma in an amount or a name."""
        try:
            if any(line.cells[self.type_at :]):
                raise Refusal("there are more cells than headings. Put any with a comma in quotes.")
            if delimiter == "," and self._has_notes_after_amounts:
                check_one_amount(line, self.amount_at)
        except Refusal as refusal:
            raise Refusal(f"Line {line.number}: {refusal.message}") from None

    def check_values(self, line: Line) -> None:
        """Refuse a spreadsheet's error, such as #REF!, where a blank would change what is owed."""
        for holds in (*MONEY, Content.PAID_ON, Content.QUANTITY, Content.STATUS):
            if self.cell(line, holds).startswith("#"):
                heading = quoted(self.header.cell(self.columns[holds]))
                raise Refusal(f"Line {line.number}: the cell under {heading} holds an error.")

    @cached_property
    def _has_notes_after_amounts(self) -> bool:
        hint = headings.hint(self.header.cell(self.amount_at + 1))
        return self.amount_at + 1 in self.unused and hint is not None and hint.role is Role.NOTE

    def paid_on(self, line: Line) -> str:
        cell = self.cell(line, Content.PAID_ON)
        return cell if HAS_DIGIT.search(cell) else ""

    def row(
        self, line: Line, event: Event, amount: Decimal | None = None, day: str = ""
    ) -> TableRow:
        typed = self.extended(line, event, "")
        if amount is not None:
            typed.cells[self.amount_at] = self._written(amount, line)
        if day:
            typed.cells[self.date_at] = day
        return TableRow(typed, self.find_date(typed.cells[self.date_at]))

    def _written(self, amount: Decimal, line: Line) -> str:
        """The amount as text with the line's currency, so that a mix of currencies is noticed."""
        figure = self._find_figure(line.cell(self.amount_at) or self.cell(line, Content.PRICE))
        code = self.cell(line, Content.CURRENCY)[-3:].upper()
        currency = code if code in locales.currencies() else figure.numeral.symbol if figure else ""
        if not has_places(amount, 3):  # Totals with tax are often exported unrounded.
            amount = Rounding(2)(amount)
        return f"{currency.upper()} {plain(amount, 2).replace('.', self.mark or '.')}".strip()

    def extended(self, line: Line, *added: str) -> Line:
        return Line(line.number, [*map(line.cell, range(self.type_at)), *added])
