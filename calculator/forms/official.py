"""Confirming that an official rate still holds, on a form whose rate follows a table."""

from datetime import date

from calculator.answers.answer import Offer
from calculator.answers.official import UNCHANGED
from calculator.forms.base import CaseForm, FieldGroup
from calculator.forms.entries import source_of, with_entries
from calculator.forms.fields import Field
from calculator.interest.accrual import ZERO
from calculator.interest.entries import Entry
from calculator.interest.linked_rate import LinkedRate, rates_among
from calculator.interest.posting import Event
from calculator.links import Fields
from calculator.problems import Refusal

_CONFIRMED, _REMOVE = "rate_confirmed", "remove_rates"
_NOTE = "Official rate, unchanged"
_LEFT_BEHIND = "A row gives an official rate, which now counts as the whole rate. Remove it."


class MarkField(Field):
    takes = "on, or blank."

    def read(self, text: str) -> str:
        if text != "on":
            raise Refusal("Clear this, or set it to “on”.")
        return text


class ConfirmedRateGroup(FieldGroup):
    """Remembers that rows of type `rate` are official rates. It comes after the entries.

    Without their table those rows would pass for whole rates, margin included.
    """

    fields = {_CONFIRMED: MarkField("The rate rows are official rates")}

    def clean(self, form: CaseForm) -> None:
        if _CONFIRMED in form.cleaned_data and _has_rate_rows(form) and not form.followed:
            remove = Offer("Remove the rate rows", _REMOVE, "1", redraws=True)
            form.warn(_LEFT_BEHIND, [remove, Offer("They are whole rates", _CONFIRMED, "")])

    def for_link(self, form: CaseForm, fields: dict[str, str]) -> dict[str, str]:
        """The mark leaves the link with the last of the rows."""
        if not _has_rate_rows(form):
            fields.pop(_CONFIRMED, None)
        return fields


def _has_rate_rows(form: CaseForm) -> bool:
    return any(each.event is Event.RATE for each in source_of(form).entries)


def _confirm_unchanged(form: CaseForm, value: str, today: date) -> Fields:
    """A button that adds the rows to carry the last known rate on to the end, or to today."""
    if not form.followed:
        return {}
    entries = source_of(form).entries
    linked = LinkedRate(form.followed, ZERO, supplied=rates_among(entries))
    carried = linked.carried_on(min(form.cleaned_data["end"], today))
    added = [Entry(day, Event.RATE, rate, _NOTE) for day, rate in carried]
    return with_entries(form, [*entries, *added]) | {_CONFIRMED: "on"}


def _remove_rate_rows(form: CaseForm, value: str, today: date) -> Fields:
    kept = (each for each in source_of(form).entries if each.event is not Event.RATE)
    return with_entries(form, kept) | {_CONFIRMED: ""}


CONFIRMED_RATE = ConfirmedRateGroup()
OFFICIAL_RATE_BUTTONS = {UNCHANGED: _confirm_unchanged, _REMOVE: _remove_rate_rows}
