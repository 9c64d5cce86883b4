"""Which of a card's balances each entry goes to, and what a grace period spares."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.interest.posting import CARD_TYPES, Event
from calculator.interest.repeats import Occurrence
from calculator.working.rounding import precisely

PURCHASES = Event.ADVANCE  # A balance is keyed by the type of entry that raises it.


class CardBalance(NamedTuple):
    opening: Decimal
    rate: Decimal


class Grace(Enum):
    KEPT = auto()
    LOST = auto()


@precisely
def allocate(
    balances: Mapping[Event, CardBalance], occurrences: Sequence[Occurrence], minimum: Decimal
) -> dict[Event, list[Occurrence]]:
    """Divide the entries among a card's balances.

    The minimum payment goes to the lowest rate, and the rest to the highest (12 CFR 1026.53). Fees,
    new rates and any credit stay with purchases.
    """
    if len(balances) == 1:
        return {PURCHASES: list(occurrences)}
    owed = {kind: balance.opening for kind, balance in balances.items()}
    rates = {kind: balance.rate for kind, balance in balances.items()}
    own: dict[Event, list[Occurrence]] = {kind: [] for kind in balances}
    for day, entry in occurrences:
        if entry.event is Event.PAYMENT:
            toward_minimum = min(minimum, entry.amount)
            minimum -= toward_minimum
            shares = _shares(entry.amount, toward_minimum, owed, rates)
            for kind, share in shares.items():
                own[kind].append(Occurrence(day, entry._replace(amount=share, interest=None)))
                owed[kind] -= share
            continue
        kind = entry.event if entry.event in CARD_TYPES else PURCHASES
        if entry.event is Event.RATE:
            rates[kind] = entry.amount
        elif entry.event is kind:
            owed[kind] += entry.amount
            entry = entry._replace(event=Event.ADVANCE)
        own[kind].append(Occurrence(day, entry))
    return own


def _shares(
    payment: Decimal,
    minimum: Decimal,
    owed: Mapping[Event, Decimal],
    rates: Mapping[Event, Decimal],
) -> dict[Event, Decimal]:
    shares = dict.fromkeys(owed, ZERO)
    for left, is_highest_first in ((minimum, False), (payment - minimum, True)):
        for kind in sorted(owed, key=rates.__getitem__, reverse=is_highest_first):
            part = min(left, max(owed[kind] - shares[kind], ZERO))
            shares[kind] += part
            left -= part
        shares[PURCHASES] += left
    return {kind: share for kind, share in shares.items() if share}


@precisely
def under_grace(
    opening: Decimal, purchases: Sequence[Occurrence], start: date
) -> tuple[Grace, list[Occurrence]]:
    """Apply a grace period. If it is lost, payments count from the first day (12 CFR 1026.54)."""
    payments = [entry for _, entry in purchases if entry.event is Event.PAYMENT]
    if sum(entry.amount for entry in payments) >= opening:
        return Grace.KEPT, [each for each in purchases if each.entry.event is not Event.RATE]
    others = (each for each in purchases if each.entry.event is not Event.PAYMENT)
    return Grace.LOST, [*(Occurrence(start, entry) for entry in payments), *others]
