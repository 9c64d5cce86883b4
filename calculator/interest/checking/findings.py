"""What a search finds, and how far it can be relied on."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from math import comb, prod

from calculator.interest.checking import conventions
from calculator.interest.checking.conventions import NOMINAL, Choices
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
    is_cycle: bool = False

    @property
    def found_changes(self) -> Rates:
        return tuple(each for each in self.found if each != self.rates[0])

    @cached_property
    def is_everyday(self) -> bool:
        return self._is_everyday(self.convention.choices, self.departures)

    @property
    def is_everyday_but_for_rounding(self) -> bool:
        """Whether an everyday convention gives the same figures, to within their last digits."""
        choices, departures = (
            tuple(each for each in some if each[0] != "rounding")
            for some in (self.convention.choices, self.departures)
        )
        return self._is_everyday(choices, departures)

    def _is_everyday(self, choices: Choices, departures: Choices) -> bool:
        if self.found or not self.is_cycle:
            return not self.found and conventions.is_everyday(departures)
        # A cycle has many everyday ways of its own, so a known yield excuses no others.
        is_usual = conventions.is_everyday_in_a_cycle(choices) or conventions.is_everyday(choices)
        return is_usual and NOMINAL not in departures

    @cached_property
    def rivals(self) -> Decimal:
        """About how many conventions and rates are no rarer than these."""
        rivals = Decimal(conventions.rivals(self.departures))
        known = [each[1] for each in self.rates if each not in self.found]
        for _, rate in self.found:
            rivals *= rival_rates(rate, known)
            known.append(rate)
        return rivals


@dataclass(frozen=True)
class Check:
    hypothesis: Hypothesis
    charges: Sequence[Charge]
    ours: Sequence[Decimal]

    @cached_property
    def wrong(self) -> list[int]:
        return [at for at, ours in enumerate(self.ours) if ours != self.charges[at].theirs]

    @cached_property
    @precisely
    def last_digits(self) -> list[int]:
        """The figures that are wrong by no more than the smallest unit."""
        unit = self.hypothesis.convention.rules.unit
        return [at for at in self.wrong if abs(self.charges[at].theirs - self.ours[at]) <= unit]

    @property
    def matched(self) -> int:
        return len(self.charges) - len(self.wrong)

    @cached_property
    def rivals(self) -> Decimal:
        """The hypothesis's rivals, times the days on which a change within a figure could fall."""
        changes = {day for day, _ in self.hypothesis.found_changes}
        if changes:
            changes -= set(map(self.hypothesis.convention.counting.first_day, self.charges))
        return self.hypothesis.rivals * Decimal(_DAYS_OF_A_CHANGE) ** len(changes)

    @cached_property
    @precisely
    def may_be_chance(self) -> bool:
        hypothesis, count = self.hypothesis, len(self.charges)
        if not self.wrong and hypothesis.is_everyday:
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
        return prod(each, start=self.rivals * ways) > conventions.LIKELY_CHANCE

    @property
    def verdict(self) -> StatementVerdict:
        if self.may_be_chance or 2 * self.matched <= len(self.charges):
            return StatementVerdict.UNEXPLAINED
        return StatementVerdict.DIFFERS if self.wrong else StatementVerdict.RIGHT

    @property
    def is_too_little(self) -> bool:
        """Whether the figures fit, but on so little evidence that wrong ones might too."""
        fits = not self.wrong or (len(self.charges) == 1 and bool(self.hypothesis.found))
        return fits and self.may_be_chance and not self.hypothesis.is_everyday_but_for_rounding

    @property
    def merit(self) -> tuple[int, bool, Decimal]:
        return self.matched, not self.may_be_chance, -self.rivals


@dataclass(frozen=True)
class StatementFindings:
    """A search's result. If nothing fits, `check` is the nearest, and `at_another_rate` may fit."""

    history: History
    check: Check
    recalculator: Recalculator
    at_another_rate: Check | None = None
