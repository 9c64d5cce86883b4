"""The rates that were in force over a printed statement's period."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from calculator.reading.printed.percentages import ANOTHER_BALANCE, Mention
from calculator.reading.printed.rows import PrintedRow
from calculator.reading.printed.values import ScannedLine
from calculator.reading.tables.vocabulary import key


class StatedRates(NamedTuple):
    """Rates as text, such as “4.1% APY”. `opening` is empty if no one rate is stated."""

    opening: str
    changes: dict[date, str]
    may_have_changed: bool = False  # `opening` is stated for only a part of the period.


def rates_in_force(found: Sequence[Mention], first: date, last: date) -> StatedRates:
    found = _of_the_account(found, first, last)
    dated = sorted((each for each in found if each.since), key=lambda each: each.since or first)
    new = [each for each in dated if not each.is_replaced]
    changes = {each.since: each for each in new if each.since and each.since > first}
    earlier = [each for each in new if each.since not in changes]
    replaced = [each for each in dated if each.is_replaced and (each.since or first) > first]
    later = {each.percent for each in changes.values()}
    undated = {each.percent: each for each in found if not each.since and each.percent not in later}
    openings = earlier[-1:] or replaced[:1] or list(undated.values())
    texts = {day: str(each) for day, each in changes.items()}
    if len(openings) != 1:
        return StatedRates("", texts)
    [opening] = openings
    is_partial = opening.is_of_one_day or (opening.until or last) < last
    return StatedRates(str(opening), texts, is_partial and not changes)


def _of_the_account(found: Sequence[Mention], first: date, last: date) -> list[Mention]:
    """The mentions of this account in this period, of the most direct kind that there is."""
    if any("bonus" in each.words for each in found):  # It may or may not have been earned.
        return []
    has_run_out = any(first <= each.until < last for each in found if each.until)
    kept = [
        each
        for each in found
        if each.is_replaced or (each.since or each.as_at or first) <= last
        if not each.is_the_lenders or (has_run_out and each.since)
    ]
    kept = [each for each in kept if "purchase" in each.words] or kept
    # A rate in a sentence may be an advert's, so counts only as a notice or for want of another.
    if not all(each.is_in_a_sentence for each in kept):
        kept = [each for each in kept if each.since or not each.is_in_a_sentence]
    best = min((each.basis for each in kept), default=None)
    return [each for each in kept if each.basis is best]


def rates_in_rows(rows: Sequence[PrintedRow], stated: StatedRates) -> StatedRates:
    """The rates that a column gives, oldest row first, which are surer than any in the summary."""
    rated = [pair for pair in zip([None, *rows], rows, strict=False) if pair[1].rate is not None]
    if not rated:
        return stated
    # A payment's rate is that of the days that it pays for, which begin at the row before.
    days = [before.day if before and row.figures else row.day for before, row in rated]
    rates = [f"{row.rate}%" for _, row in rated]
    is_from_the_top = rated[0][0] is None
    opening = rates[0] if is_from_the_top else "" if stated.opening in rates else stated.opening
    changed = zip(days, pairwise([opening, *rates]), strict=True)
    changes = {day: new for day, (old, new) in changed if new != old}
    return StatedRates(opening, changes)


def has_other_balances(lines: Sequence[ScannedLine]) -> bool:
    """Whether a card's table of rates shows anything owed on cash, a transfer or an offer."""
    rows = (each for each in lines if each.rates and len(each.amounts) > 1)
    return any(
        ANOTHER_BALANCE.search(key(each.line.cells[0].text))
        and any(amount.value for amount in each.amounts[-2:])
        for each in rows
    )
