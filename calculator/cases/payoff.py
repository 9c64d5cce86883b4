"""What clears a loan on the day that the money arrives."""

from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Annotated

from calculator.cases.base import ENTER_RATE, ConventionsCase
from calculator.cases.validators import Money, OneOf, Rate, Required
from calculator.interest import simple
from calculator.interest.day_counts import ACT_365, SINGLE_PERIOD_DAY_COUNTS, DayCount
from calculator.interest.period import Dates
from calculator.interest.simple import Solution
from calculator.problems import Refusal
from calculator.working.expression import Step

_ARRIVES_TOO_EARLY = (
    "This is before the date that interest is paid to. If you have paid ahead, "
    "use the balance and the date from the payment before."
)


@dataclass(frozen=True)
class Quote:
    solution: Solution
    payoff: Step


@dataclass(frozen=True, kw_only=True)
class PayoffCase(ConventionsCase):
    principal: Annotated[Fraction, Money(), Required("Enter the principal that is still owed.")]
    rate: Annotated[Fraction, Rate(zero=True), Required(ENTER_RATE)]
    start: Annotated[date, Required("Enter the date that interest is paid to.")]
    end: Annotated[date, Required("Enter the date that the money arrives.")]
    fees: Annotated[Fraction, Money(zero=True)] = Fraction(0)
    basis: Annotated[DayCount, OneOf(SINGLE_PERIOD_DAY_COUNTS)] = ACT_365
    inclusive: bool = False

    @cached_property
    def time(self) -> Dates:
        return Dates(self.basis, self.start, self.end, self.inclusive)

    def check(self) -> None:
        if self.end < self.start:
            raise Refusal(_ARRIVES_TOO_EARLY, "end")
        _ = self.time, self.rules

    def calculate(self) -> Quote:
        return self.quote_on(self.end)

    def quote_on(self, day: date) -> Quote:
        """The quote if the money arrives on this day. One before the start is refused."""
        time = replace(self.time, end=day)
        solution = simple.solve_interest(self.principal, self.rate, time, self.rules)
        owed = solution.principal + solution.interest
        if self.fees:
            owed += self.rules.money("F", "Fees", self.fees, "fees")
        return Quote(solution, self.rules.money_step("B", "Payoff", owed))
