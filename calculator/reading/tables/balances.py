"""Checking amounts against the balances that a statement gives."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import NamedTuple


class StatedBalance(NamedTuple):
    """A balance that the file states after its first `rows` rows."""

    rows: int
    balance: Decimal


class Break(NamedTuple):
    """Rows from `start` to `stop` over which the balance `moved` by other than their `amounts`."""

    start: int
    stop: int
    moved: Decimal
    amounts: Decimal


class Reconciliation(NamedTuple):
    """How amounts fit stated balances. A step is the rows between two; `rows` precede the last."""

    steps: int
    breaks: list[Break]
    opening: Decimal
    rows: int

    @property
    def is_proof(self) -> bool:
        return self.steps > 2 * len(self.breaks) or self.steps > len(self.breaks) == 1


def check(
    changes: Sequence[Decimal], stated: Sequence[StatedBalance], slack: Decimal
) -> Reconciliation:
    totals = list(accumulate(changes, initial=Decimal(0)))
    steps, breaks = 0, []
    for (start, before), (stop, after) in pairwise(stated):
        moved, amounts = after - before, totals[stop] - totals[start]
        if abs(moved - amounts) > slack:
            breaks.append(Break(start, stop, moved, amounts))
        steps += bool(moved or amounts)  # A step in which nothing moves proves nothing.
    return Reconciliation(
        steps, breaks, stated[0].balance - totals[stated[0].rows], stated[-1].rows
    )
