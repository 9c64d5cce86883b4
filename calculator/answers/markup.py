"""An answer's repeating parts as HTML. In Python, because template loops are too slow."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from html import escape

from django.utils.safestring import SafeString, mark_safe

from calculator.answers.answer import Figure
from calculator.answers.statement import COLUMNS, StatementView
from calculator.answers.tables import Cell, Column, Rate, Table
from calculator.interest.posting import Event
from calculator.links import Link
from calculator.working.expression import Kind, Quantity, Step, quantities_behind, steps_to
from calculator.working.printing import MathML, figure, print_step
from calculator.writing import Writer

_BLANK_WHEN_ZERO = {"amount", "days", "interest", "to_fees", "to_interest", "to_principal"}


def _math(content: str) -> str:
    return f"<math>{content}</math>"


def _lines(step: Step, writer: Writer) -> str:
    printed = print_step(step, writer.number, MathML)
    lines = [f"{printed.symbol}<mo>=</mo>{printed.formula}"]
    result = f"<mn>{escape(writer.number(printed.unrounded))}</mn>"
    # The symbol is repeated unseen so that the signs line up.
    indent = f"<mphantom>{printed.symbol}</mphantom>"
    if not isinstance(step.formula, Quantity):
        lines.append(f"{indent}<mo>{printed.substituted_sign}</mo>{printed.substituted}")
    lines.append(f"{indent}<mo>{printed.unrounded_sign}</mo>{result}")
    outcome = ""
    if step.rounding and step.value != step.formula.value:
        value = writer.quantity(step) if step.kind is Kind.MONEY else writer.number(figure(step))
        outcome = f"<p>{str(step.rounding).capitalize()}: <strong>{escape(value)}</strong></p>"
    return f'<div class="sum" tabindex="0">{"".join(map(_math, lines))}</div>{outcome}'


def headline(figures: Iterable[Figure]) -> SafeString:
    items = (f"<div><dt>{escape(name)}</dt><dd>{escape(text)}</dd></div>" for name, text in figures)
    return mark_safe(f'<dl class="headline">{"".join(items)}</dl>')


def links(each: Iterable[Link], css_class: str = "") -> SafeString:
    """Links that hold a visitor's figures, which crawlers have no reason to follow."""
    start = f'<a class="{css_class}"' if css_class else "<a"
    return mark_safe(
        " ".join(
            f'{start} rel="nofollow" href="{escape(url)}">{escape(text)}</a>' for text, url in each
        )
    )


def steps(working: Iterable[Step], writer: Writer) -> SafeString:
    items = (f"<li><b>{escape(step.label)}</b>{_lines(step, writer)}</li>" for step in working)
    return mark_safe(f'<ol class="steps">{"".join(items)}</ol>')


def symbols(working: Sequence[Step], writer: Writer) -> SafeString:
    notation = MathML(writer.number, substitute=False)
    by_symbol = {quantity.symbol: quantity for quantity in quantities_behind(working)}
    items = (
        f"<div><dt>{_math(notation.symbol(symbol))}</dt><dd>{escape(quantity.label)}"
        f"<span>{escape(_meaning(quantity, writer))}</span></dd></div>"
        for symbol, quantity in by_symbol.items()
    )
    return mark_safe(f'<dl class="symbols">{"".join(items)}</dl>')


def _meaning(quantity: Quantity, writer: Writer) -> str:
    if quantity.kind is Kind.RATE:
        return f"{writer.quantity(quantity)}, or {writer.brief(quantity.value)}"
    return writer.quantity(quantity)


def cell_text(cell: Cell, column: Column, writer: Writer) -> str:
    if isinstance(cell, Rate):
        return writer.percent(Fraction(cell))
    if isinstance(cell, Decimal):
        return writer.money(cell) if column.is_money else writer.number(cell)
    if isinstance(cell, Link):
        return links([cell])
    return writer.date(cell) if isinstance(cell, date) else escape(cell or "")


def _cell(text: str, column: Column) -> str:
    return f'<td class="n">{text}</td>' if column.is_figure else f"<td>{text}</td>"


def _head(columns: Iterable[Column]) -> str:
    cells = (
        f'<th scope="col"{" class=n" * column.is_figure}>{escape(column.heading)}</th>'
        for column in columns
    )
    return f"<thead><tr>{''.join(cells)}</tr></thead>"


def table(data: Table, writer: Writer) -> SafeString:
    rows = []
    for index, (first, *others) in enumerate(data.rows):
        cells = (
            _cell(cell_text(cell, column, writer), column)
            for cell, column in zip(others, data.columns[1:], strict=True)
        )
        mark = ' aria-current="true"' if index == data.current_row else ""
        heading = cell_text(first, data.columns[0], writer)
        rows.append(f'<tr{mark}><th scope="row">{heading}</th>{"".join(cells)}</tr>')
    return mark_safe(f"<table>{_head(data.columns)}<tbody>{''.join(rows)}</tbody></table>")


def statement(
    view: StatementView, indexes: range, writer: Writer, *, with_working: bool
) -> SafeString:
    # Read across, a row says how long, what accrued, what happened and what is left.
    order = ["days", "interest", "amount", *(column.key for column in COLUMNS[5:-1])]
    unused = view.unused_columns
    if not any(row.balances.interest for row in view.statement.rows):
        unused = unused | {"unpaid_interest"}
    shown = [
        (at, column._replace(heading=view.headings.get(key, column.heading)))
        for key in order
        for at, column in enumerate(COLUMNS)
        if column.key == key and key not in unused
    ]
    rows = []
    for index in indexes:
        cells, row = view.cells(index), view.statement.rows[index]
        if row.event is Event.OPENING and not row.amount:
            continue
        note = f"<small>{escape(row.note)}</small>" if row.note else ""
        parts = [
            f'<tr><th scope="row">{cell_text(cells[0], COLUMNS[0], writer)}</th>'
            f"<td>{view.name(row.event)}{note}</td>"
        ]
        for at, column in shown:
            value = cells[at]
            is_blank = not value and column.key in _BLANK_WHEN_ZERO and not isinstance(value, Rate)
            text = "" if is_blank else cell_text(value, column, writer)
            if column.key == "interest" and with_working and row.interest:
                text = f"<details><summary>{cell_text(value, column, writer)}</summary></details>"
            parts.append(f'<td class="n">{text}</td>')
        rows.append(f"{''.join(parts)}</tr>")
        if with_working and row.interest:
            working = steps(steps_to(view.statement.working(index)), writer)
            rows.append(
                f'<tr class="row-working"><td colspan="{len(shown) + 2}">{working}</td></tr>'
            )
    head = _head([*COLUMNS[:2], *(column for _, column in shown)])
    return mark_safe(f'<table class="statement">{head}<tbody>{"".join(rows)}</tbody></table>')
