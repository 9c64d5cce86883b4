"""Reading and rewriting the cells of an invoice list's lines."""

from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from calculator import locales
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.amounts import plain
from calculator.reading.characters import first_few, quoted
from calculator.reading.dates import TypedDate, find_date
from calculator.reading.invoices import words
from calculator.reading.invoices.columns import (
    AMOUNTS,
    DATES,
    FIGURES,
    Content,
    InvoiceColumns,
)
from calculator.reading.options import Options
from calculator.reading.tables import headings
from calculator.reading.tables.cells import HAS_DIGIT, find_figure, is_empty
from calculator.reading.tables.grid import Grid, Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.rows import TableRow
from calculator.reading.tables.splits import check_one_amount


class InvoiceLines:
    def __init__(self, grid: Grid, at: int, columns: InvoiceColumns, options: Options) -> None:
        self.grid, self.columns, self.options = grid, columns, options
        self.header, self.body = grid.lines[at], grid.lines[at + 1 :]
        self.date_at = columns.get(Content.DUE, columns.get(Content.ISSUED, 0))
        self.amount_at = next((columns[each] for each in AMOUNTS if each in columns), 0)
        self.type_at = max([len(self.header.cells), *(each + 1 for each in columns.values())])

    def cell(self, line: Line, holds: Content) -> str:
        cell = line.cell(self.columns.get(holds))
        return "" if is_empty(cell) else cell

    @cached_property
    def mark(self) -> str:
        """The list's decimal mark, or empty if nothing shows it."""
        cells = (self.cell(line, holds) for line in self.body for holds in FIGURES)
        marks = (figure.numeral.mark for figure in map(find_figure, cells) if figure)
        locale = self.options.locale
        return self.options.mark or next(
            filter(None, marks), locale and locales.decimal_mark(locale)
        )

    def figure(self, line: Line, holds: Content) -> Decimal | None:
        try:
            return self.value(self.cell(line, holds))
        except Refusal as refusal:
            raise Refusal(f"Line {line.number}: {refusal.message}") from None

    def value(self, cell: str) -> Decimal | None:
        """The cell's amount, which is negative if marked CR."""
        figure = find_figure(cell)
        return figure and figure.numeral.value(self.mark) * (figure.side or 1)

    def is_money_back(self, line: Line) -> bool:
        return words.is_money_back(self.cell(line, Content.KIND), self.cell(line, Content.NUMBER))

    @cached_property
    def has_running_balance(self) -> bool:
        """Whether the balance is a running total, which says nothing about any one invoice."""
        lines = [line for line in self.body if find_figure(self.cell(line, Content.BALANCE))]
        return any(self._follows(*pair) or self._follows(*pair[::-1]) for pair in pairwise(lines))

    def _follows(self, earlier: Line, line: Line) -> bool:
        before, after = (self.figure(each, Content.BALANCE) for each in (earlier, line))
        total = self.figure(line, Content.TOTAL)
        if not before or not total:
            return False
        return after == before + (-abs(total) if self.is_money_back(line) else total)

    def every_date(self) -> list[TypedDate]:
        cells = (self.cell(line, holds) for line in self.body for holds in DATES)
        return list(filter(None, (find_date(cell, self.options.locale) for cell in cells if cell)))

    @cached_property
    def unused(self) -> list[int]:
        return [at for at in range(self.type_at) if at not in self.columns.values()]

    def check_cells(self, line: Line) -> None:
        """Refuse a line whose cells were shifted by a comma in an amount or a name."""
        try:
            if any(line.cells[self.type_at :]):
                raise Refusal("there are more cells than headings. Put any with a comma in quotes.")
            if self.grid.delimiter == "," and self.amount_at + 1 in self._unused_for_words:
                check_one_amount(line, self.amount_at)
        except Refusal as refusal:
            raise Refusal(f"Line {line.number}: {refusal.message}") from None

    @cached_property
    def _unused_for_words(self) -> list[int]:
        """Unused columns with a heading such as Notes, where a figure is out of place."""
        hints = ((at, headings.hint(self.header.cell(at))) for at in self.unused)
        return [at for at, hint in hints if hint and hint.role is Role.NOTE]

    def paid_on(self, line: Line) -> str:
        cell = self.cell(line, Content.PAID_ON)
        return cell if HAS_DIGIT.search(cell) else ""

    def row(
        self, line: Line, event: Event, amount: Decimal | None = None, day: str = ""
    ) -> TableRow:
        typed = self.with_type(line, event)
        if amount is not None:
            typed.cells[self.amount_at] = self._written(amount, line)
        if day:
            typed.cells[self.date_at] = day
        return TableRow(typed, find_date(typed.cells[self.date_at], self.options.locale))

    def _written(self, amount: Decimal, line: Line) -> str:
        """The amount as text with the line's currency, so that a mix of currencies is noticed."""
        figure, code = (
            find_figure(line.cell(self.amount_at)),
            self.cell(line, Content.CURRENCY)[-3:],
        )
        symbol = figure.numeral.symbol if figure else ""
        currency = code if code.upper() in locales.currencies() else symbol
        return f"{currency.upper()} {plain(amount, 2).replace('.', self.mark or '.')}".strip()

    def with_type(self, line: Line, text: str) -> Line:
        return Line(line.number, [*map(line.cell, range(self.type_at)), text])

    def named(self, lines: list[Line]) -> str:
        names = (
            quoted(number) if (number := self.cell(line, Content.NUMBER)) else f"line {line.number}"
            for line in lines
        )
        return first_few([*names])
