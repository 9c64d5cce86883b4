"""What is added to an official rate."""

from fractions import Fraction

from calculator.forms.fields import SecondRateField
from calculator.problems import Refusal
from calculator.reading.characters import fold
from calculator.reading.rates import split_words


class MarginField(SecondRateField):
    """It can be below zero, and is always for a year."""

    def __init__(self, hint: str = "") -> None:
        super().__init__("Margin", hint, zero=True)
        self.inputmode = "text"  # A phone's number pad has no minus.

    def read(self, text: str) -> Fraction:
        size = fold(text).removeprefix("-")
        figure, per, kind = split_words(size)
        if per not in ("", "year") or kind == "apy":
            raise Refusal("Give the margin in percentage points a year, like 2%.")
        margin = super().read(size)
        self.note_if_bare(figure, margin, "The margin")
        return margin if size == fold(text) else -margin

    def for_link(self, text: str, value: Fraction) -> str:
        return self.as_text(value)

    def for_form(self, text: str, value: Fraction) -> str:
        return text if self.context.rate_as == self.bare_as else self.as_text(value)
