"""Rates that depend on the balance. Any balance comes to one rate, which the formula takes."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from decimal import Decimal
from enum import StrEnum
from itertools import pairwise
from operator import attrgetter
from typing import Generic, NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.working.generic import Number, at_least_zero, greatest, is_above, least

_ABOVE = attrgetter("above")


class TierMethod(StrEnum):
    SLICES = "slices"
    WHOLE = "whole"


class Tier(NamedTuple, Generic[Number]):
    """The rate for balances over `above`. A balance of exactly `above` is in the tier below."""

    above: Number
    rate: Number


def in_order(tiers: Iterable[Tier[Decimal]]) -> tuple[Tier[Decimal], ...]:
    ordered = tuple(sorted(tiers))
    if len(ordered) > limits.MAX_TIERS:
        raise Refusal(f"The limit is {limits.MAX_TIERS} tiers.", "tiers")
    if not ordered or ordered[0].above:
        raise Refusal("The first tier must start at 0, like 0:3%;5000:1%.", "tiers")
    if any(low.above == high.above for low, high in pairwise(ordered)):
        raise Refusal("Two tiers start at the same amount. Change one of them.", "tiers")
    return ordered


def place_of(balance: Decimal, tiers: Sequence[Tier[Decimal]]) -> int:
    return bisect_left(tiers, balance, lo=1, key=_ABOVE) - 1


def slices(balance: Number, tiers: Sequence[Tier[Number]]) -> list[Number]:
    parts = [at_least_zero(least(balance, high.above) - low.above) for low, high in pairwise(tiers)]
    parts.append(at_least_zero(balance - tiers[-1].above))
    return parts


def blended(balance: Number, parts: Sequence[Number], tiers: Sequence[Tier[Number]]) -> Number:
    earned = parts[0] * tiers[0].rate
    for at in range(1, len(tiers)):
        earned += parts[at] * tiers[at].rate
    return earned / balance


def rate_on(balance: Number, tiers: Sequence[Tier[Number]], method: TierMethod) -> Number:
    if method is TierMethod.WHOLE or len(tiers) == 1:
        rises = (
            (high.rate - low.rate) * is_above(balance, high.above) for low, high in pairwise(tiers)
        )
        return sum(rises, tiers[0].rate)
    # All of the first tier has one rate, and this keeps an empty account from dividing by zero.
    balance = greatest(balance, tiers[1].above)
    return blended(balance, slices(balance, tiers), tiers)
