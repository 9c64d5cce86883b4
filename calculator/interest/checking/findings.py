"""What a search finds, and how far it can be relied on."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from math import comb, prod

from calculator.interest.checking import conventions
from calculator.interest.checking.conventions import Choices
from calculator.interest.checking.history import Charge, History
from calculator.interest.checking.rates import rival_rates
from calculator.interest.checking.recalculation import Convention, Rates, Recalculator
from calculator.working.rounding import precisely

_FIGURES_WEIGHED = 12
_DAYS_OF_A_CHANGE = 30


class StatementVerdict(StrEnum):
    RIGHT = "right"
    DIFFERS = "differs"
    UNEXPLAINED = "unexplained"


@dataclass(frozen=True)
class Hypothesis:
    """A convention with its rates. `found` are the rates that were inferred, not given."""

    convention: Convention
    rates: Rates
    departures: Choices
    found: Rates = ()

    @property
    def found_changes(self) -> Rates:
        return tuple(each for each in self.found if each != self.rates[0])

    @cached_property
    def rivals(self) -> Decimal:
        changes = Decimal(_DAYS_OF_A_CHANGE) ** len(self.found_changes)
        rates = prod((rival_rates(rate) for _, rate in self.found), start=Decimal(1))
        return conventions.rivals(self.departures) * rates * changes


@dataclass(frozen=True)
class Check:
    hypothesis: Hypothesis
    charges: Sequence[Charge]
    ours: Sequence[Decimal]

    @cached_property
    def wrong(self) -> list[int]:
        return [at for at, ours in enumerate(self.ours) if ours != self.charges[at].theirs]

    @property
    def matched(self) -> int:
        return len(self.charges) - len(self.wrong)

    @cached_property
    @precisely
    def may_be_chance(self) -> bool:
        hypothesis, count = self.hypothesis, len(self.charges)
        if (
            not self.wrong
            and not hypothesis.found
            and conventions.is_everyday(hypothesis.departures)
        ):
            return False
        pairs = zip(self.charges, self.ours, strict=True)
        proofs = [
            ours for charge, ours in pairs if ours == charge.theirs and not charge.may_be_short
        ]
        weighed = sorted(proofs, reverse=True)[: _FIGURES_WEIGHED + 2 * len(hypothesis.found)]
        each = (
            conventions.chance_of_a_match(ours, hypothesis.convention.rules) for ours in weighed
        )
        ways = comb(count, len(weighed)) if len(weighed) == len(proofs) and self.wrong else 1
        return prod(each, start=hypothesis.rivals * ways) > conventions.LIKELY_CHANCE

    @property
    def verdict(self) -> StatementVerdict:
        if self.may_be_chance or 2 * self.matched <= len(self.charges):
            return StatementVerdict.UNEXPLAINED
        return StatementVerdict.DIFFERS if self.wrong else StatementVerdict.RIGHT

    @property
    def merit(self) -> tuple[int, Decimal]:
        return self.matched, -self.hypothesis.rivals


@dataclass(frozen=True)
class StatementFindings:
    """A search's result. If nothing fits, `check` is the nearest, and `at_another_rate` may fit."""

    history: History
    check: Check
    recalculator: Recalculator
    at_another_rate: Check | None = None
