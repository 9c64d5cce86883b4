"""The entries part of a form as the page shows it: the rows, and how pasted text was read."""

from dataclasses import dataclass
from typing import NamedTuple

from calculator.forms.editor import MAX_EDITOR_ROWS, EditorRow
from calculator.forms.entries import EntriesForm
from calculator.forms.entry_source import COLUMN_FIELDS
from calculator.reading.characters import quoted
from calculator.reading.dates import Order
from calculator.reading.table import PassedOver, Table
from calculator.reading.vocabulary import Role

_PASSED_OVER_SHOWN = 50
_COLUMNS_OFFERED = 40
_ORDERS = {Order.DAY_FIRST: "with the day first", Order.MONTH_FIRST: "with the month first"}


class ShownRow(NamedTuple):
    row: EditorRow
    errors: list[str]


class ColumnChoice(NamedTuple):
    name: str
    label: str
    value: str
    options: list[tuple[str, str]]


@dataclass(frozen=True)
class Review:
    facts: list[str]
    columns: list[ColumnChoice]
    passed_over: list[PassedOver]
    more_passed_over: int
    fits_editor: bool


def shown_rows(form: EntriesForm, messages: list[str]) -> tuple[list[ShownRow], list[str]]:
    """Each row with its own errors, and the errors that belong to no row."""
    rows = form.source.rows or ([] if form.table else [EditorRow()])
    shown = [
        ShownRow(row, [each for each in messages if each.startswith(f"Row {number}:")])
        for number, row in enumerate(rows, 1)
    ]
    placed = {message for _, errors in shown for message in errors}
    return shown, [message for message in messages if message not in placed]


def review(form: EntriesForm, table: Table) -> Review:
    return Review(
        facts=_facts(form, table),
        columns=_column_choices(form, table),
        passed_over=table.passed_over[:_PASSED_OVER_SHOWN],
        more_passed_over=max(len(table.passed_over) - _PASSED_OVER_SHOWN, 0),
        fits_editor=form.entries_were_read and len(form.all_entries) <= MAX_EDITOR_ROWS,
    )


def _facts(form: EntriesForm, table: Table) -> list[str]:
    count = len(form.reading.entries)
    where = f"the headings on line {table.header.number}" if table.header else "their order"
    facts = [f"{count:,} {'entry' if count == 1 else 'entries'} read. Columns found by {where}."]
    if form.context.order and any(typed.is_open or typed.is_dotted for typed in table.dates):
        facts.append(f"Dates are read {_ORDERS[form.context.order]}.")
    facts.append(f"The decimal mark is a {'comma' if form.reading.mark == ',' else 'point'}.")
    up, down = ("Positive amounts", "negative ones")
    if Role.AMOUNT not in table.columns:
        up, down = ("Debits", "credits")
    raises, lowers = ("lower", "raise") if form.valid_choice("flip") else ("raise", "lower")
    if Role.TYPE in table.columns:
        facts.append("Each entry’s type says which way it goes, so signs are ignored.")
    else:
        facts.append(f"{up} {raises} the balance and {down} {lowers} it.")
    return facts


def _column_choices(form: EntriesForm, table: Table) -> list[ColumnChoice]:
    sample = table.header or (table.rows[0][0] if table.rows else form.source.grid.lines[0])
    width = min(max(len(line.cells) for line in form.source.grid.lines[:200]), _COLUMNS_OFFERED)
    names = [f"{at + 1}: {quoted(sample.cell(at), 18)}" for at in range(width)]
    choices = []
    for role, name in COLUMN_FIELDS.items():
        value, at = form.valid_choice(name), table.columns.get(role)
        found = "None found" if at is None or at >= width else f"{names[at]} (found)"
        options = [("", "Work it out" if value else found), ("no", "None")]
        options += [(str(number), text) for number, text in enumerate(names, 1)]
        choices.append(ColumnChoice(name, f"{role.capitalize()} column", value, options))
    return choices
