"""The fields that calculators share, so that each has one name and one meaning."""

from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.forms import RadioSelect

from calculator import locales
from calculator.forms.base import OptionGroups, ReadingForm
from calculator.forms.fields import (
    ChoiceField,
    DateField,
    NameField,
    RateField,
    SwitchField,
    TermField,
)
from calculator.interest.day_counts import DAY_COUNTS, SINGLE_PERIOD_DAY_COUNTS
from calculator.interest.period import Unit
from calculator.interest.rules import (
    DAILY_RATE_ROUNDINGS,
    PER_DIEM_ROUNDINGS,
    Compounding,
    RatePer,
    RoundAt,
)
from calculator.problems import Refusal
from calculator.reading.rates import TypedRate, scan_rate, split_words
from calculator.working.rounding import Rounding

AMOUNT = "Amount (principal)"
RATE = "Interest rate"
OR_TODAY = "Today, if left blank"
ENTER_PRINCIPAL = "Enter the amount that earns interest."
ENTER_RATE = "Enter the rate, like 5%."
ENTER_START = "Enter the start date."
ENTER_END = "Enter the end date."
_LISTED_FIRST = ("USD", "GBP", "EUR", "CAD", "AUD", "INR")
_CANNOT_TAKE_A_YIELD = (
    "This calculator cannot take an AER or APY, which includes compounding. "
    "Enter the rate before compounding, or use the compound interest calculator."
)


class BasisField(ChoiceField):
    """For a balance that changes."""

    def read(self, text: str) -> str:
        if SINGLE_PERIOD_BASIS.match(text) and not self.match(text):
            raise Refusal(
                "That day count is for a single period, as in the payoff calculator. "
                "For a twelfth of a year each month here, choose 30/360 US."
            )
        return super().read(text)


def _early_rounding(label: str, roundings: dict[str, Rounding]) -> ChoiceField:
    names = {key: str(rounding).capitalize() for key, rounding in roundings.items()}
    return ChoiceField(label, {"": "No", **names})


def compounding_field(default: Compounding) -> ChoiceField:
    names = {each.value: each.value.capitalize() for each in Compounding}
    return ChoiceField("Compounding", names | {"none": "None (simple interest)"}, default=default)


def round_at_field(default: RoundAt) -> ChoiceField:
    names = {
        "row": "On each row",
        "end": "Once, at the end",
        "day": "Each day",
    }
    return ChoiceField("When interest is rounded", names, default=default)


def _currency_names() -> dict[str, str]:
    """The wide space keeps the name out of sight until the list is opened."""
    names = locales.currencies()
    return {code: f"{code}\u2003\u2003{names[code]}" for code in (*_LISTED_FIRST, *names)}


CURRENCY_NAMES = _currency_names()
BASIS_NAMES = {key: basis.name for key, basis in SINGLE_PERIOD_DAY_COUNTS.items()}
SINGLE_PERIOD_BASIS = ChoiceField("Day count", BASIS_NAMES)
COMPOUND_ON = ChoiceField(
    "Interest is added",
    {
        "anniversary": "Counting from the start date",
        "first-day": "On the 1st, by the calendar",
        "last-day": "On the last day, by the calendar",
    },
)
NOMINAL_OR_APY = ChoiceField("The rate is", {"nominal": "Nominal (gross)", "apy": "APY or AER"})
INCLUSIVE = SwitchField("Count the end date too")
DAY_OPTIONS: OptionGroups = {"Counting days": ("basis", "inclusive")}
ROUNDING_OPTIONS: OptionGroups = {
    "Rounding": ("rounding", "round_at", "round_per_diem", "round_daily_rate")
}
REGION_OPTIONS: OptionGroups = {"Numbers and dates": ("locale", "date_order")}
USUAL_OPTIONS = DAY_OPTIONS | ROUNDING_OPTIONS | REGION_OPTIONS


class LocaleForm(ReadingForm):
    locale = ChoiceField("Region", {"": "Not set", **locales.LOCALES})
    creditor = NameField("Who is owed (creditor)")
    debtor = NameField("Who owes (debtor)")
    title = NameField("Title")
    reference = NameField("Reference")


