"""A card's cash advances and balance transfers, which have rates of their own."""

from collections.abc import Sequence
from functools import cache

from calculator.interest.entries import Entry
from calculator.interest.posting import Event
from calculator.reading.doubts import named
from calculator.reading.options import Options
from calculator.reading.tables import vocabulary
from calculator.reading.tables.movements import Movement
from calculator.reading.tables.table import SourceTable


def sort_into_balances(
    entries: list[Entry], movements: Sequence[Movement], table: SourceTable, options: Options
) -> tuple[list[str], list[str]]:
    """Move entries to the balances that their words name. Returns notes, and warnings."""
    balance_named, moved, warnings = cache(vocabulary.card_balance), [], dict[Event, str]()
    for at, (entry, each) in enumerate(zip(entries, movements, strict=True)):
        note = "" if table.layout.is_verbatim else each.note
        kind = entry.event is Event.ADVANCE and (
            balance_named(each.type_word) or balance_named(note)
        )
        if kind and kind in options.other_balances:
            entries[at] = entry._replace(event=kind)
            moved.append(each.line)
        elif kind:
            what = "a cash advance" if kind is Event.CASH else "a balance transfer"
            said = f"It counts as a purchase until you enter the {kind} rate."
            warnings.setdefault(kind, f"{entry.place} looks like {what}. {said}")
    notes = [f"Taken for cash or a transfer by their words: {named(moved)}."] if moved else []
    return notes, list(warnings.values())
