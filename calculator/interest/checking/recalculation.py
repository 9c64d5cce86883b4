"""One of the lender's figures, worked out again under a convention."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple, Self

from calculator import limits
from calculator.interest import formula
from calculator.interest.accrual import ZERO
from calculator.interest.checking.conventions import (
    AFTER_THE_START,
    FLAT_MONTHS,
    FRACTIONS_CARRIED,
    INCLUSIVE,
    Choices,
)
from calculator.interest.checking.history import Charge, DatedFigure
from calculator.interest.day_counts import ACT_365, DayCount
from calculator.interest.earning import Earning
from calculator.interest.period import (
    ONE_DAY,
    Dates,
    Moment,
    Period,
    Stretch,
    Term,
    Unit,
    stretches_between,
)
from calculator.interest.rules import Compounding, RatePer, RoundAt, Rules, Yield

# Each rate holds from its date, and the first from the beginning.
Rates = tuple[DatedFigure, ...]
_A_GUESS = Decimal("0.05")


def throughout(rate: Decimal) -> Rates:
    return ((date.min, rate),)


def rate_on(day: date, rates: Rates) -> Decimal:
    return rates[bisect_right(rates, day, key=itemgetter(0)) - 1][1]


class AccrualBasis(NamedTuple):
    """Which days a figure covers, and how they are counted."""

    choices: Choices = ()
    basis: DayCount = ACT_365

    def first_day(self, charge: Charge) -> date:
        is_counted = charge.is_first and AFTER_THE_START not in self.choices
        starts_next_day = INCLUSIVE in self.choices and not is_counted
        return charge.since + ONE_DAY if starts_next_day else charge.since

    def period(self, charge: Charge) -> Period:
        if FLAT_MONTHS in self.choices:
            return Term(self.basis, Fraction(charge.months), Unit.MONTHS)
        return Dates(self.basis, self.first_day(charge), charge.day, INCLUSIVE in self.choices)


@dataclass(frozen=True, eq=False)
class Convention:
    counting: AccrualBasis
    others: Choices
    rules: Rules

    @cached_property
    def choices(self) -> Choices:
        return self.counting.choices + self.others

    def and_also(self, choices: Choices, rules: Rules) -> Self:
        return replace(self, others=self.others + choices, rules=rules)

    @cached_property
    def unrounded(self) -> Self:
        """This convention with no early rounding, and with the rate taken as nominal."""
        rules = replace(
            self.rules,
            round_per_diem=None,
            round_daily_rate=None,
            round_at=RoundAt.END,
            quoted_yield=None,
        )
        return replace(self, rules=rules)


class BalanceDays(NamedTuple):
    """Days with one balance and one rate."""

    day: date
    balance: Decimal
    first: Moment
    last: Moment
    stretches: list[Stretch[Decimal]]  # Every convention that counts days alike shares them.


class Accrual(NamedTuple):
    """A span's interest. `balance` includes compounded interest; `rate` is the applied rate."""

    span: BalanceDays
    balance: Decimal
    rate: Decimal
    interest: Decimal


