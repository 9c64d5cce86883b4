"""/ledger/: interest on a balance that changes."""

from collections.abc import Mapping
from datetime import date
from functools import cached_property
from itertools import chain, islice
from typing import Any, ClassVar, cast

from crispy_forms.layout import Field, Layout

from calculator.calculators.base import Calculator
from calculator.cases.ledger import LedgerCase
from calculator.cases.official import NEWER_RATE
from calculator.forms import common
from calculator.forms.base import OptionGroups
from calculator.forms.editor import EditorKind, EditorRow, EditorWords
from calculator.forms.entry_buttons import (
    AGAIN,
    ENTRY_BUTTONS,
    REPLACED,
    after_missing,
    after_replacing,
    to_add_again,
)
from calculator.forms.fields import AmountField, ChoiceField, DateField
from calculator.forms.layout import entries_editor, row, tiers
from calculator.forms.official import OfficialRateForm
from calculator.forms.series import RateOrMarginField, SeriesForm, series_fold
from calculator.forms.tiers import TiersForm
from calculator.forms.year_start import YearStartField
from calculator.interest.day_counts import COMMON_YEAR
from calculator.interest.entries import Entry
from calculator.interest.rules import Compounding, RoundAt
from calculator.presenters.ledger import present
from calculator.presenters.ledger.situations import SITUATIONS, Situation
from calculator.reading.tables import cautions
from calculator.reading.tables.entries import FileSummary

CHOOSE = "choose"  # A button that changes the situation.
_SITUATION = Field("situation", template="%s/situation.html")
_SAVINGS_LAYOUT = Layout(
    _SITUATION,
    row("principal", "rate"),
    row("rate_is"),
    tiers(),
    series_fold(),
    row("start", "end"),
    entries_editor(),
    row("compounding", "compound_on"),
)
_HOW_OFTEN = {
    "": "Once",
    "monthly": "Monthly",
    "weekly": "Weekly",
    "biweekly": "Every 2 weeks",
    "quarterly": "Quarterly",
    "yearly": "Yearly",
}
_WITHDRAWALS = {
    "principal-first": "The balance",
    "us-rule": "Interest not yet added, first",
    "actuarial": "Interest first, and the rest of it is then added",
}


