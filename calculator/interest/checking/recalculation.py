"""One of the lender's figures, worked out again under a convention."""

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, pairwise, takewhile
from operator import itemgetter
from typing import NamedTuple, Self

from calculator import limits
from calculator.interest import formula
from calculator.interest.accrual import ZERO
from calculator.interest.checking.conventions import (
    AFTER_THE_START,
    FLAT_MONTHS,
    FRACTION_BROUGHT_FORWARD,
    FRACTIONS_CARRIED,
    INCLUSIVE,
    NEXT_DAY,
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


def _during(charge: Charge, rates: Rates) -> Rates:
    """The rate as a figure's days begin, and its changes during them."""
    first, last = (
        bisect_right(rates, day, key=itemgetter(0)) for day in (charge.since, charge.day)
    )
    return rates[first - 1 : last]


class AccrualBasis(NamedTuple):
    """Which days a figure covers, and how they are counted."""

    choices: Choices = ()
    basis: DayCount = ACT_365

    def first_day(self, charge: Charge) -> date:
        starts_next_day = (AFTER_THE_START if charge.is_first else INCLUSIVE) in self.choices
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

    @cached_property
    def carries_fractions(self) -> bool:
        return FRACTIONS_CARRIED in self.others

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


class Spans(NamedTuple):
    """A figure's days. Ways of counting that treat them alike have the same `shape`."""

    charge: Charge  # Keeping the charge stops its id from being reused.
    period: Period
    each: list[BalanceDays]
    shape: int
    balance_days: Decimal


class Recalculator:
    """Recalculates figures, caching what one search's conventions share. Use under `precisely`."""

    def __init__(self) -> None:
        self._spans: dict[tuple[int, Choices, tuple[date, ...]], Spans] = {}
        self._shapes: dict[Hashable, int] = {}
        self._exact: dict[tuple[int, Rules, Rates], Decimal] = {}
        self._implied: dict[tuple[int, Compounding, Decimal], Decimal | None] = {}
        self._applied_rates: dict[tuple[Decimal, Yield | None, RatePer], Decimal] = {}

    def _applied(self, stated: Decimal, rules: Rules) -> Decimal:
        """A yield's root is slow, and is the same under every way of rounding."""
        key = stated, rules.quoted_yield, rules.rate_per
        if key not in self._applied_rates:
            self._applied_rates[key] = formula.applied_rate(stated, rules)
        return self._applied_rates[key]

    def spans(self, charge: Charge, counting: AccrualBasis, rates: Rates = ()) -> Spans:
        changes = tuple(day for day, _ in _during(charge, rates)[1:]) if len(rates) > 1 else ()
        key = id(charge), counting.choices, changes
        if key not in self._spans:
            period = counting.period(charge)
            counted = _from_the_next_day(charge) if NEXT_DAY in counting.choices else charge
            each = list(_spans(counted, period, changes))
            traits = (
                (span.balance, *span.stretches, changes and span.day, charge.since) for span in each
            )
            shape = self._shapes.setdefault(tuple(traits), len(self._shapes))
            weights = (abs(span.balance) * (span.last.days - span.first.days) for span in each)
            self._spans[key] = Spans(charge, period, each, shape, sum(weights, ZERO))
        return self._spans[key]

    def accruals(self, charge: Charge, convention: Convention, rates: Rates) -> Iterator[Accrual]:
        rules, so_far = convention.rules, ZERO
        spans = self.spans(charge, convention.counting, rates)
        earning, applied, stated = Earning(spans.period, rules), ZERO, None
        for span in spans.each:
            if stated is None or len(rates) > 1:
                stated = rate_on(span.day, rates)
                applied = self._applied(stated, rules)
            balance = span.balance + so_far if rules.compounds_daily else span.balance
            earned = earning.between(balance, applied, span.first, span.last, span.stretches)
            so_far += earned
            yield Accrual(span, balance, applied, earned)

    def exact(self, charge: Charge, convention: Convention, rates: Rates) -> Decimal:
        rates = _during(charge, rates) if len(rates) > 1 else rates
        key = self.spans(charge, convention.counting, rates).shape, convention.rules, rates
        if (exact := self._exact.get(key)) is None:
            accruals = self.accruals(charge, convention, rates)
            exact = self._exact[key] = sum((each.interest for each in accruals), ZERO)
        return exact

    def gives(self, charge: Charge, convention: Convention, rates: Rates) -> bool:
        exact = self.exact(charge, convention, rates)
        if convention.carries_fractions:  # Whatever was carried in, it was less than a unit.
            return abs(exact - charge.theirs) < convention.rules.unit
        return convention.rules.rounding(exact) == charge.theirs

    def figures(
        self, charges: Sequence[Charge], convention: Convention, rates: Rates
    ) -> list[Decimal]:
        """Our figure for each charge, with any shortfall or fraction carried to the next."""
        figures, carried, rounding = [], ZERO, convention.rules.rounding
        exacts = [self.exact(charge, convention, rates) for charge in charges]
        if FRACTION_BROUGHT_FORWARD in convention.others:
            carried = _brought_forward(charges, exacts, rounding.unit)
        for charge, exact in zip(charges, exacts, strict=True):
            due = exact + carried
            ours = rounding(due)
            carried = due - ours if convention.carries_fractions else ZERO
            if charge.may_be_short and ours > charge.theirs:
                ours, carried = charge.theirs, carried + ours - charge.theirs
            figures.append(ours)
        return figures

    def implied_rate(self, charge: Charge, convention: Convention) -> Decimal | None:
        """The rate at which the lender's figure would be exact, or None if beyond the limits."""
        rules = convention.rules
        key = self.spans(charge, convention.counting).shape, rules.compounding, charge.theirs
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


def _brought_forward(
    charges: Sequence[Charge], exacts: Sequence[Decimal], unit: Decimal
) -> Decimal:
    """The least part of a unit that, carried in from before the statement, covers their figures."""
    gaps = (charge.theirs - exact for charge, exact in zip(charges, exacts, strict=True))
    ahead = accumulate(takewhile(lambda gap: abs(gap) < unit, gaps), initial=ZERO)
    return max(each for each in ahead if each < unit)


def _from_the_next_day(charge: Charge) -> Charge:
    """The charge with each entry a day later. Interest that was added counts from its own day."""
    moves = ((charge.since, charge.moved_at_first), *charge.moves)
    return charge._replace(
        opening=charge.opening - charge.moved_at_first,
        moves=tuple((day + ONE_DAY, moved) for day, moved in moves if moved),
    )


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
