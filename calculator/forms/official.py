"""Confirming that an official rate still holds, on a form whose rate follows a table."""

from datetime import date

from calculator.forms.base import CaseForm, FieldGroup
from calculator.forms.entries import source_of, with_entries
from calculator.forms.fields import DateField
from calculator.interest.accrual import ZERO
from calculator.interest.entries import Entry
from calculator.interest.linked_rate import LinkedRate, rates_among
from calculator.interest.posting import Event
from calculator.links import Fields

_NOTE = "Official rate, unchanged"
_LEFT_BEHIND = "A row gives an official rate, which now counts as the whole rate. Remove it."


class ConfirmedRateGroup(FieldGroup):
    """Remembers the date of the last row that confirmed an official rate.

    Without its table that row would pass for the whole rate, margin included.
    """

    fields = {"rate_confirmed": DateField("Official rate confirmed to")}

    def clean(self, form: CaseForm) -> None:
        if not form.followed and confirmed_day(form):
            form.warn(_LEFT_BEHIND)

    def for_link(self, form: CaseForm, fields: dict[str, str]) -> dict[str, str]:
        """The date leaves the link with its row."""
        if not confirmed_day(form):
            fields.pop("rate_confirmed", None)
        return fields


CONFIRMED_RATE = ConfirmedRateGroup()


def confirmed_day(form: CaseForm) -> date | None:
    day: date | None = form.cleaned_data.get("rate_confirmed")
    rows = (each for each in source_of(form).entries if each.event is Event.RATE)
    return day if day and any(each.day == day for each in rows) else None


def confirm_unchanged(form: CaseForm, value: str, today: date) -> Fields:
    """A button that adds the rows to carry the last known rate on to the end, or to today."""
    if not form.followed:
        return {}
    entries = source_of(form).entries
    linked = LinkedRate(form.followed, ZERO, supplied=rates_among(entries))
    carried = linked.carried_on(min(form.cleaned_data["end"], today))
    added = [Entry(day, Event.RATE, rate, _NOTE) for day, rate in carried]
    confirmed = {"rate_confirmed": added[-1].day.isoformat()} if added else {}
    return with_entries(form, [*entries, *added]) | confirmed
