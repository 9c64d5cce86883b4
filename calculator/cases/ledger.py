"""A balance that changes: a loan or a savings account, with its dated entries."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from heapq import merge
from itertools import pairwise
from operator import attrgetter
from typing import Annotated, Any

from calculator import limits
from calculator.cases.base import ENTER_RATE, ENTER_START, ConventionsCase, Given, RateIs
from calculator.cases.official import not_in_table
from calculator.cases.validators import DayOfYear, Entries, Money, OneOf, Rate, Required, Tiers
from calculator.interest import ledger
from calculator.interest.accrual import Statement
from calculator.interest.entries import Entry, in_order
from calculator.interest.ledger import AmountsOwed
from calculator.interest.linked_rate import AppliedRate, LinkedRate, UnknownRate, rates_among
from calculator.interest.period import ONE_DAY, Dates
from calculator.interest.posting import ENTRY_TYPES, Event
from calculator.interest.repeats import Missed, Occurrence, schedule
from calculator.interest.rules import Compounding, CompoundOn, Method, RatePer, RoundAt
from calculator.interest.series import Series, SetEach
from calculator.interest.their_interest import (
    Comparison,
    TheirFigure,
    compare,
    start_of,
    their_figures,
)
from calculator.interest.tiers import Tier, TierMethod
from calculator.interest.years import NEW_YEAR, YearStart
from calculator.problems import Problem, Refusal, missing
from calculator.rates import catalogue
from calculator.working.rounding import to_decimal

LEDGER_TYPES = (*ENTRY_TYPES, Event.MISSED, Event.INTEREST)
NO_TIERS_WITH_A_SERIES = "A base rate does not go with tiers. Clear one of the two."
# A weekly or monthly table sets a judgment's rate once, so no ledger follows it.
SERIES_NAMES = {
    key: series.name
    for key, series in catalogue.shipped().items()
    if series.set_each not in (SetEach.WEEK, SetEach.MONTH)
}
_METHODS = (Method.US_RULE, Method.PRINCIPAL_FIRST, Method.ACTUARIAL)
_MOVE_NO_MONEY = (Event.RATE, Event.INTEREST, Event.MISSED)


@dataclass(frozen=True)
class Ledger:
    opening_rate: Fraction
    statement: Statement
    owed: AmountsOwed
    missed: list[Missed]
    theirs: list[TheirFigure]
    compared: list[Comparison]
    estimated_from: date | None  # The first day that an official table does not reach.


@dataclass(frozen=True, kw_only=True)
class LedgerCase(ConventionsCase):
    """The entries may supply `principal`, `start` and `rate`. `situation` changes only words."""

    situation: Annotated[str, OneOf(("", "lent", "owed", "savings"))] = ""
    principal: Annotated[Fraction | None, Money(zero=True)] = None
    rate: Annotated[Fraction | None, Rate(zero=True)] = None
    start: date | None = None
    end: Annotated[date, Required("Enter the date to work it out to.")]
    inclusive: bool = False
    entries: Annotated[tuple[Entry, ...], Entries(LEDGER_TYPES)] = ()
    series: Annotated[str, OneOf(("", *SERIES_NAMES))] = ""
    margin: Annotated[Fraction | None, Rate(negative=True)] = None
    tiers: Annotated[tuple[Tier[Decimal], ...], Tiers()] = ()
    tier_method: TierMethod = TierMethod.SLICES
    method: Annotated[Method, OneOf(_METHODS)] = Method.US_RULE
    compounding: Compounding = Compounding.NONE
    compound_on: CompoundOn = CompoundOn.ANNIVERSARY
    rate_is: RateIs = RateIs.NOMINAL
    round_at: RoundAt = RoundAt.ROW
    year_starts: Annotated[YearStart, DayOfYear()] = NEW_YEAR
    tables: Mapping[str, Series] = field(default_factory=catalogue.shipped, repr=False, hash=False)

    @classmethod
    def unused(cls, given: Given) -> set[str]:
        return {"rate", "rate_per", "rate_is"} if given.get("series") else {"margin"}

    @classmethod
    def missing(cls, given: Given) -> Iterator[Problem]:
        yield from super().missing(given)
        if (entries := given.get("entries", ())) is None:
            return
        if "principal" not in given:
            money = (each.event for each in in_order(entries) if each.event not in _MOVE_NO_MONEY)
            if next(money, None) is not Event.ADVANCE:
                yield missing("principal", "Enter the starting amount, or 0 if there was none.")
        if "start" not in given and (given.get("principal") or not entries):
            yield missing("start", ENTER_START)
        if "rate" not in given and not given.get("series") and _first_rate(given) is None:
            yield missing("rate", ENTER_RATE)

    @classmethod
    def start_before(cls, payment: Entry, opening: Decimal, values: Given) -> date:
        """When a history that opens with a payment began, by the days that its interest covers."""
        day, start = payment.day, payment.day
        with suppress(Refusal):  # The whole case will refuse the same choices, at their fields.
            case = cls.of(**{**values, "principal": 0, "start": day, "end": day, "entries": ()})
            start = start_of(payment, opening, case.rate or Fraction(0), case.basis, case.rules)
        return max(start, limits.FIRST_DATE)

    @property
    def is_savings(self) -> bool:
        return self.situation == "savings"

    @cached_property
    def time(self) -> Dates:
        start = self.start or min(entry.day for entry in self.entries)
        return Dates(self.basis, start, self.end, self.inclusive)

    @cached_property
    def linked_rate(self) -> LinkedRate | None:
        """The official rate that the ledger follows. Entries of type `rate` extend its table."""
        if not self.series:
            return None
        margin = to_decimal(self.margin or Fraction(0))
        return LinkedRate(self.tables[self.series], margin, supplied=rates_among(self.entries))

    def _rule_choices(self) -> dict[str, Any]:
        quoted = self._savings_yield(self.basis, self.compounding)
        return super()._rule_choices() | {
            "method": self.method,
            "compounding": self.compounding,
            "compound_on": self.compound_on,
            "round_at": self.round_at,
            "rate_per": RatePer.YEAR if self.series else self.rate_per,
            "quoted_yield": quoted if self.rate_is is RateIs.APY and not self.series else None,
            "tiers": self.tiers,
            "tier_method": self.tier_method,
        }

    def check(self) -> None:
        if self.series and self.tiers:
            raise Refusal(NO_TIERS_WITH_A_SERIES, "series")
        if self.series and self.rate is not None:
            raise Refusal("A base rate replaces the rate. Give a margin instead.", "rate")
        if self.margin is not None and not self.series:
            raise Refusal("A margin needs a base rate to be added to.", "margin")
        _ = self.rules, self.time

    def calculate(self) -> Ledger:
        period, linked = self.time, self.linked_rate
        occurrences, missed = schedule(self.entries, self.end)
        rate = _first_rate(self.given) if self.rate is None else self.rate
        if linked:
            first, *later = self._official_rates(linked)
            rate = Fraction(first.rate)
            occurrences = self._with_changes(occurrences, later, linked)
        rate, opening = rate or Fraction(0), self.principal or Fraction(0)
        principal = self.rules.money("P", "Opening principal", opening, "principal")
        statement = ledger.run(principal, rate, period, occurrences, self.rules)
        owed, theirs = ledger.payoff(statement, period), their_figures(statement, occurrences)
        compared = compare(statement, period, theirs)
        estimated_from = _estimated_from(linked, statement, period) if linked else None
        return Ledger(rate, statement, owed, missed, theirs, compared, estimated_from)

    def _official_rates(self, linked: LinkedRate) -> list[AppliedRate]:
        try:
            return linked.rates(self.time.start, self.end)
        except UnknownRate as unknown:
            said = not_in_table(unknown, self.writer)
            raise Refusal(f"{said} Start later, or enter the rates yourself.", "series") from None

    def _with_changes(
        self, occurrences: list[Occurrence], changes: Sequence[AppliedRate], linked: LinkedRate
    ) -> list[Occurrence]:
        """The visitor's own rates extended the table, so they are among the changes already."""

        def occurrence(day: date, rate: Decimal) -> Occurrence:
            note = f"With {linked.series.short_name} at {self.writer.percent(rate - linked.margin)}"
            return Occurrence(day, Entry(day, Event.RATE, rate, note))

        official = (occurrence(each.day, each.rate) for each in changes)
        others = (each for each in occurrences if each.entry.event is not Event.RATE)
        return list(merge(official, others, key=attrgetter("day")))


def _first_rate(given: Given) -> Fraction | None:
    """The first rate among the entries, if nothing earns interest before it."""
    ordered = in_order(given.get("entries", ()))
    owed_from = [entry.day for entry in ordered if entry.event is Event.ADVANCE][:1]
    if given.get("principal"):
        owed_from = [given.get("start") or date.max]
    first = next((entry for entry in ordered if entry.event is Event.RATE), None)
    if first and all(first.day <= day for day in owed_from):
        return Fraction(first.amount)
    return None


def _estimated_from(linked: LinkedRate, statement: Statement, period: Dates) -> date | None:
    earning = (row for before, row in pairwise(statement.rows) if before.balances.principal > 0)
    stop = max((row.moment.day for row in earning if row.moment.day), default=None)
    return stop and linked.estimated_from(period.start, stop - ONE_DAY)
