"""A claim's fields. Their labels and their defaults come with the law."""

from fractions import Fraction
from typing import ClassVar

from calculator.forms import common
from calculator.forms.base import OptionGroups
from calculator.forms.fields import (
    AmountField,
    ChoiceField,
    DateField,
    MarginField,
    NameField,
    NumberField,
    RateField,
)
from calculator.interest.rules import RoundAt
from calculator.laws import LAWS
from calculator.laws.law import Subject
from calculator.problems import Refusal
from calculator.reading.rates import split_margin


class WholeRateField(RateField):
    def read(self, text: str) -> Fraction:
        if split_margin(text):
            raise Refusal("For that, choose an “Agreed margin” under “Where and what”.")
        return super().read(text)


class ClaimFields(common.ConventionsForm):
    law = ChoiceField("Where and what", {"": "Choose…"} | {k: law.name for k, law in LAWS.items()})
    # Until a law is chosen, it says whose words the form has.
    situation = ChoiceField("It is about", dict.fromkeys(Subject, ""))
    principal = AmountField("")
    start = DateField("")
    debt = NameField("", "Optional")
    end = DateField("Interest up to", common.OR_TODAY, missing="Enter the date of the claim.")
    rate = WholeRateField(common.RATE)
    margin = MarginField("Margin")
    days_to_pay = NumberField("Days allowed to pay", "They are added to each date")
    counting = ChoiceField(
        "Days that earn interest",
        {
            "after": "From the day after, through the last day",
            "from": "From the date itself, not the last day",
            "both": "The date itself and the last day",
        },
    )
    compounding = ChoiceField(
        "Interest joins the debt",
        {
            "none": "Never (simple interest)",
            "daily": "Daily",
            "30-days": "Every 30 days",
            "monthly": "Monthly",
            "quarterly": "Quarterly",
            "yearly": "Yearly",
        },
    )
    method = ChoiceField(
        "A payment clears",
        {
            "principal-first": "The debt first",
            "us-rule": "Interest first",
            "actuarial": "Interest first, and the rest compounds",
        },
    )
    fixed_sums = ChoiceField("The law’s fixed sums", {"on": "Claim them", "off": "Leave them out"})
    round_at = common.round_at_field(RoundAt.ROW)

    more_options: ClassVar[OptionGroups] = {
        "Counting days": ("counting", "basis"),
        "Payments and interest": ("method", "compounding", "fixed_sums"),
        **common.ROUNDING_OPTIONS,
        "Numbers and dates": ("currency", "locale", "date_order"),
    }
