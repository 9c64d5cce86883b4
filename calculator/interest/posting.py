"""What one row of a statement does to the balances.

Nothing here branches on a figure, so a spreadsheet can repeat it with the figures changed.
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import Generic, NamedTuple

from calculator.interest import formula
from calculator.interest.period import Stretch
from calculator.interest.rules import Rules
from calculator.working.generic import Number, at_least_zero, least, rounded, zero_like


class Event(StrEnum):
    ADVANCE = "advance"
    PAYMENT = "payment"
    PRINCIPAL_PAYMENT = "principal-payment"
    MISSED = "missed"  # Cancels a repeating payment, and is never posted.
    CASH = "cash"  # CASH and TRANSFER raise a card's balances other than purchases.
    TRANSFER = "transfer"
    DEBT = "debt"  # A debt in a claim, which opens a statement of its own.
    FEE = "fee"
    RATE = "rate"
    INTEREST = "interest"  # The lender's own figure. It is never posted.
    OPENING = "opening"
    COMPOUNDING = "compounding"
    END = "end"


# For code that runs on every row: before Python 3.12, `Event.FEE` costs more than an addition.
ADVANCE, PRINCIPAL_PAYMENT, FEE = Event.ADVANCE, Event.PRINCIPAL_PAYMENT, Event.FEE
RATE, INTEREST, MISSED, COMPOUNDING = Event.RATE, Event.INTEREST, Event.MISSED, Event.COMPOUNDING

PAYMENTS = (Event.PAYMENT, Event.PRINCIPAL_PAYMENT)
ENTRY_TYPES = (*PAYMENTS, Event.ADVANCE, Event.FEE, Event.RATE)
CARD_TYPES = (Event.CASH, Event.TRANSFER)
COMPUTED_TYPES = (Event.OPENING, Event.COMPOUNDING, Event.END)


class Balances(NamedTuple, Generic[Number]):
    """What is owed. A principal below zero is a credit."""

    principal: Number
    interest: Number
    fees: Number


class Split(NamedTuple, Generic[Number]):
    """Where a payment went."""

    to_fees: Number
    to_interest: Number
    to_principal: Number


def row_interest(
    principal: Number, rate: Number, stretches: Sequence[Stretch[Number]], rules: Rules
) -> Number:
    return row_rounded(formula.accrued(at_least_zero(principal), rate, stretches, rules), rules)


def row_rounded(interest: Number, rules: Rules) -> Number:
    return rounded(interest, rules.rounding) if rules.rounds_each_row else interest


def post(
    before: Balances[Number], earned: Number, event: Event, amount: Number, rules: Rules
) -> tuple[Balances[Number], Split[Number] | None]:
    principal, interest, fees = before
    if rules.compounds_daily:
        principal += earned
    else:
        interest += earned

    split, compounds = None, event is COMPOUNDING
    if event in PAYMENTS:
        if event is PRINCIPAL_PAYMENT or rules.pays_balance_only:
            split = Split(zero_like(amount), zero_like(amount), amount)
        else:
            split = _split(amount, principal, interest, fees, rules)
            compounds = rules.compounds_at_payments
        principal -= split.to_principal
        interest -= split.to_interest
        fees -= split.to_fees
    elif event is ADVANCE:
        principal += amount
    elif event is FEE:
        fees += amount

    if compounds:
        principal, interest = principal + interest, zero_like(interest)
    return Balances(principal, interest, fees), split


def payable(before: Balances[Number], earned: Number, event: Event, rules: Rules) -> Number:
    """All that a payment of this type could clear."""
    principal, interest, fees = before
    if event is Event.PAYMENT:
        return principal + interest + fees + earned
    return principal + earned if rules.compounds_daily else principal


def _split(
    payment: Number, principal: Number, interest: Number, fees: Number, rules: Rules
) -> Split[Number]:
    available = payment
    if rules.pays_principal_first:
        available = at_least_zero(payment - at_least_zero(principal))
    to_fees = least(available, fees)
    to_interest = least(available - to_fees, interest)
    return Split(to_fees, to_interest, payment - to_fees - to_interest)
