"""A form whose rate can come from an official table, which its rows can extend."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from calculator import official_rates
from calculator.answers.official import UNCHANGED
from calculator.forms.entries import EntriesForm
from calculator.interest.accrual import ZERO
from calculator.interest.entries import Entry
from calculator.interest.linked_rate import LinkedRate, rates_among
from calculator.interest.posting import Event
from calculator.interest.series import Series

_CHECKED = "Official rate, unchanged"


class OfficialRateForm(EntriesForm):
    may_follow_today = ("end",)

    @property
    def followed(self) -> Series | None:
        raise NotImplementedError

    @classmethod
    def suggestions(cls, data: Mapping[str, Any], today: date) -> dict[str, str]:
        return {"end": today.isoformat()}

    def clean(self) -> dict[str, Any]:
        super().clean()
        if not self.followed and any(each.note == _CHECKED for each in self.all_entries):
            text = "A row gives an official rate, which now counts as the whole rate. Remove it."
            self.warnings.append((text, []))
        return self.cleaned_data

    def case_values(self) -> dict[str, Any]:
        return super().case_values() | {"tables": official_rates.tables()}

    def rewritten(self, pressed: Mapping[str, Any], today: date) -> dict[str, str] | None:
        if UNCHANGED not in pressed or not self.is_valid() or not self.followed:
            return super().rewritten(pressed, today)
        linked = LinkedRate(self.followed, ZERO, supplied=rates_among(self.all_entries))
        carried = linked.carried_on(min(self.cleaned_data["end"], today))
        added = (Entry(day, Event.RATE, rate, _CHECKED) for day, rate in carried)
        return self.with_entries([*self.all_entries, *added])
