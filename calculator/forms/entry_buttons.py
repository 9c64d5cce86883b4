"""Buttons that change a ledger's entries in one tap."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date
from typing import Any

from calculator.interest.entries import Entry, in_order
from calculator.interest.period import ONE_DAY
from calculator.interest.posting import PAYMENTS, Event
from calculator.interest.repeats import overlap, schedule
from calculator.problems import Refusal

MISS, UNMISS, AGAIN, REPLACED = "miss", "unmiss", "again", "replaced"
ENTRY_BUTTONS = {MISS, UNMISS, AGAIN, REPLACED}


def to_add_again(entries: Sequence[Entry], event: Event, today: date) -> Entry | None:
    """The latest entry of that type, dated today, unless one that repeats already covers it."""
    alike = in_order([entry for entry in entries if entry.event is event])
    is_covered = any(entry.repeat and (entry.until or today) >= today for entry in alike)
    if not alike or is_covered or alike[-1].day >= today:
        return None
    return Entry(today, event, alike[-1].amount)


def after_replacing(entries: Sequence[Entry]) -> list[Entry]:
    if not (pair := overlap(entries)):
        return list(entries)
    old, new = pair
    return [
        each._replace(until=new.day - ONE_DAY) if each.position == old.position else each
        for each in entries
    ]


def after_missing(entries: Sequence[Entry], pressed: Mapping[str, Any], end: date) -> list[Entry]:
    """A button that names no payment, as one from an earlier answer may, changes nothing."""
    with suppress(Refusal):
        occurrences, missed = schedule(entries, end)
        for payment, cancelled_by in missed:
            if payment.key == pressed.get(UNMISS):
                return [entry for entry in entries if entry.position != cancelled_by.position]
        for due in occurrences:
            day, entry = due
            if entry.repeat and entry.event in PAYMENTS and due.key == pressed.get(MISS):
                return [*entries, Entry(day, Event.MISSED, entry.amount)]
    return list(entries)