class LedgerForm(SeriesForm, TiersForm, OfficialRateForm):
    case_class = LedgerCase
    slug = "ledger"
    editor_kind = EditorKind(SITUATIONS[""].entry_names, _HOW_OFTEN)
    presets = (*OfficialRateForm.presets, "situation")

    situation = ChoiceField("This is", {key: each.name for key, each in SITUATIONS.items()})
    principal = AmountField("Starting amount (principal)")
    rate = RateOrMarginField(common.RATE)
    start = DateField("Start date")
    end = DateField("Owed up to", common.OR_TODAY, missing="Enter the date to work it out to.")
    inclusive = common.INCLUSIVE
    method = ChoiceField(
        "Payments go to",
        {
            "us-rule": "Interest first (US Rule)",
            "principal-first": "Principal first (Merchant’s Rule)",
            "actuarial": "Interest first, rest compounds (actuarial)",
        },
    )
    compounding = common.compounding_field(Compounding.NONE)
    compound_on = common.COMPOUND_ON
    rate_is = common.NOMINAL_OR_APY
    round_at = common.round_at_field(RoundAt.ROW)
    year_starts = YearStartField("The tax year starts on", "1 January, if left blank")

    layout = Layout(
        _SITUATION,
        row("principal", "rate"),
        row("start", "end"),
        entries_editor(),
        series_fold(),
        tiers(),
    )
    more_options: ClassVar[OptionGroups] = {
        "Payments and interest": ("method", "compounding", "compound_on", "rate_is"),
        **common.USUAL_OPTIONS,
        "Totals by year": ("year_starts",),
    }

    @classmethod
    def _situation_in(cls, data: Mapping[str, Any]) -> Situation:
        return SITUATIONS[cls.choice_in(data, "situation")]

    @cached_property
    def words(self) -> Situation:
        return self._situation_in(self.data)

    @property
    def editor_words(self) -> EditorWords:
        words = EditorWords(
            self.words.entries_title, self.words.entries_hint, self.words.entry_names
        )
        if self.followed:
            return words._replace(types={**words.types, "rate": NEWER_RATE})
        return words

    @classmethod
    def blank_row_for(cls, typed: Mapping[str, str]) -> EditorRow:
        return EditorRow(type=cls._situation_in(typed).usual_entry)

    @classmethod
    def starting_choices(cls, data: Mapping[str, Any]) -> Mapping[str, str]:
        return cls._situation_in(data).choices

    @classmethod
    def choices_made(cls, data: Mapping[str, Any]) -> dict[str, str]:
        """A new situation brings its choices, in place of any that the visitor had not changed."""
        made = super().choices_made(data)
        if CHOOSE in data:
            made["situation"] = data[CHOOSE]
            old, new = cls.starting_choices(data), cls.starting_choices(made)
            for name in old.keys() | new.keys():
                if cls.choice_in(data, name) == cls.choice_in(old, name):
                    made[name] = new.get(name, "")
        return made

    def adapt_fields(self) -> None:
        super().adapt_fields()
        for name, label in self.words.labels.items():
            self.fields[name].label = label
        if self.words is SITUATIONS["savings"]:
            self.layout, self.is_savings = _SAVINGS_LAYOUT, True
            cast(ChoiceField, self.fields["method"]).options = _WITHDRAWALS

    @property
    def usual_date(self) -> date | None:
        """Within a year, a typed row's day and month can mean only one date."""
        start, end = self.cleaned_data.get("start"), self.cleaned_data.get("end")
        return super().usual_date if start and end and (end - start).days < COMMON_YEAR else None

    def entry_to_add_again(self) -> Entry | None:
        if not self.is_valid():
            return None
        return to_add_again(self.all_entries, self.words.usual_entry, date.today())

    def rewritten(self, pressed: Mapping[str, Any], today: date) -> dict[str, str] | None:
        if ENTRY_BUTTONS.isdisjoint(pressed) or not self.is_valid():
            return super().rewritten(pressed, today)
        moved, end = {}, self.cleaned_data["end"]
        entries = after_missing(self.all_entries, pressed, end)
        if REPLACED in pressed:
            entries = after_replacing(entries)
        if AGAIN in pressed and (again := self.entry_to_add_again()):
            entries.append(again)
            moved = {"end": today.isoformat()} if end < today else {}
        return self.with_entries(entries) | moved

    def clean(self) -> dict[str, Any]:
        super().clean()
        if self.entries_were_read:
            given = dict.fromkeys(self.data) | self.case_values()
            for problem in LedgerCase.missing(given):
                if not self.has_error(str(problem.field)):
                    self.report(problem)
            self.say(
                islice(chain(*map(cautions.not_repeated, (self.row_reading, self.reading))), 1)
            )
        return self.cleaned_data

    def first_day_of(self, summary: FileSummary) -> date:
        first, values = self.reading.entries[0], self.case_values()
        if summary.is_dated or not first.interest or not values.get("rate") or self.errors:
            return summary.start
        start = LedgerCase.start_before(first, summary.opening, values)
        if start < summary.start:
            self.notes.append(
                "The start date is worked back from the first payment’s interest, at this rate."
            )
        return min(start, summary.start)


def _example(today: date) -> dict[str, str]:
    year = today.year - 1
    entries = (
        f"{year}-04-01,payment,1500.00",
        f"{year}-07-15,advance,2000.00",
        f"{year}-11-01,payment,3000.00",
    )
    return {
        "principal": "10000",
        "rate": "6%",
        "start": f"{year}-01-15",
        "end": today.isoformat(),
        "entries": "\n".join(entries),
    }


CALCULATOR = Calculator(
    slug=LedgerForm.slug,
    name="Ledger",
    title="Interest ledger",
    summary="A loan or a savings account, with its payments, fees and rate changes.",
    document_title="Statement of account",
    form=LedgerForm,
    present=present,
    example=_example,
    widget_height=1450,
)
