"""What a printed statement says of one account over one period."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculator.reading.options import AccountKind
from calculator.reading.printed.rates import StatedRates
from calculator.reading.tables.headings import Role


class PrintedEntry(NamedTuple):
    """A transaction. `amount` and `parts` are positive where they raise the balance."""

    day: date
    words: str
    amount: Decimal | None
    parts: dict[Role, Decimal]
    balance: Decimal | None = None
    is_interest: bool = False  # The summary says so, though the row's words do not.


@dataclass
class PrintedStatement:
    """One account over one period. `start` and `end` are None unless the statement gives them."""

    entries: list[PrintedEntry]
    kind: AccountKind
    opening: Decimal | None
    closing: Decimal | None
    start: date | None
    end: date | None
    rates: StatedRates
    is_reconciled: bool
    is_interest_from_start: bool = False  # And not from some earlier day.
    is_headed: bool = False
    number: str = ""
    symbol: str = ""
    cautions: list[str] = field(default_factory=list)
    # Dates that nothing shows the order of, as printed, so that the visitor can be asked.
    unsure_dates: dict[date, str] = field(default_factory=dict)

    @property
    def has_a_summary(self) -> bool:
        """Whether the rows have headings, and two of rate, period and balance are stated."""
        has_an_end = self.opening is not None or self.closing is not None
        return (
            self.is_headed
            and bool(self.rates.opening) + bool(self.start or self.end) + has_an_end > 1
        )

    @property
    def first_day(self) -> date:
        return self.start or min((each.day for each in self.entries), default=self.end or date.max)

    @property
    def last_day(self) -> date:
        return self.end or max((each.day for each in self.entries), default=self.first_day)
