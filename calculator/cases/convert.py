"""A rate or a length of time, stated another way."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated

from calculator.cases.base import Case
from calculator.cases.validators import OneOf, PlainNumber, Required
from calculator.interest.conversion import MEASURES, convert
from calculator.working.expression import Step


@dataclass(frozen=True, kw_only=True)
class ConvertCase(Case):
    """`from_` is the site's `from`, which is a keyword in Python."""

    value: Annotated[Fraction, PlainNumber(zero=True), Required("Enter the value to convert.")]
    from_: Annotated[str, OneOf(MEASURES.keys())] = "percent"
    to: Annotated[str, OneOf(MEASURES.keys())] = "decimal"

    @property
    def gives_a_rate(self) -> bool:
        return MEASURES[self.to].is_rate

    def calculate(self) -> Step:
        return convert(self.value, MEASURES[self.from_], MEASURES[self.to])
