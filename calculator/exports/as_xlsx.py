"""An answer as a workbook of live formulas, laid out like the CSV so that it can be read back."""

import io
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

import xlsxwriter

from calculator import limits
from calculator.answers.answer import Answer
from calculator.answers.tables import Cell, RateCell, Table
from calculator.exports.cells import (
    Inputs,
    entries_table,
    plain_step,
    settings_to_keep,
    statement_table,
)
from calculator.exports.claim_sheets import ClaimSheets
from calculator.exports.sheet import (
    GENERAL,
    STORED_DIGITS,
    CellStyle,
    SheetWriter,
    fits_a_cell,
    format_of,
    money_format,
)
from calculator.exports.statement_sheet import ENTRIES, StatementSheet
from calculator.problems import Refusal
from calculator.reading import saved
from calculator.working import spreadsheet
from calculator.working.expression import Expr, Kind, Quantity, Step, quantities_behind
from calculator.working.rounding import Rounding, to_decimal, with_places

_NAME = "Answer"
_LIVE = "Change it and the sheet recalculates"
_FIXED = "Fixed: change it on the site"
_HOW_TO_USE = (
    "Yellow cells can be changed, and the formulas follow. Grey cells (dates, days, types and "
    "settings) and the words above are fixed."
)
_ALL_FIXED = "So the figures in this workbook are fixed. Change them on the site, not here."
_WIDE = ("note", "explanation", "url", "adjustment")

LiveSheets = StatementSheet | ClaimSheets


def export(slug: str, inputs: Inputs, answer: Answer) -> bytes:
    _check_it_fits(inputs, answer)
    view, listed = answer.statement, answer.listed_entries or ()
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        statement: LiveSheets | None = None
        if answer.claim and not answer.why_fixed:
            statement = ClaimSheets(answer.claim, listed, inputs)
        elif view and not answer.why_fixed:
            statement = StatementSheet(view, listed)
        first = _AnswerSheet(book, inputs, answer, statement)
        first.write(slug)
        if statement:
            statement.write(
                book, {each: f"{_NAME}!$B${row + 1}" for each, row in first.rows.items()}
            )
        for name, table in _tables(answer, has_live_statement=bool(statement)):
            live = statement.linked_rows if name == ENTRIES and statement else set()
            _write_table(book, name, table, answer.case.writer.places, live)
    vars(book).clear()  # The book and its sheets refer to each other, which keeps every cell.
    return output.getvalue()


def _tables(answer: Answer, *, has_live_statement: bool) -> Iterator[tuple[str, Table]]:
    view, has_live_rows = answer.statement, answer.claim and has_live_statement
    if view and not has_live_statement:
        yield "Statement (fixed)", statement_table(answer.statements)
    if answer.rows and not has_live_rows:
        yield "Table (fixed)", answer.rows
    if answer.listed_entries is not None:
        yield ENTRIES, entries_table(answer.listed_entries, with_repeats=True)
    elif view:
        theirs = [each.entry for each in view.their_entries] if has_live_statement else []
        for name, entries in (("Their interest", theirs), (view.left_out_title, view.left_out)):
            if entries:
                yield name, entries_table(entries)
    if answer.years:
        yield "By year (fixed)", answer.years()


def _check_it_fits(inputs: Inputs, answer: Answer) -> None:
    rows = sum(
        len(view.statement.rows) + len(view.their_entries) + len(view.left_out) + len(view.missed)
        for view in answer.statements
    )
    rows += sum(len(debt.statement.rows) for debt in answer.claim.debts) if answer.claim else 0
    if rows > limits.MAX_WORKBOOK_ROWS:
        raise Refusal(
            f"The limit for a workbook is {limits.MAX_WORKBOOK_ROWS:,} rows of formulas. "
            "Download the CSV instead."
        )
    # A longer figure would lose digits as a number, and MAX and SUM would skip it as text.
    for value in _exact_figures(inputs, answer):
        if not fits_a_cell(value):
            written = answer.case.writer.number(with_places(value, 0))
            raise Refusal(
                f"A spreadsheet keeps {STORED_DIGITS} digits of a number, and "
                f"{written} has more. Download the CSV instead."
            )


def _exact_figures(inputs: Inputs, answer: Answer) -> Iterator[Decimal]:
    """The figures that a cell must hold exactly: typed values, and results in money."""
    yield from (to_decimal(each.value) for each in inputs.values() if type(each.value) is Fraction)
    for entry in answer.case.given.get("entries", ()):
        yield from filter(None, (entry.amount, entry.interest))
    for result in answer.results.values():
        if isinstance(result, Quantity) and result.kind is Kind.MONEY:
            yield Rounding(result.places)(result.value)