class DatedForm(LocaleForm):
    date_order = ChoiceField(
        "Order in dates", {"": "Work it out", "dmy": "Day first", "mdy": "Month first"}
    )


class RateForm(DatedForm):
    rate = RateField(RATE, missing=ENTER_RATE)
    rate_per = ChoiceField("The rate is for", {per.value: f"a {per}" for per in RatePer})
    rate_as = ChoiceField("A bare rate is", dict.fromkeys(("", "percent", "decimal"), ""))
    currency = ChoiceField(
        "Currency",
        CURRENCY_NAMES,
        default=locales.DEFAULT_CURRENCY,
    )

    units: ClassVar[dict[str, str]] = {"principal": "currency", "rate": "rate_per"}

    def clean_rate(self) -> Fraction | None:
        rate: Fraction | None = self.cleaned_data["rate"]
        if rate is not None and self.has_a_yield_it_cannot_take:
            raise ValidationError(_CANNOT_TAKE_A_YIELD, code="invalid")
        return rate

    @property
    def has_a_yield_it_cannot_take(self) -> bool:
        with suppress(Refusal):
            kind = split_words(self.data.get("rate", "")).kind
            return kind == "apy" and "rate_is" not in self.fields
        return False

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.bare_decimal_rate:
            rate, per = self.writer.percent(data["rate"]), self.valid_choice("rate_per", "year")
            figure = split_words(self.data["rate"]).figure
            self.notes.insert(0, f"{figure} was read as {rate} a {per}.")
        return data

    @property
    def bare_decimal_rate(self) -> TypedRate | None:
        """The rate, if it was typed in the way that has a second plausible reading."""
        if "rate" not in self.cleaned_data or self.context.rate_as:
            return None
        typed = scan_rate(split_words(self.data["rate"]).figure)
        return typed if typed.is_bare_decimal else None


class ConventionsForm(RateForm):
    basis: ChoiceField = BasisField("Day count", {key: BASIS_NAMES[key] for key in DAY_COUNTS})
    rounding = ChoiceField(
        "Round the interest",
        {
            "half-up": "To nearest, halves up",
            "half-even": "To nearest, halves to even",
            "up": "Up",
            "down": "Down",
        },
    )
    round_per_diem = _early_rounding("Round a day’s interest first", PER_DIEM_ROUNDINGS)
    round_daily_rate = _early_rounding("Round the daily rate first", DAILY_RATE_ROUNDINGS)


class PeriodForm(RateForm):
    """A period given as a term, as two dates, or as a start and a term."""

    period = ChoiceField(
        "Time", {"term": "Length", "dates": "Dates"}, default="", widget=RadioSelect
    )
    term = TermField("Length of time", missing="Enter how long the interest runs.")
    term_unit = ChoiceField("The time is in", {unit.value: unit.value for unit in Unit})
    start = DateField("Start date", missing=ENTER_START)
    end = DateField("End date", missing=ENTER_END)

    units: ClassVar[dict[str, str]] = RateForm.units | {"term": "term_unit"}

    @cached_property
    def period_kind(self) -> str:
        """`term` or `dates`; empty when both are filled in and neither is chosen."""
        if chosen := self.valid_choice("period"):
            return chosen
        if "term" in self.data:
            return "" if "end" in self.data else "term"
        return "dates" if "end" in self.data or "start" in self.data else "term"

    def set_aside(self) -> set[str]:
        unused = {"term": {"end"}, "dates": {"term", "term_unit"}}.get(self.period_kind, set())
        return super().set_aside() | unused

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.initial = {"period": self.period_kind}
        self.fields["start"].required = self.fields["end"].required = self.period_kind != "term"
        self.fields["start"].help_text = "Optional" if self.period_kind == "term" else ""

    def link_fields(self) -> dict[str, str]:
        fields = super().link_fields()
        if not self.errors:
            fields.pop("period", None)  # The side that was set aside is not in the link.
            if "end" in fields:  # A term beside it has been found to agree.
                fields = {
                    name: text for name, text in fields.items() if not name.startswith("term")
                }
        return fields