class Recalculator:
    """Recalculates figures, caching what one search's conventions share. Use under `precisely`."""

    def __init__(self) -> None:
        self._spans: dict[
            tuple[int, Choices, tuple[date, ...]], tuple[Charge, Period, list[BalanceDays]]
        ] = {}
        self._implied: dict[tuple[int, Choices, Compounding], Decimal | None] = {}
        self._applied_rates: dict[tuple[Decimal, Yield | None, RatePer], Decimal] = {}

    def _applied(self, stated: Decimal, rules: Rules) -> Decimal:
        """A yield's root is slow, and is the same under every way of rounding."""
        key = stated, rules.quoted_yield, rules.rate_per
        if key not in self._applied_rates:
            self._applied_rates[key] = formula.applied_rate(stated, rules)
        return self._applied_rates[key]

    def spans(
        self, charge: Charge, counting: AccrualBasis, rates: Rates
    ) -> tuple[Period, list[BalanceDays]]:
        changes: tuple[date, ...] = ()
        if len(rates) > 1:
            first, last = (
                bisect_right(rates, day, key=itemgetter(0)) for day in (charge.since, charge.day)
            )
            changes = tuple(day for day, _ in rates[first:last])
        key = id(charge), counting.choices, changes
        if key not in self._spans:  # Storing the charge stops its id from being reused.
            period = counting.period(charge)
            self._spans[key] = charge, period, list(_spans(charge, period, changes))
        return self._spans[key][1:]

    def accruals(self, charge: Charge, convention: Convention, rates: Rates) -> Iterator[Accrual]:
        rules, so_far = convention.rules, ZERO
        period, spans = self.spans(charge, convention.counting, rates)
        earning, applied, stated = Earning(period, rules), ZERO, None
        for span in spans:
            if stated is None or len(rates) > 1:
                stated = rate_on(span.day, rates)
                applied = self._applied(stated, rules)
            balance = span.balance + so_far if rules.compounds_daily else span.balance
            earned = earning.between(balance, applied, span.first, span.last, span.stretches)
            so_far += earned
            yield Accrual(span, balance, applied, earned)

    def exact(self, charge: Charge, convention: Convention, rates: Rates) -> Decimal:
        return sum((accrual.interest for accrual in self.accruals(charge, convention, rates)), ZERO)

    def gives(self, charge: Charge, convention: Convention, rates: Rates) -> bool:
        return convention.rules.rounding(self.exact(charge, convention, rates)) == charge.theirs

    def figures(
        self, charges: Sequence[Charge], convention: Convention, rates: Rates
    ) -> list[Decimal]:
        """Our figure for each charge, with any shortfall or fraction carried to the next."""
        figures, carried, rounding = [], ZERO, convention.rules.rounding
        for charge in charges:
            due = self.exact(charge, convention, rates) + carried
            ours = rounding(due)
            carried = due - ours if FRACTIONS_CARRIED in convention.others else ZERO
            if charge.may_be_short and ours > charge.theirs:
                ours, carried = charge.theirs, carried + ours - charge.theirs
            figures.append(ours)
        return figures

    def implied_rate(self, charge: Charge, convention: Convention) -> Decimal | None:
        """The rate at which the lender's figure would be exact, or None if beyond the limits."""
        rules = convention.rules
        key = id(charge), convention.counting.choices, rules.compounding
        if key not in self._implied:
            self._implied[key] = self._nominal_rate(charge, convention.unrounded)
        rate = self._implied[key]
        if rate and rules.quoted_yield:
            rate = rules.quoted_yield.of(rate)
        return rate if rate and rate <= limits.MAX_ANNUAL_RATE else None

    def _nominal_rate(self, charge: Charge, convention: Convention) -> Decimal | None:
        rate = _A_GUESS
        for _ in range(3 if convention.rules.compounds_daily else 1):
            exact = self.exact(charge, convention, throughout(rate))
            if (
                exact <= 0
                or (rate := round(rate * charge.theirs / exact, 12)) > limits.MAX_ANNUAL_RATE
            ):
                return None
        return rate


def _spans(charge: Charge, period: Period, rate_changes: Sequence[date]) -> Iterator[BalanceDays]:
    def span(day: date, balance: Decimal, first: Moment, last: Moment) -> BalanceDays:
        return BalanceDays(day, balance, first, last, stretches_between(period.basis, first, last))

    moves = dict(charge.moves)
    if not isinstance(period, Dates):  # A flat month uses the balance and rate at its end.
        balance = sum((moved for day, moved in charge.moves if day < charge.day), charge.opening)
        yield span(charge.day - ONE_DAY, balance, period.first, period.last)
        return
    days = sorted({period.start, *(day for day in (*moves, *rate_changes) if day < period.stop)})
    balance = charge.opening
    for first, last in pairwise([*map(period.moment, days), period.last]):
        day = first.day or period.start
        balance += moves.get(day, ZERO)
        yield span(day, balance, first, last)
