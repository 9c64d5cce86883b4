"""A statement as its figures of interest, each with the lender's own balances behind it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from statistics import median_low
from typing import NamedTuple

from calculator import limits
from calculator.interest.accrual import ZERO
from calculator.interest.entries import Entry
from calculator.interest.months import AVERAGE_MONTH, is_month_end
from calculator.interest.period import check_span
from calculator.interest.posting import PAYMENTS, Event
from calculator.interest.repeats import Occurrence
from calculator.problems import Refusal
from calculator.working.rounding import precisely

DatedFigure = tuple[date, Decimal]
_MOST_ROWS_TO_READ_AGAIN = 600
_DAYS_THAT_CYCLES_DIFFER = 4
_TIME_TO_BOUNCE = timedelta(days=45)


class Charge(NamedTuple):
    """One of the lender's figures of interest, for the days from `since` to `day`.

    `moves` change the balance meanwhile, and `opening` includes what `moved_at_first`, on `since`.
    A figure that took a whole payment `may_be_short`: more may have accrued, to be taken later.
    """

    day: date
    theirs: Decimal
    since: date
    opening: Decimal
    moves: tuple[DatedFigure, ...]
    is_first: bool = False
    may_be_short: bool = False
    moved_at_first: Decimal = ZERO

    @property
    def months(self) -> int:
        return max(round((self.day - self.since).days / AVERAGE_MONTH), 1)


class Booking(Enum):
    """How a lender may have booked fees and reversed payments, which a loan's rows do not say."""

    FEES_FIRST = auto()
    FEES_LEFT_UNPAID = auto()
    FEES_IN_THE_PRINCIPAL = auto()
    PAYMENTS_REVERSED = auto()


