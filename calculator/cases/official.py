"""What a claim and a ledger both say when an official table lacks a rate."""

from calculator.interest.linked_rate import UnknownRate
from calculator.writing import Writer

NEWER_RATE = "Official rate"  # The name of the type of row that extends a table.


def not_in_table(unknown: UnknownRate, writer: Writer) -> str:
    series, day = unknown.series, writer.date(unknown.day)
    extent = f"is known only through {writer.date(series.known_through)}"
    if unknown.day < series.begins:
        extent = f"begins on {writer.date(series.begins)}"
    return f"This needs {series.short_name} on {day}, and our table {extent}."
