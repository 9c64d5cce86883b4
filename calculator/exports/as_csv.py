"""An answer as CSV. docs/formats.md describes the layout, which `reading.saved` reads back."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain

from calculator import limits
from calculator.answers.answer import Answer
from calculator.answers.tables import Cell, RateCell, Table
from calculator.exports.cells import (
    Inputs,
    data_rows,
    entries_table,
    plain_cell,
    plain_result,
    plain_step,
    settings_to_keep,
)
from calculator.reading import saved
from calculator.reading.amounts import plain
from calculator.reading.rates import plain_rate

Rows = Iterator[Sequence[str]]

_READ_BACK = ("amount", saved.INTEREST_IN_EXPORTS)
_SHORTEST_CALCULATIONS = len(",0,0.00,0.00,0.00,0.00,0.00,0.00,0.00")
_TOO_LONG = "The calculated rows are left out, so that this file is small enough to upload again."


def export(slug: str, inputs: Inputs, answer: Answer) -> bytes:
    summary = list(_summary(slug, inputs, answer))
    table = data_rows(answer)
    rows = chain(summary, _table(table) if table else (), _entries_apart(answer))
    if (entries := answer.case.given.get("entries")) is None:
        return _encode(rows)
    at_least = len(inputs["entries"].text) + _SHORTEST_CALCULATIONS * len(entries)
    if at_least <= limits.MAX_UPLOAD_BYTES:
        content = _encode(rows)
        if len(content) <= limits.MAX_UPLOAD_BYTES:
            return content
    alone = entries_table(entries, with_repeats=answer.lists_entries)
    return _encode([*summary, *_table(alone, _TOO_LONG)])


def _entries_apart(answer: Answer) -> Rows:
    view = answer.statement
    if answer.listed_entries is not None:
        yield from _table(entries_table(answer.listed_entries, with_repeats=True), "Entries")
    elif view and view.left_out:
        yield from _table(entries_table(view.left_out), view.left_out_title)


def _encode(rows: Iterable[Sequence[str]]) -> bytes:
    output = io.StringIO()
    csv.writer(output).writerows(rows)
    return output.getvalue().encode("utf-8-sig")  # Excel needs the BOM to read UTF-8.


def _summary(slug: str, inputs: Inputs, answer: Answer) -> Rows:
    yield saved.heading(slug, lists_entries=answer.lists_entries)
    for text in (answer.summary, *(note.text for note in answer.notes)):
        yield [saved.protect(text)]
    yield from ([], [saved.INPUTS, "value"])
    for name, each in settings_to_keep(inputs).items():
        yield name, saved.protect(each.text) if each.is_name else each.text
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
    if answer.years:
        yield from _table(answer.years())


def _table(table: Table, title: str = "") -> Rows:
    keys = [column.key for column in table.columns]
    yield from ([], [title], keys) if title else ([], keys)
    for row in table.rows:
        yield [_text(cell, key) for cell, key in zip(row, keys, strict=True)]


def _text(cell: Cell, key: str) -> str:
    if isinstance(cell, RateCell):
        return plain_rate(cell)
    if isinstance(cell, str):
        return saved.protect(cell)
    return plain(cell, 2) if key in _READ_BACK and isinstance(cell, Decimal) else plain_cell(cell)
