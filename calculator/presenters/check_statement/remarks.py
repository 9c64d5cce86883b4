"""The remarks and the working on one row of a checked statement."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from calculator.answers import verdicts
from calculator.interest.checking.causes import (
    Cause,
    CreditedOnAnotherDay,
    DifferentRate,
    LastDigit,
    MiscountedDays,
)
from calculator.interest.checking.conventions import FLAT_MONTHS
from calculator.interest.checking.history import Charge
from calculator.interest.checking.recalculation import Accrual, Convention
from calculator.interest.checking.whole_days import WholeDays
from calculator.interest.rules import Rules
from calculator.working.rounding import Rounding
from calculator.writing import Writer

ALL_INTEREST = "The whole payment went to interest. Any more that was due is in the next figure."
_SHOWN = Rounding(4)


class Compared(NamedTuple):
    charge: Charge
    ours: Decimal
    remark: str
    cause: str
    is_a_last_digit: bool

    @property
    def difference(self) -> Decimal:
        return self.charge.theirs - self.ours


def cause(why: Cause, charge: Charge, rules: Rules, writer: Writer) -> str:
    """A possible cause as a sentence, worded to suit both the page and the letter."""
    match why:
        case MiscountedDays(more):
            days = writer.count(abs(more), "day")
            return f"Counting {days} too {'many' if more > 0 else 'few'} would account for it."
        case WholeDays():
            return f"It is exactly {verdicts.days_of_interest(why, rules, writer)}."
        case CreditedOnAnotherDay(day, moved, late):
            what = f"the {writer.cash(abs(moved))}" if moved else "the payment"
            when = f"{writer.count(abs(late), 'day')} {'late' if late > 0 else 'early'}"
            return f"Crediting {what} of {writer.date(day)} {when} would account for it."
        case DifferentRate(rate):
            percent, since = writer.percent(rate), writer.date(charge.since)
            return f"A rate of {percent} from {since} would account for it."
        case LastDigit():
            return "A difference this small comes from rounding."


def rise(day: date, rate: Decimal, writer: Writer, *, has_another_cause: bool) -> str:
    what = f"rise in the rate to {writer.percent(rate)} on or about {writer.date(day)}"
    return f"A {what} would {'also ' * has_another_cause}account for it."


def working(
    accruals: Sequence[Accrual], ours: Decimal, convention: Convention, writer: Writer
) -> list[str]:
    lines = []
    for span, balance, rate, interest in accruals:
        days = span.last.days - span.first.days
        if FLAT_MONTHS in convention.choices:
            time = writer.count(round(days * 12 / convention.counting.basis.days_in_year), "month")
        else:
            time = f"{writer.count(int(days), 'day')} from {writer.date(span.day)}"
        on = f"{writer.cash(balance)} at {writer.percent(rate)}"
        lines.append(f"{time} on {on}: {writer.money(_SHOWN(interest))}")
    return [*lines, f"Ours: {writer.cash(ours)}"] if lines else []


def with_causes(rows: Sequence[Compared]) -> Iterator[tuple[Compared, str]]:
    """Each row with its cause. A cause that two rows share is given once, with the second."""
    for row, following in zip_longest(rows, rows[1:]):
        is_shared = following and following.cause == row.cause
        yield row, "" if is_shared else row.cause