class _AnswerSheet:
    def __init__(
        self, book: Any, inputs: Inputs, answer: Answer, statement: LiveSheets | None
    ) -> None:
        self.sheet = SheetWriter(book, _NAME, [38, 22, 38, 38], "left")
        self.inputs, self.answer, self.statement = inputs, answer, statement
        results = [result for result in answer.results.values() if isinstance(result, Quantity)]
        needed = statement.needs() if statement else []
        self.quantities = quantities_behind([*answer.steps, *results, *needed])
        self.rows: dict[Expr, int] = {}
        self.row = 0

    def write(self, slug: str) -> None:
        self.sheet.heading(0, saved.heading(slug, lists_entries=self.answer.lists_entries))
        self.sheet.cells.fit_to_pages(1, 0)
        why_fixed = self.answer.why_fixed
        how_to_use = f"{why_fixed} {_ALL_FIXED}" if why_fixed else _HOW_TO_USE
        if isinstance(self.statement, ClaimSheets):
            how_to_use = f"{how_to_use} {self.statement.caution}".strip()
        for text in (self.answer.summary, *(note.text for note in self.answer.notes), how_to_use):
            self.row += 1
            self.sheet.paragraph(self.row, text, 4)
        self._inputs()
        results = self._results()
        self._heading("step", "value", "formula")
        for quantity in self.quantities:
            if quantity not in self.rows:
                self.rows[quantity] = self._next_row(quantity.label)
                results.append((self.row, quantity))
        cells = {each: f"B{row + 1}" for each, row in self.rows.items()}
        for row, quantity in results:
            self._quantity(row, quantity, cells)

    def _next_row(self, name: str) -> int:
        self.row += 1
        self.sheet.put(self.row, 0, name)
        return self.row

    def _heading(self, *names: str) -> None:
        self.row += 2
        self.sheet.heading(self.row, [*names, ""])

    def _inputs(self) -> None:
        self._heading(saved.INPUTS, "value", "meaning")
        for name, (label, value, _, text, is_rate, _) in settings_to_keep(self.inputs).items():
            row = self._next_row(name)
            linked = [quantity for quantity in self.quantities if quantity.source == name]
            self.rows |= dict.fromkeys(linked, row)
            cell: Cell = value if isinstance(value, date) else text
            if isinstance(value, Fraction):
                cell = RateCell(to_decimal(value)) if is_rate else to_decimal(value)
            shape = format_of(linked[0]) if linked else GENERAL
            self._value(row, cell, shape, is_linked=bool(linked))
            self.sheet.put(row, 2, label)

    def _value(self, row: int, cell: Cell, shape: str, *, is_linked: bool) -> None:
        is_live = is_linked and not self.answer.why_fixed
        self.sheet.put(row, 1, cell, shape, CellStyle.LIVE if is_live else CellStyle.FIXED)
        self.sheet.put(row, 3, _LIVE if is_live else _FIXED)

    def _results(self) -> list[tuple[int, Quantity]]:
        self._heading("result", "value", "formula")
        placed = []
        for name, result in self.answer.results.items():
            row = self._next_row(name)
            if not isinstance(result, Quantity):
                self._value(row, result, GENERAL, is_linked=False)
            else:
                self.rows.setdefault(result, row)
                placed.append((row, result))
        return placed

    def _quantity(self, row: int, quantity: Quantity, cells: dict[Expr, str]) -> None:
        formula = self.statement.summary_formula(quantity.source) if self.statement else None
        if self.rows[quantity] != row:
            formula = f"={cells[quantity]}"
        elif isinstance(quantity, Step):
            formula, printed = (
                spreadsheet.formula(quantity.operands[0], cells),
                plain_step(quantity),
            )
            self.sheet.put(row, 2, " = ".join(dict.fromkeys((printed.symbol, printed.formula))))
            self.sheet.put(row, 3, str(quantity.rounding or "").capitalize())
        else:
            self.sheet.put(row, 2, quantity.symbol.replace("_", ""))
        if formula:
            self.sheet.formula(row, 1, formula, quantity.value, format_of(quantity))
        else:
            value = to_decimal(quantity.value)
            self._value(row, value, format_of(quantity), is_linked=bool(quantity.source))


def _write_table(book: Any, name: str, table: Table, places: int, live_rows: set[int]) -> None:
    widths = [40 if column.key in _WIDE else 20 for column in table.columns]
    sheet = SheetWriter(book, name, widths, "left")
    sheet.heading(0, [column.key for column in table.columns])
    for row, cells in enumerate(table.rows, 1):
        for at, (cell, column) in enumerate(zip(cells, table.columns, strict=True)):
            look = (
                CellStyle.LIVE
                if column.key == "amount" and row + 1 in live_rows
                else CellStyle.FIXED
            )
            sheet.put(row, at, cell, money_format(places) if column.is_money else GENERAL, look)
