"""How far a reading is proved, and the guesses in it that only the visitor can settle."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple
from zlib import crc32

from calculator.reading.tables.grid import Line

ANSWERS = re.compile(r"((yes|no)-[0-9a-f]{8} ?)*")
MOST_OF_A_KIND = 8  # Past this many questions on one topic, the rest are asked together.
_MOST_LINES_NAMED = 5
_MOST_LINES_IN_A_KEY = 50


class Grade(StrEnum):
    PROVED = auto()  # All is accounted for, and the file's own balances or totals confirm it.
    PLAIN = auto()  # All is accounted for, with nothing to confirm it.
    ASSUMED = auto()  # Something that could change the figure was guessed.


class Topic(StrEnum):
    """What a doubt is about. Each comment is what the answer “yes” means."""

    SAVINGS = auto()  # The account is savings, not a loan. The field `situation` answers this.
    DUE_DATES = auto()  # The dates are due dates. The field `days_to_pay` answers this.
    RAISES = auto()  # The rows raise the balance.
    COUNTS = auto()  # The rows are transactions, not balances or totals.
    POSTED = auto()  # The rows have gone through, and are not pending.
    INTEREST = auto()  # The rows are the institution's own interest.
    OTHER_DATE = auto()  # Another column has the dates to use.
    OTHER_AMOUNT = auto()  # Another column has the amounts.
    INTEREST_PART = auto()  # A column has the interest in each payment.
    FEES = auto()  # A column of fees is money out as well.
    CUSTOMERS = auto()  # A column names different customers.
    ONE_CUSTOMER = auto()  # The invoices with no name are for the customer above them.
    PAID_ON = auto()  # A column has the dates on which invoices were paid.
    PAID = auto()  # A column has amounts that are already paid.
    TAX = auto()  # A column of tax is owed on top of the amounts.
    UNIT_PRICE = auto()  # The amounts are to be multiplied by the quantities.
    QUANTITY = auto()  # A column has the quantities that the prices are for.
    ITEMS = auto()  # Lines with the same number and amount are separate items.
    OWED = auto()  # The invoices are still owed.
    PAID_LATE = auto()  # Interest is claimed on invoices that were paid late.
    UNCONFIRMED = auto()  # A printed statement's rows are to be used, though some may be missing.
    MISMATCH = auto()  # The file contradicts itself or lacks something, and is to be used anyway.


class Doubt(NamedTuple):
    """A guess. `note` says what was assumed, and `columns` are those that it is about."""

    topic: Topic
    key: str
    note: str
    lines: Sequence[Line]
    columns: Sequence[int] = ()
    answer: bool | None = None


@dataclass
class Doubts:
    """The doubts raised in one reading. `answers` is the text of the form's field of that name."""

    answers: str = ""
    raised: list[Doubt] = field(default_factory=list)

    def ask(
        self,
        topic: Topic,
        lines: Sequence[Line],
        note: str,
        *,
        guess: bool = False,
        columns: Sequence[int] = (),
    ) -> bool:
        """The visitor's answer, or else the guess. `{lines}` in the note names the lines."""
        # The key follows the cells, so that an answer never carries over to different rows.
        cells = [line.cells for line in lines[:_MOST_LINES_IN_A_KEY]]
        key = f"{crc32(ascii((str(topic), columns, cells)).encode()):08x}"
        answer = next((each for each in (True, False) if _token(key, each) in self.answers), None)
        note = note.replace("{lines}", named(lines), 1)
        self.raised.append(Doubt(topic, key, note[0].upper() + note[1:], lines, columns, answer))
        return guess if answer is None else answer

    def drop_explained(self, topic: Topic, lines: Sequence[Line] | None = None) -> None:
        """Withdraw the open doubts on a topic: those about these lines alone, or else all."""
        numbers = None if lines is None else {line.number for line in lines}
        self.raised = [
            each
            for each in self.raised
            if each.topic is not topic
            or each.answer is not None
            or (numbers is not None and any(line.number not in numbers for line in each.lines))
        ]

    @property
    def open(self) -> list[Doubt]:
        """The kind of account comes first, since it can settle the others."""
        unanswered = (each for each in self.raised if each.answer is None)
        return sorted(unanswered, key=lambda each: each.topic is not Topic.SAVINGS)

    def answered(self, doubt: Doubt, answer: bool) -> str:
        """The text of `answers` with this one in it."""
        kept = (each for each in self.raised if each.key != doubt.key and each.answer is not None)
        return " ".join(
            [*(_token(each.key, bool(each.answer)) for each in kept), _token(doubt.key, answer)]
        )


def _token(key: str, answer: bool) -> str:
    return f"{'yes' if answer else 'no'}-{key}"


def named(lines: Sequence[Line]) -> str:
    numbers = sorted({line.number for line in lines})
    listed = ", ".join(map(str, numbers[:_MOST_LINES_NAMED]))
    more = f" and {count:,} more" if (count := len(numbers) - _MOST_LINES_NAMED) > 0 else ""
    return f"{'line' if len(numbers) == 1 else 'lines'} {listed}{more}"
