"""What the API returns. The attributes are the site's results, and /openapi.json lists them."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple, TypeVar

from calculator.answers.answer import Answer
from calculator.answers.tables import Table
from calculator.exports.cells import data_rows
from calculator.working.expression import Quantity
from calculator.working.printing import figure

ResultRows = tuple[Mapping[str, Decimal | date | str | None], ...]
BESIDE_THE_RESULTS = ("rows", "years", "notes")
ApiResult = TypeVar("ApiResult", bound="Tabulated | Payoff")


class DatedEntry(NamedTuple):
    """An entry with its parts named. `interest` is the lender's own part of a payment."""

    date: datetime.date
    type: str
    amount: Decimal | int
    repeat: str | None = None
    until: datetime.date | None = None
    note: str = ""
    interest: Decimal | int | None = None


@dataclass(frozen=True)
class StatementFile:
    """A file's entries, and what its balances say. `agrees` is None if it has none to check."""

    entries: tuple[DatedEntry, ...]
    opening_balance: Decimal | None
    closing_balance: Decimal | None
    start: date | None
    end: date | None
    currency: str | None
    agrees: bool | None
    notes: tuple[str, ...]
    reading: str = "plain"  # Or `proved`, or `assumed`.
    annual_rate: Decimal | None = None  # At the start, if a PDF states it.
    rate_is: str = "nominal"  # Or `apy`.


@dataclass(frozen=True)
class Interest:
    interest: Decimal
    total: Decimal
    per_diem: Decimal
    days: int | Decimal
    working: tuple[str, ...]


@dataclass(frozen=True)
class Payoff:
    """A ledger's results. The first seven keep their places, so it is not a `Tabulated`."""

    interest: Decimal
    paid: Decimal
    principal: Decimal
    unpaid_interest: Decimal
    unpaid_fees: Decimal
    payoff: Decimal
    per_diem: Decimal
    estimated_from: date | None = None
    rows: ResultRows = field(default=(), repr=False, compare=False)
    years: ResultRows = field(default=(), repr=False, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)


@dataclass(frozen=True, kw_only=True)
class Tabulated:
    """A result with the calculator's table, and notes on anything assumed or left out."""

    rows: ResultRows = field(default=(), repr=False, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class DailyInterest(Tabulated):
    interest: Decimal
    total: Decimal
    per_diem: Decimal
    principal: Decimal
    rate_percent: Decimal
    daily_rate: Decimal
    days: Decimal
    year_fraction: Decimal
    exact_days: Decimal | None = None
    end: date | None = None


@dataclass(frozen=True)
class PayoffQuote(Tabulated):
    interest: Decimal
    per_diem: Decimal
    payoff: Decimal


@dataclass(frozen=True)
class LoanSchedule(Tabulated):
    payment: Decimal
    final_payment: Decimal
    interest: Decimal
    payoff_date: date


@dataclass(frozen=True)
class CompoundInterest(Tabulated):
    interest: Decimal
    total: Decimal
    deposited: Decimal
    apy_percent: Decimal
    simple_interest: Decimal


@dataclass(frozen=True)
class CardCycle(Tabulated):
    average_daily_balance: Decimal
    interest: Decimal
    closing_balance: Decimal
    days: int
    purchase_interest: Decimal
    cash_interest: Decimal
    transfer_interest: Decimal
    difference: Decimal | None = None


@dataclass(frozen=True)
class ClaimTotals(Tabulated):
    principal: Decimal
    interest: Decimal
    paid: Decimal
    fixed_sums: Decimal
    total: Decimal
    per_diem: Decimal
    estimated_from: date | None = None


@dataclass(frozen=True)
class InterestCheck(Tabulated):
    verdict: str
    interest: Decimal
    difference: Decimal
    matches: int
    implied_rate_percent: Decimal
    implied_days: Decimal


@dataclass(frozen=True)
class StatementCheck(Tabulated):
    verdict: str
    checked: int
    matched: int
    difference: Decimal
    rate_percent: Decimal


@dataclass(frozen=True)
class CountedDays(Tabulated):
    days: int
    year_fraction: Decimal


@dataclass(frozen=True)
class Conversion(Tabulated):
    value: Decimal


def result_of(answer: Answer, kind: type[ApiResult]) -> ApiResult:
    counts = {each.name for each in fields(kind) if each.type is int}
    values: dict[str, Any] = {
        name: int(_plain(each)) if name in counts else _plain(each)
        for name, each in answer.results.items()
    }
    values |= {"years": _rows(answer.years())} if answer.years else {}
    values |= {"rows": _rows(data_rows(answer)), "notes": tuple(each.text for each in answer.notes)}
    return kind(**values)


def _rows(table: Table | None) -> ResultRows:
    """The table's rows, less any link to the site."""
    if table is None:
        return ()
    keys = [column.key for column in table.columns]
    return tuple(
        {key: _plain(cell) for key, cell in zip(keys, row, strict=True) if key != "url"}
        for row in table.rows
    )


def _plain(value: object) -> Any:
    """A figure, a date or a word in its standard type. Blank text is None."""
    if isinstance(value, Quantity):
        return figure(value)
    if isinstance(value, Decimal):
        return Decimal(value)
    return str(value) or None if isinstance(value, str) else value
