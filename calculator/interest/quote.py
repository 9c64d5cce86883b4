"""A payoff quote: what clears a loan on the day that the money arrives."""

from dataclasses import dataclass, replace
from datetime import timedelta
from fractions import Fraction
from functools import cached_property
from typing import Self

from calculator.interest import simple
from calculator.interest.period import Dates
from calculator.interest.rules import Rules
from calculator.interest.simple import Solution
from calculator.problems import Refusal
from calculator.working.expression import Step

_DAYS_AROUND = range(-3, 11)  # Money is more often late than early.


@dataclass(frozen=True)
class Quote:
    principal: Fraction
    rate: Fraction
    fees: Fraction
    period: Dates
    rules: Rules

    @cached_property
    def solution(self) -> Solution:
        return simple.solve_interest(self.principal, self.rate, self.period, self.rules)

    @cached_property
    def payoff(self) -> Step:
        owed = self.solution.principal + self.solution.interest
        fees = self.rules.money("F", "Fees", self.fees, "fees")
        return self.rules.money_step("B", "Payoff", owed + fees if self.fees else owed)

    def nearby(self) -> list[Self]:
        quotes = []
        for days in _DAYS_AROUND:
            try:
                period = replace(self.period, end=self.period.end + timedelta(days))
            except Refusal:  # Before the start, or past a limit.
                continue
            quotes.append(replace(self, period=period))
        return quotes