@dataclass(frozen=True)
class History:
    """A statement's figures. With no start date the first is `unchecked`: its days are unknown."""

    charges: list[Charge]
    unchecked: DatedFigure | None
    rate_changes: list[DatedFigure]
    is_loan: bool
    # `closing` and `unpaid_fees` are as they stood after the last figure.
    closing: DatedFigure
    moved_at_closing: Decimal
    unpaid_fees: Decimal
    booking: Booking
    is_all_interest: bool  # No payment reached the principal.

    @cached_property
    def is_in_whole_units(self) -> bool:
        return not any(charge.theirs % 1 for charge in self.charges)

    @cached_property
    def opens_a_cycle(self) -> bool:
        """Whether `start` and the first figure's date look like a cycle's first and last days."""
        first = self.charges[0]
        days = (first.day - first.since).days + 1
        is_whole = abs(days - first.months * AVERAGE_MONTH) <= _DAYS_THAT_CYCLES_DIFFER
        # A start on the day of the last cycle's figure would be counted twice.
        is_same_day = first.since.day == first.day.day or (
            is_month_end(first.since) and is_month_end(first.day)
        )
        return first.is_first and not self.is_loan and is_whole and not is_same_day

    @cached_property
    def longest_figure(self) -> int:
        """The most days that any one figure covers."""
        return max((charge.day - charge.since).days for charge in self.charges)

    @cached_property
    def times_a_year(self) -> int:
        return max(12 // median_low(charge.months for charge in self.charges), 1)


class _DayTotals(NamedTuple):
    moved: Decimal
    theirs: Decimal | None
    moved_with_it: Decimal  # By payments that have an interest part.
    added: Decimal  # Interest that joined the balance.


def histories(
    principal: Decimal, start: date | None, occurrences: Sequence[Occurrence]
) -> Iterator[History]:
    """The usual reading of the rows, then any others that they allow."""
    _check_dates(start, occurrences)
    yield (usual := _history(principal, start, occurrences, Booking.FEES_FIRST))
    if len(occurrences) > _MOST_ROWS_TO_READ_AGAIN:
        return
    has_fees = any(entry.event is Event.FEE for _, entry in occurrences)
    if not usual.is_loan:
        if has_fees and len(usual.charges) == 1:  # A card's fee may earn only from the next cycle.
            yield _history(principal, start, occurrences, Booking.FEES_LEFT_UNPAID)
        return
    kept = _less_reversed_payments(occurrences)
    if len(kept) < len(occurrences):
        with suppress(Refusal):
            yield _history(principal, start, kept, Booking.PAYMENTS_REVERSED)
    if has_fees:
        for booking in (Booking.FEES_LEFT_UNPAID, Booking.FEES_IN_THE_PRINCIPAL):
            yield _history(principal, start, occurrences, booking)


def _less_reversed_payments(occurrences: Sequence[Occurrence]) -> list[Occurrence]:
    """Drop each payment that is soon added back, and its reversal, since it may have bounced."""
    kept: list[Occurrence] = []
    for day, entry in occurrences:
        undone = (
            each
            for each in reversed(kept if entry.event is Event.ADVANCE else [])
            if each.entry.event is Event.PAYMENT
            and each.entry.amount == entry.amount
            and day - each.day <= _TIME_TO_BOUNCE
        )
        if payment := next(undone, None):
            kept.remove(payment)
        else:
            kept.append(Occurrence(day, entry))
    return kept


@precisely
def _history(
    principal: Decimal, start: date | None, occurrences: Sequence[Occurrence], booking: Booking
) -> History:
    is_loan = any(entry.interest for _, entry in occurrences)
    is_usual_account = not is_loan and booking is Booking.FEES_FIRST
    books = _Books(Booking.FEES_IN_THE_PRINCIPAL if is_usual_account else booking, is_loan)
    fees = at_first = ZERO
    charges: list[Charge] = []
    unchecked, since, opening, moves = None, start, principal, list[DatedFigure]()
    for day, group in groupby(occurrences, attrgetter("day")):
        moved, theirs, moved_with_it, added = books.post(entry for _, entry in group)
        if day == since:
            opening, at_first = opening + moved, moved
        elif moved:
            moves.append((day, moved))
        if theirs is None:
            continue
        if since is None or day == start:
            unchecked = day, theirs
        elif len(moves) > limits.MAX_MOVES_IN_A_FIGURE:
            raise Refusal(
                f"The limit is {limits.MAX_MOVES_IN_A_FIGURE} days with entries between two "
                f"figures of interest, and there are more before {day}.",
                "entries",
            )
        else:
            is_first, is_short = (
                not charges and not unchecked,
                is_loan and not moved_with_it + added,
            )
            charges.append(
                Charge(day, theirs, since, opening, tuple(moves), is_first, is_short, at_first)
            )
        opening += sum(each for _, each in moves) + moved_with_it + added
        since, moves, at_first, fees = day, [], moved + moved_with_it, books.fees
    if not charges or since is None:
        raise _nothing_to_check(unchecked)
    rates = [(day, entry.amount) for day, entry in occurrences if entry.event is Event.RATE]
    is_all_interest = all(charge.may_be_short for charge in charges)
    return History(
        _short_only_if_made_up(charges),
        unchecked,
        rates,
        is_loan,
        (since, opening),
        at_first,
        fees,
        booking,
        is_all_interest,
    )


class _Books:
    def __init__(self, booking: Booking, is_loan: bool) -> None:
        self.booking, self.is_loan, self.fees = booking, is_loan, ZERO

    def post(self, entries: Iterable[Entry]) -> _DayTotals:
        """Post one day's entries. A loan's payment clears that day's fees, if no others."""
        moved = moved_with_it = added = ZERO
        figures, left_unpaid = [], self.fees if self.booking is Booking.FEES_LEFT_UNPAID else ZERO
        for _, event, amount, _, _, interest, *_ in entries:
            if event is Event.INTEREST:
                figures.append(amount)
                added += amount
            elif event is Event.FEE and self.booking is not Booking.FEES_IN_THE_PRINCIPAL:
                self.fees += amount
            elif event in (Event.FEE, Event.ADVANCE):
                moved += amount
            elif event in PAYMENTS:
                rest = amount - (interest or ZERO)
                clears_fees = self.is_loan and event is Event.PAYMENT
                to_fees = min(self.fees - left_unpaid, rest) if clears_fees else ZERO
                self.fees -= to_fees
                if interest:
                    figures.append(interest)
                    moved_with_it -= rest - to_fees
                else:
                    moved -= rest - to_fees
        return _DayTotals(moved, sum(figures, ZERO) if figures else None, moved_with_it, added)


def _short_only_if_made_up(charges: list[Charge]) -> list[Charge]:
    """Clear `may_be_short` where no later figure could make it up, as on an interest-only loan."""
    last = max((at for at, each in enumerate(charges) if not each.may_be_short), default=0)
    return charges[:last] + [each._replace(may_be_short=False) for each in charges[last:]]


def _check_dates(start: date | None, occurrences: Sequence[Occurrence]) -> None:
    if len(occurrences) > limits.MAX_CHECKED_ENTRIES:
        limit = f"The limit for checking is {limits.MAX_CHECKED_ENTRIES:,} entries."
        raise Refusal(f"{limit} Check a few years at a time.", "entries")
    if occurrences:
        first, entry = occurrences[0]
        if start and first < start:
            raise entry.refusal(
                f"{first} is before the start date, {start}. Change one of the two."
            )
        check_span(start or first, occurrences[-1].day, "entries")


def _nothing_to_check(unchecked: DatedFigure | None) -> Refusal:
    if unchecked:
        return Refusal(
            "Their one figure needs the day its interest began. Enter that day.", "start"
        )
    return Refusal(
        "There is no interest here to check. Give each payment’s interest part, "
        "or add a row for each time that interest was added.",
        "entries",
    )
