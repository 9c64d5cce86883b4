from crispy_forms.layout import Div, Layout

from calculator.forms import common
from calculator.forms.fields import ChoiceField, RateField, StatementAmountField
from calculator.interest.rules import Compounding, RoundAt


class CompoundInterestForm(common.PeriodForm, common.ConventionsForm):
    principal = StatementAmountField("Principal", missing=common.ENTER_PRINCIPAL, zero=True)
    rate = RateField("Annual rate", common.RATE_HINT, missing=common.ENTER_RATE, zero=True)
    inclusive = common.INCLUSIVE
    compounding = common.compounding_field(Compounding.DAILY)
    round_at = common.round_at_field(RoundAt.END)
    rate_is = ChoiceField("The rate is", {"nominal": "Nominal", "apy": "An APY or AER"})
    deposit = StatementAmountField("Regular deposit", zero=True)
    deposit_every = ChoiceField(
        "At the end of each", {each: each.capitalize() for each in ("month", "week", "day", "year")}
    )

    layout = Layout(
        Div("principal", "rate", "term", "start", "end", "period", css_class="fields"),
        Div("compounding", "rate_is", "deposit", "deposit_every", css_class="fields even"),
    )
    more_options = (
        "term_unit",
        "basis",
        "rate_per",
        "round_at",
        "inclusive",
        *common.ROUNDING_FIELDS,
        *common.REGION_FIELDS,
        "date_order",
    )

    def adapt_fields(self) -> None:
        super().adapt_fields()
        self.fields["principal"].required = "deposit" not in self.data
