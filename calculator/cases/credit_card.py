"""One billing cycle of a credit card."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any

from calculator.cases.base import ENTER_END, ENTER_RATE, ENTER_START, AprCase, Given
from calculator.cases.validators import Entries, Money, OneOf, Rate, Required
from calculator.interest import card
from calculator.interest.allocation import PURCHASES, CardBalance
from calculator.interest.card import Cycle
from calculator.interest.entries import Entry
from calculator.interest.period import Dates
from calculator.interest.posting import CARD_TYPES, Event
from calculator.interest.repeats import Occurrence, schedule
from calculator.interest.rules import Compounding
from calculator.problems import Problem, missing
from calculator.reading.tables.repeats import NO_REPEATS_ON_A_CARD
from calculator.working.expression import Quantity
from calculator.working.rounding import to_decimal

_ENTRIES = Entries(
    (
        Event.ADVANCE,
        Event.PAYMENT,
        *CARD_TYPES,
        Event.FEE,
        Event.RATE,
        Event.INTEREST,
        Event.MISSED,
    ),
    no_repeats=NO_REPEATS_ON_A_CARD,
)
_ENTER_ITS_RATE = {
    Event.CASH: "Enter the rate for cash advances. Your statement lists it.",
    Event.TRANSFER: "Enter the rate for balance transfers, or 0.",
}
_OptionalMoney = Annotated[Fraction | None, Money(zero=True)]
_OptionalRate = Annotated[Fraction | None, Rate(zero=True)]


@dataclass(frozen=True, kw_only=True)
class CreditCardCase(AprCase):
    """`start` and `end` are the cycle's first and last days. `quoted` is the interest charged."""

    principal: Annotated[
        Fraction, Money(negative=True), Required("Enter the opening balance, or 0.")
    ]
    rate: Annotated[Fraction, Rate(zero=True), Required(ENTER_RATE)]
    start: Annotated[date, Required(ENTER_START)]
    end: Annotated[date, Required(ENTER_END)]
    entries: Annotated[tuple[Entry, ...], _ENTRIES] = ()
    grace: bool = False
    cash_rate: _OptionalRate = None
    cash_principal: _OptionalMoney = None
    transfer_rate: _OptionalRate = None
    transfer_principal: _OptionalMoney = None
    minimum: _OptionalMoney = None
    quoted: _OptionalMoney = None
    compounding: Annotated[Compounding, OneOf((Compounding.NONE, Compounding.DAILY))] = (
        Compounding.NONE
    )

    @classmethod
    def missing(cls, given: Given) -> Iterator[Problem]:
        yield from super().missing(given)
        for kind in _other_balances(given):
            if f"{kind}_rate" not in given:
                yield missing(f"{kind}_rate", _ENTER_ITS_RATE[kind])

    @cached_property
    def time(self) -> Dates:
        return Dates(self.basis, self.start, self.end, inclusive=True)

    @cached_property
    def occurrences(self) -> list[Occurrence]:
        """The entries that fall in the cycle."""
        from_the_start = [each for each in self.entries if each.day >= self.start]
        return schedule(from_the_start, self.end).occurrences

    @cached_property
    def balances(self) -> dict[Event, CardBalance]:
        given = self.given
        prefixes = {PURCHASES: ""} | {kind: f"{kind}_" for kind in _other_balances(given)}
        return {
            kind: CardBalance(
                to_decimal(given.get(f"{prefix}principal", Fraction(0))),
                to_decimal(given[f"{prefix}rate"]),
            )
            for kind, prefix in prefixes.items()
        }

    @cached_property
    def charged(self) -> Quantity | None:
        """The issuer's own interest: as quoted, or else as the entries have it."""
        label = "Interest they charged"
        if self.quoted is not None:
            return self.rules.money("Q", label, self.quoted, "quoted")
        own = (entry.their_interest for _, entry in self.occurrences)
        figures = [Fraction(each) for each in own if each is not None]
        return self.rules.money("Q", label, sum(figures, Fraction(0))) if figures else None

    def _rule_choices(self) -> dict[str, Any]:
        own = {"compounding": self.compounding, "quoted_yield": self._apr(12)}
        return super()._rule_choices() | own

    def check(self) -> None:
        _ = self.occurrences, self.time, self.rules

    def calculate(self) -> Cycle:
        return card.bill(
            self.balances,
            self.time,
            self.occurrences,
            self.rules,
            minimum=to_decimal(self.minimum or Fraction(0)),
            began_in_grace=self.grace,
        )


def _other_balances(given: Given) -> list[Event]:
    """Cash and transfers, where an amount is carried in or an entry adds to them."""
    events = {entry.event for entry in given.get("entries") or ()}
    return [kind for kind in CARD_TYPES if given.get(f"{kind}_principal") or kind in events]
