"""Reading a printed statement from end to end: its lines in, and its accounts out."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import pairwise

from calculator import limits
from calculator.interest.accrual import ZERO
from calculator.interest.period import ONE_DAY
from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.dates import TypedDate
from calculator.reading.options import AccountKind
from calculator.reading.printed.accounts import Part, parts_of
from calculator.reading.printed.directions import has_sides, is_loan_history
from calculator.reading.printed.entries import entries_of, with_interest
from calculator.reading.printed.lines import PrintedLine
from calculator.reading.printed.percentages import mentions
from calculator.reading.printed.periods import StatedDates, calendar_of, stated_dates
from calculator.reading.printed.proof import Reading, best_reading
from calculator.reading.printed.rates import (
    StatedRates,
    has_other_balances,
    rates_in_force,
    rates_in_rows,
)
from calculator.reading.printed.sections import Section
from calculator.reading.printed.statement import PrintedEntry, PrintedStatement
from calculator.reading.printed.summary import Stated
from calculator.reading.printed.values import scan
from calculator.reading.printed.words import Label, kind_named
from calculator.reading.tables import headings
from calculator.reading.tables.headings import Role

_FAR_OUTSIDE = timedelta(days=62)
_UNCONFIRMED = (
    "No {} balance was found to check the rows against, so nothing confirms that these are all of "
    "them."
)
_LEFT_OUT = (
    "Some dated rows ({:,}) were left out because the balances agree without them, such as {}."
)
_RIVAL = "The balances agree with more than one reading of which rows add and which subtract."
_NO_YEAR = "The rows have no year and the statement’s period was not found, so the year is a guess."
_OUTSIDE = "Some rows are dated far outside the statement’s own period."
_VALUE_DATES = "Some rows have a value date that is not their date. The value dates were used."
_ANOTHER_RATE = (
    "The statement gives a rate of {} for only part of its period, and their interest suggests "
    "that it changed. If you know when, add a row for the new rate."
)
_OTHER_BALANCES = (
    "Part of the balance is cash or transfers, at another rate. The credit card calculator takes "
    "each balance and its rate."
)


def read_printed(lines: Sequence[PrintedLine], locale: str) -> list[PrintedStatement]:
    """The statements in a document, in its order. There are none if it has no table."""
    if len(lines) > limits.MAX_PRINTED_LINES:
        raise Refusal(limits.PRINTED_LIMIT)
    scanned = [scan(line, locale) for line in lines]
    if sum(len(each.dates) + len(each.figures) for each in scanned) > limits.MAX_PRINTED_VALUES:
        raise Refusal(limits.PRINTED_LIMIT)
    parts = parts_of(scanned)
    dates = [stated_dates(part.others) for part in parts]
    # A combined statement may give its period only once, at the top.
    dates = [each if each.ranges or each.labelled["last"] else dates[0] for each in dates]
    read = (_Reader(part, own, locale).read() for part, own in zip(parts, dates, strict=True))
    return list(filter(None, read))


class _Reader:
    def __init__(self, part: Part, stated: StatedDates, locale: str) -> None:
        self.part = part
        closing = [each.date for each in part.stated if each.label is Label.CLOSING and each.date]
        last = [*stated.labelled["last"], *(each for each in closing if each.year)]
        stated = stated._replace(labelled=stated.labelled | {"last": last})
        typed = [
            row.date for each in part.sections for row in each.rows if row.date and row.figures
        ]
        self.calendar, self.is_order_known = calendar_of(stated, typed, locale)
        self.unsure: dict[date, str] = {}

    def read(self) -> PrintedStatement | None:
        part, calendar = self.part, self.calendar
        dated = list(map(self._dated, part.sections))
        sections = [
            replace(each, rows=rows)
            for each in dated
            if (rows := [row for row in each.rows if row.figures.keys() - {Role.BALANCE}])
        ]
        texts = (cell.text for each in part.others for cell in each.line.cells)
        named = kind_named(
            [*texts, *(name for each in sections for name in each.columns.split("\t"))]
        )
        reading = best_reading(sections, part.stated, named)
        entries = list(entries_of(reading))
        if not entries and not (reading.is_reconciled and calendar.period.end):
            return None
        kind = _kind(reading, named)
        opening, closing = (
            each and reading.view.balance(each.amount)
            for each in (reading.opening, reading.closing)
        )
        statement = PrintedStatement(
            entries,
            kind,
            ZERO if reading.opens_at_zero else opening,
            closing,
            *self._period(reading, kind, entries),
            StatedRates("", {}),
            reading.is_reconciled,
            is_headed=any(each.heading for each in sections),
            number=part.number,
            name=part.name,
            symbol=_symbol(reading),
            unsure_dates=self.unsure,
        )
        if reading.opening and (day := self._interest_from(reading.opening, entries)):
            statement.start, statement.is_interest_from_start = day, True
        statement.entries = with_interest(entries, reading, part.stated, statement.last_day)
        first, last = statement.first_day, statement.last_day
        stated = rates_in_force(mentions(part.lines, kind, calendar), first, last)
        statement.rates = rates_in_rows(
            max((each.rows for each in dated), key=len, default=[]), stated
        )
        statement.cautions += self._cautions(statement, reading)
        return statement

    def _day(self, typed: TypedDate | None, after: date | None = None) -> date | None:
        day = typed and self.calendar.day(typed, after)
        if day and typed and typed.is_ambiguous and not self.is_order_known:
            self.unsure[day] = f"{typed.first:02}/{typed.second:02}/{day.year}"
        return day

    def _dated(self, section: Section) -> Section:
        """The section's rows whose dates are possible, oldest first."""
        rows, before = [], None
        for row in section.rows:
            days = (self._day(each, before) for each in (row.date, row.other_date))
            if day := min(filter(None, days), default=None):
                row.day = before = day
                rows.append(row)
        steps = pairwise(row.day for row in rows)
        rises = sum((later > earlier) - (later < earlier) for earlier, later in steps)
        return replace(section, rows=rows[::-1] if rises < 0 else rows)

    def _period(
        self, reading: Reading, kind: AccountKind, entries: Sequence[PrintedEntry]
    ) -> tuple[date | None, date | None]:
        start, end = self.calendar.period
        opening, closing = (
            each and self._day(each.date) for each in (reading.opening, reading.closing)
        )
        first = min((each.day for each in entries), default=date.max)
        last = max((each.day for each in entries), default=date.min)
        if reading.opens_at_zero:
            start = first
        elif reading.opening and reading.opening.label is Label.LENT:
            start = None
        elif not start and opening and (opening <= first or kind is AccountKind.CARD):
            start = opening + ONE_DAY * (kind is AccountKind.CARD and opening < first)
        if closing and closing >= last and not self.calendar.period.start:
            end = closing
        return start, end if end and end >= last else None

    def _interest_from(self, opening: Stated, entries: Sequence[PrintedEntry]) -> date | None:
        """The day of the loan, or the day that interest was paid to, if the rows follow it."""
        days = self.calendar.labelled("paid")
        if opening.label is Label.LENT:
            days += filter(None, [*self.calendar.labelled("lent"), self._day(opening.date)])
        return next((day for day in days if entries and day < entries[0].day), None)

    def _cautions(self, statement: PrintedStatement, reading: Reading) -> Iterator[str]:
        """Where both ends are stated and do not reconcile, the table's reader says by how much."""
        if statement.opening is None:
            yield _UNCONFIRMED.format("opening")
        elif statement.closing is None:
            yield _UNCONFIRMED.format("closing")
        if rows := reading.unexplained:
            yield _LEFT_OUT.format(len(rows), quoted(rows[0].line.text.replace("\t", " "), 60))
        if reading.has_a_rival:
            yield _RIVAL
        start, end = self.calendar.period
        if self.calendar.is_year_guessed and not (statement.start or statement.end):
            yield _NO_YEAR
        elif start and end:
            days = (each.day for each in statement.entries)
            if not all(start - _FAR_OUTSIDE <= day <= end + _FAR_OUTSIDE for day in days):
                yield _OUTSIDE
        if any(row.is_redated for each in reading.sections for row in each.rows):
            yield _VALUE_DATES
        if statement.rates.may_have_changed and not statement.has_interest_at_its_rate:
            yield _ANOTHER_RATE.format(statement.rates.opening)
        if statement.kind is AccountKind.CARD and has_other_balances(self.part.lines):
            yield _OTHER_BALANCES


def _symbol(reading: Reading) -> str:
    """The currency of the headings or of the figures. A description may name another."""
    rows = (row for each in reading.sections for row in each.rows)
    amounts = [figure for row in rows for figure in row.figures.values()]
    amounts += (each.amount for each in (reading.opening, reading.closing) if each)
    symbols = Counter(each.symbol for each in amounts if each.symbol)
    columns = (
        name for each in reading.sections if each.heading for name in each.heading.text.split("\t")
    )
    named = map(headings.currency_in, columns)
    return next(filter(None, (*named, *(each for each, _ in symbols.most_common(1)))), "")


def _kind(reading: Reading, named: AccountKind) -> AccountKind:
    """Only words, sides or a loan's parts show the kind. Signs alone fit any."""
    used = [each.rows for each, moves in zip(reading.sections, reading.moves, strict=True) if moves]
    if any(map(is_loan_history, used)):
        return AccountKind.LOAN
    if named is AccountKind.UNKNOWN and not any(map(has_sides, used)):
        return AccountKind.LOAN if reading.view.is_a_debt else AccountKind.UNKNOWN
    if reading.view.is_a_debt:
        return AccountKind.CARD if named is AccountKind.CARD else AccountKind.LOAN
    return AccountKind.SAVINGS
