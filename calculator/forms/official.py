"""Confirming that an official rate still holds, on a form whose rate follows a table."""

from datetime import date

from calculator.forms.base import CaseForm
from calculator.forms.entries import source_of, with_entries
from calculator.interest.accrual import ZERO
from calculator.interest.entries import Entry
from calculator.interest.linked_rate import LinkedRate, rates_among
from calculator.interest.posting import Event
from calculator.interest.series import Series
from calculator.links import Fields

_CHECKED = "Official rate, unchanged"


def confirm_unchanged(form: CaseForm, followed: Series | None, today: date) -> Fields:
    """Adds the rows that carry the last known rate on to the form's end, or to today."""
    if not followed:
        return {}
    entries = source_of(form).entries
    linked = LinkedRate(followed, ZERO, supplied=rates_among(entries))
    carried = linked.carried_on(min(form.cleaned_data["end"], today))
    added = (Entry(day, Event.RATE, rate, _CHECKED) for day, rate in carried)
    return with_entries(form, [*entries, *added])


def warn_of_rate_left_behind(form: CaseForm, followed: Series | None) -> None:
    if not followed and any(each.note == _CHECKED for each in source_of(form).entries):
        form.warn("A row gives an official rate, which now counts as the whole rate. Remove it.")
