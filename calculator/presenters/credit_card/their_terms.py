"""The cycle worked again under terms that the visitor may not know their card has."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

from calculator.cases.credit_card import CreditCardCase
from calculator.interest.card import Cycle
from calculator.interest.checking import conventions
from calculator.interest.checking.conventions import APY, DAILY, INCLUSIVE, Choice, Choices
from calculator.problems import Refusal
from calculator.working.expression import Quantity
from calculator.working.rounding import precisely, to_decimal

GRACE: Choice = ("grace", "on")
YEAR_OF_360: Choice = ("basis", "act-360")
LEAP_YEARS: Choice = ("basis", "act-act")
_COMMON = (DAILY, GRACE, APY, YEAR_OF_360)
_PLAIN = {"compounding": "none", "basis": "act-365", "round_daily_rate": "", "round_per_diem": ""}
_MOST_ENTRIES_TO_RUN_AGAIN, _MOST_ENTRIES_TO_SEARCH = 1_000, 300


@dataclass(frozen=True)
class OtherTerms:
    case: CreditCardCase
    cycle: Cycle

    def interest_with(self, term: Choice) -> Quantity | None:
        """The interest with one more term, unless the case has it already or refuses it."""
        is_short = len(self.case.occurrences) <= _MOST_ENTRIES_TO_RUN_AGAIN
        is_new = self.case.key_of(term[0]) != term[1]
        cycle = self._cycle(dict([term])) if is_short and is_new else None
        return cycle.interest if cycle else None

    def each_common_term(self) -> dict[Choice, Quantity]:
        return {term: figure for term in _COMMON if (figure := self.interest_with(term))}

    @cached_property
    @precisely
    def theirs(self) -> Choices | None:
        """The least rare terms that give the issuer's figure, if ours differs. Never by chance."""
        charged, rules = self.case.charged, self.case.rules
        is_long = len(self.case.occurrences) > _MOST_ENTRIES_TO_SEARCH
        if is_long or not charged or charged.value == self.cycle.interest.value:
            return None
        for terms in sorted(self._within_reach(charged), key=conventions.rarity):
            method = tuple(each for each in terms if each != GRACE)
            is_trusted = conventions.is_everyday_in_a_cycle((INCLUSIVE, *method))
            if is_trusted or not conventions.may_be_chance(
                method, to_decimal(charged.value), rules
            ):
                cycle = self._cycle(_PLAIN | dict(terms))
                if cycle and cycle.interest.value == charged.value:
                    return terms
        return None

    def changes_for(self, terms: Choices) -> dict[str, str]:
        """The fields to change so that the page uses these terms, and no others."""
        fields = _PLAIN | dict(terms)
        return {name: key for name, key in fields.items() if self.case.key_of(name) != key}

    def _within_reach(self, charged: Quantity) -> Iterator[Choices]:
        """Each mixture of terms that its rounding could bring to the issuer's figure."""
        ways: list[Choices] = [(), (DAILY,), (YEAR_OF_360,), (LEAP_YEARS,), (APY,)]
        ways += [(DAILY, YEAR_OF_360), (DAILY, LEAP_YEARS)]
        graces: list[Choices] = [()] if self.case.grace else [(), (GRACE,)]
        for grace, way in product(graces, ways):
            if cycle := self._cycle(_PLAIN | dict(grace + way)):
                gap = to_decimal(abs(cycle.interest.value - charged.value)) / len(cycle.parts)
                days = to_decimal(cycle.days.value)
                balance_days = days * to_decimal(cycle.average_daily_balance.value)
                for early in conventions.early_roundings(self.case.rules):
                    if len(early.choices) < 2 and gap <= early.reach(days, balance_days):
                        yield grace + way + early.choices

    def _cycle(self, fields: dict[str, Any]) -> Cycle | None:
        with suppress(Refusal):
            return replace(self.case, **fields).calculate()
        return None
