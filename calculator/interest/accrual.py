"""The accrual engine: the one loop that carries a balance through time."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property
from heapq import merge
from itertools import accumulate, chain
from typing import NamedTuple

from calculator import limits
from calculator.interest.earning import Earning
from calculator.interest.entries import Entry
from calculator.interest.period import Dates, Moment, Period, Unit
from calculator.interest.posting import (
    PAYMENTS,
    RATE,
    Balances,
    Event,
    Split,
    payable,
    post,
    row_rounded,
)
from calculator.interest.rules import CompoundOn, RoundAt, Rules
from calculator.problems import Refusal
from calculator.working.expression import Expr, Quantity, Step
from calculator.working.rounding import Mode, Rounding, precisely, to_decimal

ZERO = Decimal(0)
_TOO_LARGE = Decimal(limits.MAX_RESULT)


class Posting(NamedTuple):
    """An event to apply to the balance. `amount` may be a function of all that is then owed."""

    moment: Moment
    event: Event
    amount: Decimal | Callable[[Decimal], Decimal] = ZERO
    entry: Entry | None = None


class Row(NamedTuple):
    """A statement's row. `interest` is since the last row; `rate` and `balances` hold after it."""

    moment: Moment
    event: Event
    amount: Decimal
    entry: Entry | None
    interest: Decimal
    total_interest: Decimal
    rate: Decimal
    balances: Balances[Decimal]
    split: Split[Decimal] | None = None

    @property
    def note(self) -> str:
        return self.entry.note if self.entry else ""

    @property
    def is_repeating_payment(self) -> bool:
        return bool(self.entry and self.entry.repeat) and self.event in PAYMENTS


class StoppedPayment(NamedTuple):
    """A repeating payment that came to an end because nothing more was owed."""

    entry: Entry
    moment: Moment


@dataclass(frozen=True)
class Statement:
    principal: Quantity
    rate: Expr
    earning: Earning
    rows: list[Row]
    stopped: Sequence[StoppedPayment] = ()

    @property
    def period(self) -> Period:
        return self.earning.period

    @property
    def rules(self) -> Rules:
        return self.earning.rules

    @cached_property
    def totals(self) -> Mapping[Event, Decimal]:
        """The sum of the amounts for each event that has a row."""
        return amounts_by_event(self.rows)

    def total_of(self, *events: Event) -> Fraction:
        return sum((Fraction(self.totals.get(event, ZERO)) for event in events), Fraction(0))

    def rows_of(self, entry: Entry) -> list[Row]:
        return [row for row in self.rows if row.entry and row.entry.position == entry.position]

    def sum_quantity(self, symbol: str, label: str, *events: Event) -> Quantity:
        return self.rules.money(symbol, label, self.total_of(*events), f"sum:{'+'.join(events)}")

    @cached_property
    def interest(self) -> Quantity:
        exact = Fraction(self.rows[-1].total_interest)
        if self.rules.round_at is not RoundAt.END:
            return self.rules.money("I", "Interest of all the rows", exact, "sum:interest")
        unrounded = self.rules.money(
            "S", "Unrounded interest of all the rows", exact, "sum:interest"
        )
        return self.rules.interest_step("I", "Interest", unrounded)

    @cached_property
    def _days(self) -> list[Decimal]:
        return [row.moment.days for row in self.rows]

    def at(self, moment: Moment) -> Row:
        """The row there would be if the statement ended at `moment`."""
        index = bisect_right(self._days, moment.days)
        # Under 30/360 two dates can share a count.
        while moment.day and (day := self.rows[index - 1].moment.day) and day > moment.day:
            index -= 1
        return self.after(index - 1, moment)

    def last_row_by(self, day: date) -> int:
        """The index of the last row on or before `day`, not counting the end row."""
        rows = self.rows
        return bisect_right(rows, day, hi=len(rows) - 1, key=lambda row: row.moment.day or day) - 1

    @precisely
    def after(self, index: int, moment: Moment) -> Row:
        """The end row that would follow row `index` at `moment`, no later than the next row."""
        before, end = self.rows[index], Posting(moment, Event.END)
        if not self.rules.goes_day_by_day or moment.days == before.moment.days:
            return row_after(before, end, self.earning)
        earned = self._running_totals(index + 1)[int(moment.days - before.moment.days)]
        return _next_row(before, end, row_rounded(earned, self.rules), self.earning)

    @cached_property
    def _running_totals(self) -> Callable[[int], list[Decimal]]:
        """A row's cumulative interest by day. Cached, since a chart asks about a row many times."""
        rows, earning = self.rows, self.earning

        @cache
        def running_totals(index: int) -> list[Decimal]:
            days = earning.each_day(*_standing(rows[index - 1]), rows[index].moment)
            return list(accumulate(days, initial=ZERO))

        return running_totals

    def working(self, index: int) -> Step:
        """How a row's interest came about."""
        return self.earning.working(*_standing(self.rows[index - 1]), self.rows[index].moment)


