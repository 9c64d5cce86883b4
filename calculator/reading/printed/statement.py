"""What a printed statement says of one account over one period."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculator.interest.accrual import ZERO
from calculator.interest.day_counts import COMMON_YEAR
from calculator.reading.options import AccountKind
from calculator.reading.printed.rates import StatedRates
from calculator.reading.tables import vocabulary
from calculator.reading.tables.headings import Role

_ROUGHLY = Decimal("0.05")  # Day counts and compounding come within this.


class PrintedEntry(NamedTuple):
    """A transaction. `amount` and `parts` are positive where they raise the balance."""

    day: date
    words: str
    amount: Decimal | None
    parts: dict[Role, Decimal]
    balance: Decimal | None = None
    is_interest: bool = False  # The summary says so, though the row's words do not.

    @property
    def interest(self) -> Decimal:
        """The lender's own interest in the entry."""
        if not self.parts and (
            self.is_interest or vocabulary.says(self.words) in vocabulary.INTEREST_WORDS
        ):
            return max(self.amount or ZERO, ZERO)
        return abs(self.parts.get(Role.INTEREST, ZERO))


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
    name: str = ""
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
    def has_interest_at_its_rate(self) -> bool:
        """Whether their interest after the first figure is about what the opening rate gives."""
        balance, day = self.opening or ZERO, self.first_day
        balance_days, figures = ZERO, []
        for each in sorted(self.entries, key=lambda each: each.day):
            balance_days, day = balance_days + balance * (each.day - day).days, each.day
            balance += each.parts.get(Role.PRINCIPAL, ZERO) if each.parts else each.amount or ZERO
            if interest := each.interest:
                figures.append((interest, balance_days))
                balance_days = ZERO
        if len(figures) < 2 or self.opening is None:
            return True
        theirs, balance_days = (sum(side, ZERO) for side in zip(*figures[1:], strict=True))
        ours = balance_days * Decimal(self.rates.opening.partition("%")[0]) / 100 / COMMON_YEAR
        return abs(theirs - ours) <= _ROUGHLY * ours

    @property
    def first_day(self) -> date:
        return self.start or min((each.day for each in self.entries), default=self.end or date.max)

    @property
    def last_day(self) -> date:
        return self.end or max((each.day for each in self.entries), default=self.first_day)
