from functools import cached_property

from crispy_forms.layout import Div, Layout

from calculator.forms import common
from calculator.forms.fields import AmountField, ChoiceField


class DailyInterestForm(common.PeriodForm, common.ConventionsForm):
    has_converter = True

    solve = ChoiceField(
        "Solve for",
        {"interest": "Interest", "principal": "Principal", "rate": "Rate", "term": "Term"},
    )
    principal = AmountField("Principal", missing=common.ENTER_PRINCIPAL)
    interest = AmountField("Interest", missing="Enter the interest that was earned or charged.")
    inclusive = common.INCLUSIVE

    layout = Layout(
        Div("principal", "interest", "rate", "term", "start", "end", "period", css_class="fields")
    )
    more_options = (
        "solve",
        "basis",
        "term_unit",
        "rate_per",
        "inclusive",
        *common.ROUNDING_FIELDS,
        *common.REGION_FIELDS,
        "date_order",
    )
    quick_layout = Layout(Div("principal", "rate", "term", css_class="fields"))

    @cached_property
    def unknown(self) -> str:
        return self.valid_choice("solve", "interest")

    @cached_property
    def period_kind(self) -> str:
        return "term" if self.unknown == "term" else super().period_kind

    def set_aside(self) -> set[str]:
        unused = {"term", "term_unit"} if self.unknown == "term" else {self.unknown}
        return super().set_aside() | unused