@precisely
def amounts_by_event(rows: Iterable[Row]) -> dict[Event, Decimal]:
    totals: dict[Event, Decimal] = {}
    for row in rows:
        totals[row.event] = totals.get(row.event, ZERO) + row.amount
    return totals


def _standing(row: Row) -> tuple[Decimal, Decimal, Moment]:
    return row.balances.principal, row.rate, row.moment


@precisely
def accrue(
    principal: Quantity,
    rate: Expr,
    period: Period,
    rules: Rules,
    postings: Iterable[Posting] = (),
    *,
    until_repaid: bool = False,
) -> Statement:
    """Apply the postings, which must be in time order, from the period's start to its end."""
    earning = Earning(period, rules)
    row = opening_row(principal, rate, earning)
    rows, stopped, has_paid = [row], dict[int | None, StoppedPayment](), False
    end = Posting(period.last, Event.END)
    for posting in chain(_with_compounding(postings, period, rules), [end]):
        entry = posting.entry
        if stopped and entry and entry.position in stopped:
            continue
        following = row_after(row, posting, earning)
        if entry and following.is_repeating_payment and (last := paid_off(row, following, earning)):
            following = last
            if has_paid or last.amount > 0:  # Otherwise nothing has been lent yet.
                stopped[entry.position] = StoppedPayment(entry, posting.moment)
            if last.amount <= 0:
                continue
        rows.append(row := following)
        has_paid = has_paid or row.split is not None
        if until_repaid and not any(row.balances):
            break
    return Statement(principal, rate, earning, rows, [*stopped.values()])


def opening_row(principal: Quantity, rate: Expr, earning: Earning) -> Row:
    opening = to_decimal(principal.value)
    applied = earning.rate_on(opening, to_decimal(rate.value))
    balances = Balances(opening, ZERO, ZERO)
    return Row(earning.period.first, Event.OPENING, opening, None, ZERO, ZERO, applied, balances)


def row_after(before: Row, posting: Posting, earning: Earning) -> Row:
    return _next_row(before, posting, _earned(before, posting.moment, earning), earning)


def paid_off(before: Row, payment: Row, earning: Earning) -> Row | None:
    """The payment's row, cut down to what is owed. None if the payment does not clear that."""
    rules, event, earned = earning.rules, payment.event, payment.interest
    owed = payable(before.balances, earned, event, rules)
    if event is Event.PAYMENT:  # Round the interest separately, as a payoff does.
        owed += rules.rounding(payment.total_interest) - payment.total_interest
    owed = rules.nearest_unit(owed)
    if owed > payment.amount:
        return None
    row = _next_row(before, Posting(payment.moment, event, owed, payment.entry), earned, earning)
    # Unrounded interest leaves part of a cent, which must not go on earning.
    whole_units = Rounding(rules.rounding.places, Mode.DOWN)
    principal, interest, fees = row.balances
    interest = whole_units(interest) if event is Event.PAYMENT else interest
    return row._replace(balances=Balances(whole_units(principal), interest, fees))


def _with_compounding(
    postings: Iterable[Posting], period: Period, rules: Rules
) -> Iterable[Posting]:
    months = rules.compounding.months
    if months is None:
        return postings
    if not isinstance(period, Dates):
        raise Refusal(f"Compounding {rules.compounding} needs a start date.", "start")
    if rules.compound_on is CompoundOn.ANNIVERSARY:
        moments = period.every(months, Unit.MONTHS)
    else:
        moments = period.calendar_turns(
            months, on_last_day=rules.compound_on is CompoundOn.LAST_DAY
        )
    additions = (Posting(moment, Event.COMPOUNDING) for moment in moments)
    # The merge is stable, so interest is added before that day's entries.
    return merge(additions, postings, key=lambda posting: posting.moment)


def _earned(before: Row, moment: Moment, earning: Earning) -> Decimal:
    if moment.days == before.moment.days:
        return ZERO
    return earning.between(before.balances.principal, before.rate, before.moment, moment)


def _next_row(before: Row, posting: Posting, earned: Decimal, earning: Earning) -> Row:
    moment, event, amount, entry = posting
    rules, total_interest = earning.rules, before.total_interest + earned
    if total_interest >= _TOO_LARGE:
        raise Refusal(limits.RESULT_LIMIT)
    if callable(amount):
        amount = amount(sum(before.balances, earned))
    balances, split = post(before.balances, earned, event, amount, rules)
    if balances.principal.copy_abs() >= _TOO_LARGE:
        raise Refusal(limits.RESULT_LIMIT)
    if event is RATE:
        rate = earning.applied_rate(amount)
    else:
        rate = earning.rate_on(balances.principal, before.rate)
    return Row(moment, event, amount, entry, earned, total_interest, rate, balances, split)
