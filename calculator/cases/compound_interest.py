"""Interest on interest, with regular deposits."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any

from calculator.cases.base import ENTER_PRINCIPAL, ENTER_RATE, ConventionsCase, Given, RateIs
from calculator.cases.period import PeriodCase
from calculator.cases.validators import Money, OneOf, Rate, Required, Tiers
from calculator.interest import savings
from calculator.interest.period import Period, Unit
from calculator.interest.rules import Compounding, CompoundOn, RoundAt
from calculator.interest.savings import Savings
from calculator.interest.tiers import Tier, TierMethod
from calculator.problems import Problem, Refusal, missing

DEPOSIT_INTERVALS = ("month", "week", "day", "year")


@dataclass(frozen=True, kw_only=True)
class CompoundInterestCase(PeriodCase, ConventionsCase):
    principal: Annotated[Fraction | None, Money(zero=True)] = None
    rate: Annotated[Fraction, Rate(zero=True), Required(ENTER_RATE)]
    tiers: Annotated[tuple[Tier[Decimal], ...], Tiers()] = ()
    tier_method: TierMethod = TierMethod.SLICES
    inclusive: bool = False
    compounding: Compounding = Compounding.DAILY
    compound_on: CompoundOn = CompoundOn.ANNIVERSARY
    round_at: RoundAt = RoundAt.END
    rate_is: RateIs = RateIs.NOMINAL
    deposit: Annotated[Fraction | None, Money(zero=True)] = None
    deposit_every: Annotated[str, OneOf(DEPOSIT_INTERVALS)] = "month"

    @classmethod
    def missing(cls, given: Given) -> Iterator[Problem]:
        yield from super().missing(given)
        if "principal" not in given and "deposit" not in given:
            yield missing("principal", ENTER_PRINCIPAL)

    @cached_property
    def time(self) -> Period:
        return self._period_under(self.basis, inclusive=self.inclusive)

    def _rule_choices(self) -> dict[str, Any]:
        quoted = self._savings_yield(self.basis, self.compounding)
        return super()._rule_choices() | {
            "compounding": self.compounding,
            "compound_on": self.compound_on,
            "round_at": self.round_at,
            "quoted_yield": quoted if self.rate_is is RateIs.APY else None,
            "tiers": self.tiers,
            "tier_method": self.tier_method,
        }

    def check(self) -> None:
        _ = self.time
        if not self.principal and not self.deposit:
            raise Refusal("Enter a principal above zero, or a regular deposit.", "principal")
        _ = self.rules

    def calculate(self) -> Savings:
        return savings.grow(
            self.principal or Fraction(0),
            self.rate,
            self.time,
            self.rules,
            deposit=self.deposit or Fraction(0),
            every=Unit(f"{self.deposit_every}s"),
        )
