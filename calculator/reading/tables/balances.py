"""Checking a table's amounts against the balances that it states."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import accumulate, groupby, pairwise
from operator import itemgetter
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.reading.tables.ends import Ends
from calculator.reading.tables.movements import Movement

StatedBalance = tuple[int, Decimal]  # How many rows come before a balance, and the balance.


class Break(NamedTuple):
    """Rows from `start` to `stop` over which the balance `moved` by other than their `amounts`."""

    start: int
    stop: int
    moved: Decimal
    amounts: Decimal


class Reconciliation(NamedTuple):
    """How rows, oldest first in `order`, fit the stated balances. A step is from one to the next.

    `way` is 1 if the balances rise with the signs, and -1 if they fall.
    """

    order: list[int]
    stated: list[StatedBalance]
    way: int
    steps: int
    breaks: list[Break]
    opening: Decimal
    is_negative: bool  # The balances are, on the whole.

    @property
    def rows(self) -> int:
        """How many rows come before the last balance."""
        return self.stated[-1][0]

    @property
    def crosses_zero(self) -> bool:
        return len({balance < 0 for _, balance in self.stated if balance}) > 1

    @property
    def is_telling(self) -> bool:
        """Whether enough steps fit for the balances to say something about direction."""
        return self.steps > 2 * len(self.breaks) or self.steps > len(self.breaks) == 1

    @property
    def leaning(self) -> int:
        """1 if the balance grows in size with the signs, -1 if it shrinks, and 0 if unclear."""
        return (-self.way if self.is_negative else self.way) if self.is_telling else 0


def reconcile(
    movements: Sequence[Movement], signs: Sequence[int], ends: Ends, *, is_savings: bool
) -> Reconciliation | None:
    """The best fit of the signs as they are. None if the file states no balance."""
    if (
        ends.opening is None
        and ends.closing is None
        and all(each.balance is None for each in movements)
    ):
        return None
    fits: list[Reconciliation] = []
    for order in orders(movements):
        totals = list(accumulate((signs[at] * movements[at].size for at in order), initial=ZERO))
        stated = stated_balances([movements[at] for at in order], ends)
        rows, first = stated[0]
        # A bank may write a debt as negative. Negative savings are an overdraft.
        usual = -1 if are_negative(stated) and not is_savings else 1
        typed = None if ends.typed is None or len(stated) > 1 else usual * ends.typed
        if typed is not None and rows and abs(first - typed) == abs(totals[rows]):
            stated.insert(0, (0, typed))
        for way in (usual, -usual):
            fit = _fit(order, stated, totals, way, ends.slack)
            if not fit.breaks:
                return fit
            fits += [fit] if fit.is_telling or not fits else []
    return min(fits, key=lambda each: len(each.breaks))


def _fit(
    order: list[int], stated: list[StatedBalance], totals: list[Decimal], way: int, slack: Decimal
) -> Reconciliation:
    steps, breaks = 0, []
    for (start, before), (stop, after) in pairwise(stated):
        moved = after - before if way > 0 else before - after
        amounts = totals[stop] - totals[start]
        if moved != amounts and abs(moved - amounts) > slack:
            breaks.append(Break(start, stop, moved, amounts))
        if moved or amounts:  # A step in which nothing moves proves nothing.
            steps += 1
    rows, first = stated[0]
    is_negative = are_negative(stated)
    return Reconciliation(
        order, stated, way, steps, breaks, way * first - totals[rows], is_negative
    )


def are_negative(stated: Sequence[StatedBalance]) -> bool:
    return sum(map(itemgetter(1), stated)) < 0


def orders(movements: Sequence[Movement]) -> Iterator[list[int]]:
    """Possible orders of the rows, oldest first. Within a day, a bank may list them either way."""
    listed, days = list(range(len(movements))), [each.day for each in movements]
    forwards = listed[::-1] if days[0] > days[-1] else listed
    yield forwards
    turned = [at for _, rows in groupby(forwards, days.__getitem__) for at in reversed(list(rows))]
    by_date = sorted(forwards, key=days.__getitem__)
    yield from (order for order in (turned, by_date) if order != forwards)


def stated_balances(oldest_first: Sequence[Movement], ends: Ends) -> list[StatedBalance]:
    stated = [
        (at, each.balance) for at, each in enumerate(oldest_first, 1) if each.balance is not None
    ]
    if ends.closing is not None and (not stated or stated[-1][1] != ends.closing):
        stated.append((len(oldest_first), ends.closing))
    return stated if ends.opening is None else [(0, ends.opening), *stated]
