"""Simple interest on one balance, solved for any of the formula's terms."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import Annotated

from calculator.cases.base import ENTER_PRINCIPAL, ENTER_RATE, ConventionsCase, Given
from calculator.cases.period import PeriodCase
from calculator.cases.validators import Money, OneOf, Rate
from calculator.interest import simple
from calculator.interest.day_counts import ACT_365, SINGLE_PERIOD_DAY_COUNTS, DayCount
from calculator.interest.period import Period
from calculator.interest.simple import Solution
from calculator.problems import Problem, missing

_NEEDED = {
    "principal": ENTER_PRINCIPAL,
    "rate": ENTER_RATE,
    "interest": "Enter the interest that was earned or charged.",
}


class Unknown(StrEnum):
    INTEREST = "interest"
    RATE = "rate"
    PRINCIPAL = "principal"
    TERM = "term"


@dataclass(frozen=True, kw_only=True)
class DailyInterestCase(PeriodCase, ConventionsCase):
    solve: Unknown = Unknown.INTEREST
    principal: Annotated[Fraction | None, Money(any_decimals=True)] = None
    rate: Annotated[Fraction | None, Rate()] = None
    interest: Annotated[Fraction | None, Money(any_decimals=True)] = None
    basis: Annotated[DayCount, OneOf(SINGLE_PERIOD_DAY_COUNTS)] = ACT_365
    inclusive: bool = False

    @classmethod
    def period_kind(cls, given: Given) -> str:
        return "term" if given.get("solve") == Unknown.TERM else super().period_kind(given)

    @classmethod
    def unused(cls, given: Given) -> set[str]:
        unknown = str(given.get("solve") or Unknown.INTEREST)
        return super().unused(given) | ({"term", "term_unit"} if unknown == "term" else {unknown})

    @classmethod
    def missing(cls, given: Given) -> Iterator[Problem]:
        yield from super().missing(given)
        for name in _NEEDED:
            if name not in given and name not in cls.unused(given):
                yield missing(name, _NEEDED[name])

    @cached_property
    def time(self) -> Period | None:
        """The period, unless it is the unknown."""
        if self.solve is Unknown.TERM:
            return None
        return self._period_under(self.basis, inclusive=self.inclusive)

    def check(self) -> None:
        _ = self.time, self.rules

    def calculate(self) -> Solution:
        known = (self.principal, self.rate, self.interest)
        (principal, rate, interest), rules = (each or Fraction(0) for each in known), self.rules
        if self.time is None:
            return simple.solve_term(
                principal, rate, interest, self.basis, rules, self.start, self.inclusive
            )
        if self.solve is Unknown.PRINCIPAL:
            return simple.solve_principal(interest, rate, self.time, rules)
        if self.solve is Unknown.RATE:
            return simple.solve_rate(principal, interest, self.time, rules)
        return simple.solve_interest(principal, rate, self.time, rules)
