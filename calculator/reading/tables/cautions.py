"""Reasons to doubt a table that was read without error."""

from collections.abc import Iterator, Sequence

from calculator.interest.ledger import Entry
from calculator.interest.posting import Event
from calculator.reading.characters import quoted
from calculator.reading.tables import vocabulary
from calculator.reading.tables.table import Table, looks_like_money
from calculator.reading.tables.vocabulary import Role

_NAMED = 3
_SAMPLE_LINES = 500


def cautions(table: Table, entries: Sequence[Entry]) -> Iterator[str]:
    if passed := table.passed_over:
        named = "; ".join(
            f"line {line.number}, {quoted(str(line))} ({reason})"
            for line, reason in passed[:_NAMED]
        )
        more = len(passed) - _NAMED
        yield f"Passed over: {named}{f'; and {more} more' * (more > 0)}."
    if unused := _unused_figures(table)[:_NAMED]:
        yield (
            f"The figures under {' and '.join(map(quoted, unused))} were not used. If they are "
            "payments, fees or rates, give each a line of its own."
        )
    if Role.TYPE not in table.columns and Role.AMOUNT in table.columns:
        raised = (entry for entry in entries if entry.event is Event.ADVANCE)
        if odd := next((entry for entry in raised if vocabulary.says_payment(entry.note)), None):
            yield (
                f"{odd.place} says {quoted(odd.note)}, but by its sign it raises the balance. If "
                "the signs are the other way round, tick “Reverse the signs”."
            )


def _unused_figures(table: Table) -> list[str]:
    sample = [line for line, _ in table.rows[:_SAMPLE_LINES]]
    return [
        heading
        for column, heading in enumerate(table.header.cells if table.header else [])
        if column not in table.columns.values()
        and not vocabulary.is_never_an_entry(heading)
        and any(_is_figure(line.cell(column)) for line in sample)
    ]


def _is_figure(cell: str) -> bool:
    has_value = any(digit in cell for digit in "123456789")
    return has_value and not any(map(str.isalpha, cell)) and looks_like_money(cell)


def doubled_opening(entries: Sequence[Entry]) -> Iterator[str]:
    """For a form that has an opening principal of its own."""
    for entry in (*entries[:1], *entries[1:][-1:]):
        if entry.event is Event.ADVANCE and vocabulary.is_opening_balance(entry.note):
            yield (
                f"{entry.place} is an opening balance, and was added to the one in the form. "
                "If they are the same money, remove one."
            )
