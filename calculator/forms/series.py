"""A rate that follows an official one, as in “2% over Bank Rate”."""

from typing import Any

from calculator import official_rates
from calculator.answers.answer import Offer
from calculator.cases.ledger import NO_TIERS_WITH_A_SERIES, SERIES_NAMES
from calculator.forms.common import ConventionsForm
from calculator.forms.fields import ChoiceField, MarginField, RateField
from calculator.forms.layout import Fold, row
from calculator.interest.series import Series
from calculator.reading.rates import split_margin


class RateOrMarginField(RateField):
    def choices_said(self, text: str) -> dict[str, str]:
        if said := split_margin(text):
            return {"series": said.series, "margin": said.margin}
        return super().choices_said(text)


def series_fold() -> Fold:
    return Fold("The rate follows a base rate", "follows", [row("series", "margin")])


class SeriesForm(ConventionsForm):
    series = ChoiceField("It follows", {"": "Nothing", **SERIES_NAMES})
    margin = MarginField("Margin", "Added to it. Put a minus sign if it is taken off")

    @property
    def followed(self) -> Series | None:
        return official_rates.tables().get(self.valid_choice("series"))

    def set_aside(self) -> set[str]:
        unused = {"rate_per", "rate_is"} if self.followed else {"margin"}
        return super().set_aside() | unused

    def adapt_fields(self) -> None:
        super().adapt_fields()
        # Not among those set aside, whose words are not looked at.
        if self.followed:
            self.field("rate").is_set_aside = True
            self.field("rate").help_text = f"It follows {self.followed.short_name}"

    def clean(self) -> dict[str, Any]:
        rate = self.data.get("rate", "")
        if self.followed and "tiers" in self.data:
            self.add_error("series", NO_TIERS_WITH_A_SERIES)
        elif (
            self.followed
            and "series" not in self.said
            and rate not in ("", self.data.get("margin"))
        ):
            text = f"The rate follows {self.followed.short_name}, so the one typed is not used."
            offers = [
                Offer("It is the margin", "margin", rate),
                Offer("Use it alone", "series", ""),
            ]
            self.warnings.append((text, offers))
        elif "margin" in self.data and not self.followed:
            self.warnings.append(("The margin is not used until you choose a base rate.", []))
        return super().clean()
