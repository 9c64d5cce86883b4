"""Single fields and labels that calculators share, so that each has one name and one meaning."""

from calculator import locales
from calculator.forms.base import OptionGroups
from calculator.forms.fields import ChoiceField, SwitchField
from calculator.interest.day_counts import SINGLE_PERIOD_DAY_COUNTS
from calculator.interest.rules import Compounding, RoundAt

AMOUNT = "Amount (principal)"
RATE = "Interest rate"
OR_TODAY = "Today, if left blank"
_LISTED_FIRST = ("USD", "GBP", "EUR", "CAD", "AUD", "INR")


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
