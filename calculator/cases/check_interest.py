"""One quoted figure of interest, and the search for how it was worked out."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any

from calculator.cases.base import ENTER_PRINCIPAL, ENTER_RATE, RateIs
from calculator.cases.period import PeriodCase
from calculator.cases.validators import Money, Rate, Required
from calculator.interest import formula, savings, simple
from calculator.interest.checking import figure_search
from calculator.interest.checking.figure_search import FigureFindings
from calculator.interest.day_counts import ACT_365
from calculator.interest.period import Period, days_counted
from calculator.interest.rules import Compounding, RoundAt
from calculator.interest.simple import Solution
from calculator.problems import Refusal
from calculator.working.expression import Constant, Expr, Kind, Quantity, Step
from calculator.working.rounding import precisely, to_decimal

_MOST_DIGITS_IN_A_YIELD = 15


@dataclass(frozen=True)
class CheckedFigure:
    """`plain` is simple interest. `interest` is the same, unless the rate is an APY."""

    found: FigureFindings
    plain: Solution
    interest: Quantity
    difference: Step
    implied_rate_percent: Step
    implied_days: Step


@dataclass(frozen=True, kw_only=True)
class CheckInterestCase(PeriodCase):
    principal: Annotated[Fraction, Money(), Required(ENTER_PRINCIPAL)]
    rate: Annotated[Fraction, Rate(), Required(ENTER_RATE)]
    quoted: Annotated[
        Fraction, Money(any_decimals=True), Required("Enter the interest that they quoted.")
    ]
    rate_is: RateIs = RateIs.NOMINAL

    @cached_property
    def time(self) -> Period:
        return self._period_under(ACT_365)

    def _rule_choices(self) -> dict[str, Any]:
        quoted = self._savings_yield(ACT_365, Compounding.DAILY)
        own = {"quoted_yield": quoted if self.rate_is is RateIs.APY else None}
        return super()._rule_choices() | own

    def check(self) -> None:
        _ = self.time, self.rules

    def calculate(self) -> CheckedFigure:
        period, rules = self.time, replace(self.rules, quoted_yield=None)
        plain = simple.solve_interest(self.principal, self.rate, period, rules)
        quoted = rules.money("Q", "Their figure", self.quoted, "quoted")
        found = figure_search.search(self.principal, self.rate, period, self.rules, self.quoted)
        if self.rules.quoted_yield:
            ours, rate, days = self._as_a_yield(quoted)
        else:
            implied = simple.implied_rate(plain.principal, quoted, period, rules).formula
            ours, rate = plain.interest, formula.annual_rate(implied, period.last_year, rules)
            year = Constant(period.last_year)
            days = quoted / formula.per_diem(plain.principal, plain.rate, year, rules)
        return CheckedFigure(
            found,
            plain,
            ours,
            rules.money_step("Δ", "Their figure less the plain one", quoted - ours),
            Step("R", "Annual rate their figure implies, in percent", rate * 100, Kind.PERCENT),
            Step("N", "Days their figure implies", days),
        )

    @precisely
    def _as_a_yield(self, quoted: Quantity) -> tuple[Quantity, Expr, Expr]:
        """Our figure, and the yield and the days, in proportion, that theirs implies."""
        rules = replace(self.rules, compounding=Compounding.DAILY, round_at=RoundAt.END)
        grown = savings.grow(self.principal, self.rate, self.time, rules)
        growth, days = 1 + quoted / grown.statement.principal, days_counted(self.time)
        times = Constant(self.time.basis.year) / days
        if to_decimal(times.value) * to_decimal(growth.value).log10() > _MOST_DIGITS_IN_A_YIELD:
            raise Refusal(
                "That is far too much to be the interest. Enter the interest alone.", "quoted"
            )
        return grown.interest, growth**times - 1, days * quoted / grown.interest.formula
