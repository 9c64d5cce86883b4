"""/compound-interest/: interest on interest, with regular deposits."""

from datetime import date

from crispy_forms.layout import Layout

from calculator import api
from calculator.calculators.base import Calculator
from calculator.cases.compound_interest import DEPOSIT_INTERVALS, CompoundInterestCase
from calculator.forms import common
from calculator.forms.base import CaseForm, Request
from calculator.forms.fields import AmountField, ChoiceField
from calculator.forms.groups import CONVENTIONS, PERIOD, RATED
from calculator.forms.layout import period, row, tiers
from calculator.forms.tiers import TIERS
from calculator.interest.rules import Compounding, RoundAt
from calculator.links import Fields


class CompoundInterestForm(CaseForm):
    case_class = CompoundInterestCase
    groups = (*RATED, PERIOD, CONVENTIONS, TIERS)
    principal = AmountField("Starting amount (principal)")
    inclusive = common.INCLUSIVE
    compounding = common.compounding_field(Compounding.DAILY)
    round_at = common.round_at_field(RoundAt.END)
    compound_on = common.COMPOUND_ON
    rate_is = common.NOMINAL_OR_APY
    deposit = AmountField("Regular deposit", "Optional; made at the end of each period")
    deposit_every = ChoiceField(
        "How often it is deposited",
        {each: f"a {each}" for each in DEPOSIT_INTERVALS},
    )

    units = {**CaseForm.units, "deposit": "deposit_every"}
    layout = Layout(
        row("principal", "rate"),
        tiers(),
        period(),
        row("deposit"),
        row("compounding", "rate_is"),
        row("compound_on"),
    )
    more_options = common.USUAL_OPTIONS

    @classmethod
    def starting_choices(cls, data: Request) -> Fields:
        return {"term_unit": "years"}

    @classmethod
    def suggestions(cls, data: Request, today: date) -> Fields:
        """Deposits and monthly interest fall on calendar days, so a length has to begin on one."""
        has_length = data.get("term") and data.get("period") != "dates"
        compounding = Compounding(cls.choice_in(data, "compounding", Compounding.DAILY))
        needs_dates = data.get("deposit") or compounding.months
        return {"start": today.isoformat()} if has_length and needs_dates else {}


CALCULATOR = Calculator(
    slug="compound-interest",
    name="Compound interest",
    title="Daily compound interest calculator",
    summary="Savings compounded daily, monthly, quarterly or yearly, with regular deposits.",
    document_title="Calculation of compound interest",
    form=CompoundInterestForm,
    result=api.CompoundInterest,
    example=lambda today: {"principal": "10000", "rate": "5%", "term": "10", "term_unit": "years"},
    widget_height=1200,
)
