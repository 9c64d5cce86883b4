"""The ledger's buttons. Each gives the fields that the form is then read from."""

from contextlib import suppress
from datetime import date

from calculator.calculators.ledger.form import LedgerForm, situation_fields
from calculator.forms.base import Request
from calculator.forms.entries import source_of, with_entries
from calculator.forms.official import OFFICIAL_RATE_BUTTONS
from calculator.interest.entries import Entry
from calculator.interest.period import ONE_DAY
from calculator.interest.posting import PAYMENTS, Event
from calculator.interest.repeats import Schedule, overlap, schedule
from calculator.links import Fields
from calculator.presenters.ledger.notes import REPLACED
from calculator.problems import Refusal


def _choose_situation(data: Request) -> Fields:
    return situation_fields(data, data["choose"])


def _schedule(form: LedgerForm) -> Schedule:
    with suppress(Refusal):
        return schedule(source_of(form).entries, form.cleaned_data["end"])
    return Schedule([], [])


def _miss(form: LedgerForm, key: str, today: date) -> Fields:
    """A key that names no payment, as one from an earlier answer may, changes nothing."""
    missed = [
        Entry(due.day, Event.MISSED, due.entry.amount)
        for due in _schedule(form).occurrences
        if due.entry.repeat and due.entry.event in PAYMENTS and due.key == key
    ]
    return with_entries(form, [*source_of(form).entries, *missed[:1]])


def _unmiss(form: LedgerForm, key: str, today: date) -> Fields:
    named = [by.position for due, by in _schedule(form).missed if due.key == key]
    kept = (each for each in source_of(form).entries if each.position not in named[:1])
    return with_entries(form, kept)


def _end_the_replaced_payment(form: LedgerForm, value: str, today: date) -> Fields:
    entries = source_of(form).entries
    if pair := overlap(entries):
        old, new = pair
        ended = old._replace(until=new.day - ONE_DAY)
        entries = [ended if each.position == old.position else each for each in entries]
    return with_entries(form, entries)


def _add_again(form: LedgerForm, value: str, today: date) -> Fields:
    if (again := form.entry_to_add_again(today)) is None:
        return form.link_fields()
    moved = {"end": today.isoformat()} if form.cleaned_data["end"] < today else {}
    return with_entries(form, [*source_of(form).entries, again]) | moved


BUTTONS = {"choose": _choose_situation}
ENTRY_BUTTONS = {
    "miss": _miss,
    "unmiss": _unmiss,
    "again": _add_again,
    REPLACED: _end_the_replaced_payment,
    **OFFICIAL_RATE_BUTTONS,
}
