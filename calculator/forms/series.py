"""A rate that follows an official one, as in “2% over Bank Rate”."""

from calculator.answers.answer import Offer
from calculator.cases.ledger import NO_TIERS_WITH_A_SERIES, SERIES_NAMES
from calculator.forms.base import CaseForm, FieldGroup
from calculator.forms.common import RATE
from calculator.forms.fields import ChoiceField, MarginField, RateField
from calculator.forms.layout import Fold, row
from calculator.problems import Problem
from calculator.reading.rates import split_margin


class RateOrMarginField(RateField):
    """A rate, or words such as “base + 2%”, which choose a series and a margin."""

    speaks_when_set_aside = True

    def choices_said(self, text: str) -> dict[str, str]:
        if said := split_margin(text):
            return {"series": said.series, "margin": said.margin}
        return super().choices_said(text)


def series_fold() -> Fold:
    return Fold("The rate follows a base rate", "follows", [row("series", "margin")])


class SeriesGroup(FieldGroup):
    fields = {
        "rate": RateOrMarginField(RATE),
        "series": ChoiceField("It follows", {"": "Nothing", **SERIES_NAMES}),
        "margin": MarginField("Margin", "Added to it. Put a minus sign if it is taken off"),
    }

    def adapt(self, form: CaseForm) -> None:
        if series := form.followed:
            form.field("rate").help_text = f"It follows {series.short_name}"

    def clean(self, form: CaseForm) -> None:
        series, rate = form.followed, form.data.get("rate", "")
        is_another_rate = "series" not in form.typed.said and rate not in (
            "",
            form.data.get("margin"),
        )
        if series and "tiers" in form.data:
            form.report(Problem(NO_TIERS_WITH_A_SERIES, "series"))
        elif series and is_another_rate:
            text = f"The rate follows {series.short_name}, so the one typed is not used."
            offers = [
                Offer("It is the margin", "margin", rate),
                Offer("Use it alone", "series", ""),
            ]
            form.warn(text, offers)
        elif "margin" in form.data and not series:
            form.warn("The margin is not used until you choose a base rate.")


SERIES = SeriesGroup()
