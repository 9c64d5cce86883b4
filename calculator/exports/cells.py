"""An answer's values as plain text, the same in every export."""

from datetime import date
from decimal import Decimal

from calculator.answers.answer import Answer
from calculator.answers.tables import Cell, Table
from calculator.links import Link
from calculator.working.expression import Quantity, Step
from calculator.working.printing import FIGURE_DIGITS, PrintedStep, Text, figure, print_step
from calculator.writing import writer_for


def plain_cell(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    if isinstance(cell, Link):
        return cell.url
    return "" if cell is None else str(cell)


def plain_result(result: Quantity | date) -> str:
    return plain_cell(result if isinstance(result, date) else figure(result))


def plain_step(step: Step) -> PrintedStep[str]:
    """In English notation whatever the locale, so that a program can read it."""
    return print_step(step, writer_for().number, Text, FIGURE_DIGITS)


def data_rows(answer: Answer) -> Table | None:
    if answer.rows is None and answer.statement:
        return answer.statement.table()
    return answer.rows
