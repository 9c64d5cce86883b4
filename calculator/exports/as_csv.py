"""format=csv. docs/formats.md describes the layout, which `reading.saved` reads back."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain

from calculator import limits
from calculator.answers.answer import Answer
from calculator.answers.tables import Cell, Rate, Table
from calculator.exports.cells import data_rows, plain_cell, plain_result, plain_step
from calculator.forms.base import ReadingForm
from calculator.forms.entries import EntriesForm
from calculator.interest.ledger import Entry, in_order
from calculator.reading import saved
from calculator.reading.amounts import plain
from calculator.reading.rates import plain_rate

Rows = Iterator[Sequence[str]]

_SHORTEST_CALCULATIONS = len(",0,0.00,0.00,0.00,0.00,0.00,0.00,0.00")
_TOO_LONG = "The calculated rows are left out, so that this file is small enough to upload again."


def export(slug: str, form: ReadingForm, answer: Answer) -> bytes:
    summary = list(_summary(slug, form, answer))
    table = data_rows(answer)
    left_out = answer.statement.left_out if answer.statement else ()
    rows = chain(summary, _table(table) if table else (), _entries(left_out, "After the end date"))
    if not isinstance(form, EntriesForm):
        return _encode(rows)
    at_least = len(form.cleaned_data["entries"]) + _SHORTEST_CALCULATIONS * len(form.all_entries)
    if at_least <= limits.MAX_UPLOAD_BYTES:
        content = _encode(rows)
        if len(content) <= limits.MAX_UPLOAD_BYTES:
            return content
    return _encode([*summary, *_entries(in_order(form.all_entries), _TOO_LONG)])


def _encode(rows: Iterable[Sequence[str]]) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows(rows)
    return output.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8.


def _summary(slug: str, form: ReadingForm, answer: Answer) -> Rows:
    yield saved.heading(slug)
    for text in (answer.summary, *(note.text for note in answer.notes)):
        yield [saved.protect(text)]
    yield from ([], [saved.INPUTS, "value"])
    yield from (item for item in form.as_text().items() if item[0] != "entries")
    yield from ([], ["result", "value"])
    yield from ((name, plain_result(result)) for name, result in answer.results.items())
    yield from ([], ["step", "value", "formula", "substituted", "rounding"])
    for step in answer.steps:
        printed = plain_step(step)
        formula, substituted = f"{printed.symbol} = {printed.formula}", printed.substituted
        yield (
            step.label,
            plain_result(step),
            formula,
            saved.protect(substituted),
            str(step.rounding or ""),
        )


def _table(table: Table) -> Rows:
    keys = [column.key for column in table.columns]
    yield from ([], keys)
    for row in table.rows:
        yield [_text(cell, key) for cell, key in zip(row, keys, strict=True)]


def _text(cell: Cell, key: str) -> str:
    if isinstance(cell, Rate):
        return plain_rate(cell)
    if isinstance(cell, str):
        return saved.protect(cell)
    return plain(cell, 2) if key == "amount" and isinstance(cell, Decimal) else plain_cell(cell)


def _entries(entries: Sequence[Entry], title: str) -> Rows:
    if entries:
        yield from ([], [title], saved.ENTRY_COLUMNS)
        for *cells, note in map(saved.entry_cells, entries):
            yield [*cells, saved.protect(note)]
