"""A statement from the engine, as rows of data and as a chart."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from heapq import merge
from itertools import chain, groupby, pairwise
from operator import itemgetter

from calculator.answers.chart import ChartPoint
from calculator.answers.tables import ROWS_A_BATCH, Cell, Column, RateCell, Table, money_column
from calculator.interest.accrual import ZERO, Row, Statement
from calculator.interest.entries import Entry
from calculator.interest.period import Dates
from calculator.interest.posting import PAYMENTS, RATE, Event
from calculator.interest.repeats import Missed
from calculator.interest.rules import Method, RoundAt
from calculator.interest.their_interest import TheirFigure
from calculator.reading.rates import plain_rate
from calculator.reading.saved import INTEREST_IN_EXPORTS
from calculator.working.expression import Expr
from calculator.working.rounding import Rounding

COLUMNS = (
    Column("date", "Date"),
    Column("type", "Entry"),
    money_column("amount", "Amount"),
    Column("days", "Days", is_figure=True, is_minor=True),
    money_column("interest", "Interest"),
    money_column("to_fees", "To fees", is_minor=True),
    money_column("to_interest", "To interest", is_minor=True),
    money_column("to_principal", "To principal", is_minor=True),
    money_column("principal", "Principal"),
    money_column("unpaid_interest", "Unpaid interest", is_minor=True),
    money_column("unpaid_fees", "Unpaid fees", is_minor=True),
    Column("note", "Note"),
)
THEIR_PART = money_column(INTEREST_IN_EXPORTS, "Their interest")
BALANCE_KEYS = ("principal", "unpaid_interest", "unpaid_fees")
_NAMES = {
    "opening": "Opening balance",
    "compounding": "Interest added",
    "end": "End date",
    "payment": "Payment",
    "advance": "More owed",
    "principal-payment": "Principal only",
    "missed": "Missed",
    "fee": "Fee",
    "rate": "New rate",
}
_PART_DAYS = Rounding(6)
RATE_CARRIED = Rounding(10)  # How a nominal rate is rounded to go in a link.
_NO_SPLIT = (ZERO, ZERO, ZERO)

# Builds an entry's amount for a spreadsheet, given all that is owed and whether the row is last.
AmountFormula = Callable[[Expr, bool], Expr]


@dataclass(frozen=True)
class StatementView:
    statement: Statement
    caption: str = "Statement"
    names: Mapping[str, str] = field(default_factory=dict)
    headings: Mapping[str, str] = field(default_factory=dict)
    left_out: Sequence[Entry] = ()
    left_out_title: str = "After the end date"
    theirs: Sequence[TheirFigure] = ()
    missed: Sequence[Missed] = ()
    amount_formula: AmountFormula | None = None

    def name(self, event: Event) -> str:
        return self.names.get(event) or _NAMES[event]

    def days(self, rows: Sequence[Row]) -> list[date | None]:
        """The rows' dates, capped at the end date: the engine runs a day past an inclusive end."""
        period = self.statement.period
        end = period.end if isinstance(period, Dates) else date.max
        return [end if (day := row.moment.day) and day > end else day for row in rows]

    def cells(self, indexes: range) -> Iterator[tuple[Cell, ...]]:
        """The cells of these rows, made a batch at a time as they are read."""
        starts = range(0, len(indexes), ROWS_A_BATCH)
        return chain.from_iterable(self._batch(indexes[at : at + ROWS_A_BATCH]) for at in starts)

    def _batch(self, indexes: range) -> Iterator[tuple[Cell, ...]]:
        every = self.statement.rows
        rows, previous = every[indexes.start : indexes.stop], every[max(indexes.start - 1, 0)]
        lengths = (now.moment.days - then.moment.days for then, now in pairwise([previous, *rows]))
        amounts = self._nearest(row.amount for row in rows)
        return zip(
            self.days(rows),
            [row.event for row in rows],
            [
                RateCell(row.amount) if row.event is RATE else amount
                for row, amount in zip(rows, amounts, strict=True)
            ],
            [_PART_DAYS(days) if days % 1 else days for days in lengths],
            self._nearest(row.interest for row in rows),
            *map(self._nearest, zip(*(row.split or _NO_SPLIT for row in rows), strict=True)),
            *map(self._nearest, zip(*(row.balances for row in rows), strict=True)),
            [row.note for row in rows],
            strict=True,
        )

    def _nearest(self, values: Iterable[Decimal]) -> list[Decimal]:
        rounding = self.statement.rules.nearest_unit
        zero = rounding(ZERO)
        # Most cells are zero or already in cents, so they can skip the cost of rounding.
        return [
            (value if value.same_quantum(zero) else rounding(value)) if value else zero
            for value in values
        ]

    def table(self) -> Table:
        """The statement as a table whose rows are generated lazily, so can be read only once."""
        rows = self.cells(range(len(self.statement.rows)))
        if not self.theirs and not self.missed:
            return Table(self.caption, COLUMNS, rows)
        columns = (*COLUMNS, THEIR_PART) if self.theirs else COLUMNS
        ours = ((at, (*cells, self.their_parts.get(at))) for at, cells in enumerate(rows))
        merged = merge(ours, self._unposted(), key=itemgetter(0))
        return Table(self.caption, columns, (cells[: len(columns)] for _, cells in merged))

    def _unposted(self) -> Iterator[tuple[int, tuple[Cell, ...]]]:
        """Rows for the lender's interest and missed payments, with the index that each follows."""
        listed = [(each.entry, each.row) for each in self.their_entries]
        listed += (
            (cancelled_by._replace(day=day, amount=payment.amount), row)
            for row, missed in self.missed_after.items()
            for (day, payment), cancelled_by in missed
        )
        for entry, row in sorted(listed, key=lambda each: each[0].day):
            balances = self.statement.rows[row].balances
            amount, *money = self._nearest((entry.amount, ZERO, *_NO_SPLIT, *balances))
            theirs = amount if entry.event is Event.INTEREST else None
            yield row, (entry.day, entry.event, amount, ZERO, *money, entry.note, theirs)

    @cached_property
    def missed_after(self) -> dict[int, list[Missed]]:
        """Missed payments, by the index of the row that they follow."""
        by_row = groupby(self.missed, lambda each: self.statement.last_row_by(each.payment.day))
        return {row: list(missed) for row, missed in by_row}

    @cached_property
    def their_entries(self) -> list[TheirFigure]:
        return [each for each in self.theirs if each.entry.event is Event.INTEREST]

    @cached_property
    def their_parts(self) -> dict[int, Decimal]:
        """The lender's figure for the interest in each payment, by the payment's row index."""
        payments = [each for each in self.theirs if each.entry.event is not Event.INTEREST]
        amounts = self._nearest(each.amount for each in payments)
        return {each.row: amount for each, amount in zip(payments, amounts, strict=True)}

    @cached_property
    def unused_columns(self) -> set[str]:
        """Columns that are zero throughout, whatever the amounts."""
        events, rules = self.statement.totals.keys(), self.statement.rules
        unused = set()
        if Event.FEE not in events:
            unused |= {"to_fees", "unpaid_fees"}
        if events.isdisjoint(PAYMENTS) or rules.method is Method.BALANCE_ONLY:
            unused |= {"to_fees", "to_interest", "to_principal"}
        if rules.compounds_daily:
            unused |= {"to_interest", "unpaid_interest"}
        return unused

    @property
    def is_carried_in_full(self) -> bool:
        return self.statement.rules.round_at is RoundAt.END


def principal_points(statement: Statement) -> list[ChartPoint]:
    """The principal just before and just after each row."""
    is_daily = statement.rules.compounds_daily
    points: list[ChartPoint] = []
    for row in statement.rows:
        if points:
            points.append((row.moment, points[-1][1] + row.interest if is_daily else points[-1][1]))
        points.append((row.moment, row.balances.principal))
    return points


def nominal_rate_field(statement: Statement) -> dict[str, str]:
    """The nominal rate as a link's field, since another calculator would misread a quoted yield."""
    if not statement.rules.quoted_yield or statement.rules.tiers:
        return {}
    return {"rate": plain_rate(RATE_CARRIED(statement.rate.value))}
