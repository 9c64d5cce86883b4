"""A statement's figures of interest, and the search for the method behind them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Annotated, Any

from calculator.cases.base import Given, RateCase, RateIs
from calculator.cases.validators import Entries, Money, Rate, Required
from calculator.interest.checking.findings import StatementFindings
from calculator.interest.checking.history import histories
from calculator.interest.checking.statement_search import search
from calculator.interest.day_counts import ACT_365
from calculator.interest.entries import Entry
from calculator.interest.posting import ENTRY_TYPES, Event
from calculator.interest.repeats import schedule
from calculator.interest.rules import Compounding, RatePer
from calculator.problems import Problem, missing
from calculator.working.rounding import to_decimal

MORE_INTEREST_THAN_PAID = (
    "the interest is more than the payment. Where interest is added to the balance, give it a row "
    "of its own."
)
_TYPES = (*ENTRY_TYPES, Event.INTEREST, Event.MISSED)


@dataclass(frozen=True, kw_only=True)
class CheckStatementCase(RateCase):
    """A statement to check. A blank rate is searched for. The first figure needs `start`."""

    principal: Annotated[
        Fraction, Money(zero=True), Required("Enter the balance before the first row.")
    ]
    rate: Annotated[Fraction | None, Rate(zero=True)] = None
    start: date | None = None
    entries: Annotated[tuple[Entry, ...], Entries(_TYPES)] = ()
    rate_is: RateIs = RateIs.NOMINAL
    # A download usually begins part-way through a figure, so its lack of a start is no surprise.
    is_from_a_table: bool = False
    is_net_of_escrow: bool = False  # The file gave the escrow apart, so it is already left out.

    @classmethod
    def missing(cls, given: Given) -> Iterator[Problem]:
        yield from super().missing(given)
        entries = given.get("entries", ())
        if entries is not None and not entries:
            yield missing("entries", "Upload the statement, or type its rows.")
        elif "rate" not in given and any(each.event is Event.RATE for each in entries or ()):
            yield missing("rate", "Enter the rate at the start, since the rows change it.")
        elif "rate" not in given and (given.get("rate_per") or RatePer.YEAR) != RatePer.YEAR:
            yield missing("rate", "Enter the rate, or choose “a year” to have it worked out.")

    def _rule_choices(self) -> dict[str, Any]:
        quoted = self._savings_yield(ACT_365, Compounding.NONE)
        own = {"quoted_yield": quoted if self.rate_is is RateIs.APY else None}
        return super()._rule_choices() | own

    def check(self) -> None:
        for entry in self.entries:
            if entry.interest and entry.interest > entry.amount:
                raise entry.refusal(MORE_INTEREST_THAN_PAID)
        _ = self.rules

    def calculate(self) -> StatementFindings:
        last_day = max(entry.until or entry.day for entry in self.entries)
        occurrences = schedule(self.entries, last_day).occurrences
        later_rates = (entry.amount for entry in self.entries if entry.event is Event.RATE)
        for each in (self.rate or 0, *later_rates):
            self.rules.check_rate(Fraction(each), ACT_365)
        rate = None if self.rate is None else to_decimal(self.rate)
        opening = to_decimal(self.principal)
        return search(histories(opening, self.start, occurrences), rate, self.rules)
