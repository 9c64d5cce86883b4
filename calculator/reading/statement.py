"""Reading a statement from end to end: a file in, and its entries and balances out."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from calculator import locales
from calculator.interest.entries import Entry
from calculator.interest.posting import CARD_TYPES, ENTRY_TYPES, Event
from calculator.problems import Problem, Refusal, missing
from calculator.reading import saved
from calculator.reading.amounts import symbol_in
from calculator.reading.characters import first_few, quoted
from calculator.reading.dates import Order, TypedDate, decide_order
from calculator.reading.files import Upload, read_upload
from calculator.reading.invoices.entries import as_claim_entries, doubt_due_dates, leave_out_settled
from calculator.reading.invoices.table import table_of_debts
from calculator.reading.options import AccountKind, Options
from calculator.reading.printed.documents import read_pasted_page
from calculator.reading.symbols import currency_named, currency_symbols
from calculator.reading.tables import remarks
from calculator.reading.tables.cells import CAUTION
from calculator.reading.tables.entries import FileSummary, TableReading, read_entries
from calculator.reading.tables.grid import Grid, is_delimited, split
from calculator.reading.tables.rows import ABOVE
from calculator.reading.tables.table import SourceTable, find_table
from calculator.reading.tables.vocabulary import ENDS
from calculator.writing import Writer

NO_ENTRIES = "No entries were found. A line needs a date and an amount: 2025-03-01,payment,250."
ONE_ACCOUNT = Problem("The entries are all of one account. Leave this out.", "account")
DECIMAL_MARKS = {"": "", "point": ".", "comma": ","}
ROWS_SEARCHED_FOR_A_SYMBOL = 200
_DAYS_THAT_MONTHS_DIFFER = 3
_LESS_THAN_A_DAYS_WORTH = Decimal("0.01")  # As a share of a month's interest.
_PAYMENTS_COMPARED = 4
_MOST_CAUTIONS = 4


class ReadStatement(NamedTuple):
    entries: list[Entry]
    reading: TableReading
    currency: str  # Empty if neither the caller nor the file names one.
    notes: list[str]
    start: date | None  # The day that interest on the opening balance runs from, if it is known.


def read_statement(upload: Upload, options: Options) -> ReadStatement:
    """A form takes the same steps one by one, since its other fields bear on each."""
    kind, locale, currency = options.kind, options.locale, options.currency
    text, file_notes = read_upload(upload, locale, kind)
    grid, notes = grid_of(text, locale, kind), list(file_notes)
    if exported := saved.read_saved(grid):
        grid = split(exported.fields["entries"])
        currency = currency or exported.fields.get("currency", "")
        others = (f"{name}={text}" for name, text in exported.fields.items() if name != "entries")
        notes.append(f"Only this export’s entries were read. It also has {', '.join(others)}.")
    if not grid.lines:
        raise Refusal(NO_ENTRIES)
    types = (*ENTRY_TYPES, *CARD_TYPES, Event.DEBT, Event.MISSED, Event.INTEREST)
    options = replace(options, is_link=bool(exported), is_ours=saved.is_link_text(grid, types))
    table = table_in(grid, options)
    dates = table.dates(locale)
    order = options.order or decide_order(dates, locale)
    currency = currency or currency_marked(table.amounts(ROWS_SEARCHED_FOR_A_SYMBOL))
    how = replace(options, currency=currency or locales.DEFAULT_CURRENCY, order=order)
    if kind is AccountKind.CARD:
        how = replace(how, other_balances=CARD_TYPES, near=options.cycle_start)
    reading = read_table(table, how)
    for problem in [ONE_ACCOUNT] if options.account and not table.accounts else reading.problems:
        raise Refusal(problem.message, problem.field, problem.place)
    notes += [] if options.order else assumed_order(dates, order)
    notes += [*(each.note for each in reading.doubts.open), *reading.warnings, *reading.notes]
    notes += [*islice(remarks.not_repeated(table, reading), 1), *assumed_year(dates, how.writer)]
    notes += (each for symbol in reading.symbols for each in other_currency(symbol, how.writer))
    if kind is AccountKind.CLAIM:
        debts = as_claim_entries(reading.entries, has_costs=False)
        return ReadStatement(debts, reading, currency, notes, None)
    start = known_start(reading, reading.summary) if reading.summary else None
    return ReadStatement(reading.entries, reading, currency, notes, start)


def grid_of(text: str, locale: str, kind: AccountKind) -> Grid:
    """The text's cells. A page that was copied from a statement is read as its PDF would be."""
    is_bare = kind is AccountKind.CLAIM or is_delimited(text, locale)
    return split(text if is_bare else read_pasted_page(text, locale) or text, locale)


def table_in(grid: Grid, options: Options) -> SourceTable:
    table = (table_of_debts if options.kind is AccountKind.CLAIM else find_table)(grid, options)
    for line in (each for each in grid.lines[-_MOST_CAUTIONS:] if str(each).startswith(CAUTION)):
        table = table.with_mismatch([line], str(line)[:300].removeprefix(CAUTION), options)
    return table


def read_table(table: SourceTable, options: Options) -> TableReading:
    """The table's entries and doubts, or else the problems that stand in their way."""
    if question := _open_question(table, options.order):
        return TableReading(problems=[question])
    reading = read_entries(table, options)
    if options.kind is AccountKind.CLAIM and not reading.problems:
        leave_out_settled(reading, table)
        doubt_due_dates(reading, table, options)
    if not reading.entries and not reading.problems and not reading.summary:
        reading.problems.append(Problem(_why_no_entries(table, reading), "entries"))
    # The visitor never wrote a caution, nor the lines that a format's balances became.
    theirs = (
        each
        for each in reading.passed_over
        if each.row.says not in ENDS or not table.layout.kind_at
    )
    if not table.terms:  # The lines of a PDF's table are ours, so their numbers mean nothing.
        kept = [each for each in theirs if CAUTION not in str(each.row.line)]
        reading.notes[:0] = remarks.passed_over(kept)
    return reading


def _why_no_entries(table: SourceTable, reading: TableReading) -> str:
    counts = Counter(each.reason for each in reading.passed_over if each.reason != ABOVE)
    if not counts or not (table.is_invoices or any(each.row.date for each in reading.passed_over)):
        return NO_ENTRIES
    reasons = first_few([f"{reason} ({count:,})" for reason, count in counts.most_common()], "; ")
    what = "Nothing is left to claim" if table.is_invoices else "No entries were found"
    return f"{what}. The lines were left out as: {reasons}."


def _open_question(table: SourceTable, order: Order | None) -> Problem | None:
    """What must be settled before any row is read, asked once rather than of every line."""
    if table.accounts and not table.account:
        names = first_few([*map(quoted, table.accounts.names)])
        return missing(
            "account", f"The file holds several {table.accounts.kind}: {names}. Choose one."
        )
    if rivals := table.layout.rivals:
        numbers = " or ".join(str(at + 1) for at in rivals)
        return missing("amount_column", f"The amount could be in column {numbers}. Choose which.")
    for row in () if order else table.rows:
        if row.date and row.date.is_ambiguous:
            return Problem(row.date.doubt, "entries", table.place(row.line))
    return None


def known_start(reading: TableReading, summary: FileSummary) -> date | None:
    """The day that interest runs from, unless the file begins part-way through a figure's days."""
    if not summary.opening:
        return summary.start
    days = sorted({each.day for each in reading.entries if each.their_interest})
    if reading.terms and summary.is_dated:
        if reading.terms.is_interest_from_start:
            return summary.start
        if any(each.interest for each in reading.entries):
            return summary.start if _first_payment_fits(reading, summary) else None
        if len(days) == 1:  # A lone figure is the period's only if it is added at the end.
            is_at_the_end = (summary.end - days[0]).days <= _DAYS_THAT_MONTHS_DIFFER
            return summary.start if is_at_the_end else None
    if not summary.is_dated or len(days) < 2:
        return summary.start if summary.is_dated else None
    is_whole = ((days[1] - days[0]) - (days[0] - summary.start)).days <= _DAYS_THAT_MONTHS_DIFFER
    return summary.start if is_whole else None


def _first_payment_fits(reading: TableReading, summary: FileSummary) -> bool:
    """Whether a loan's first interest runs from the period's start, at a later payment's rate.

    A payment's interest runs from the payment before it, which is seldom on that day.
    """
    payments = sorted((each.day, each.interest) for each in reading.entries if each.interest)
    rates: list[Decimal] = []
    since = summary.start
    for day, interest in payments[:_PAYMENTS_COMPARED]:
        balance_days = (summary.opening + reading.moved_before(day)) * (day - since).days
        rates.append(interest / balance_days if balance_days > 0 else Decimal(0))
        since = day
    return any(abs(rates[0] - each) < _LESS_THAN_A_DAYS_WORTH * each for each in rates[1:])


def other_currency(symbol: str, writer: Writer) -> Iterator[str]:
    """A note on a symbol that is not that of the answer's currency."""
    if symbol and writer.currency not in currency_symbols()[symbol]:
        yield (
            f"An amount was marked {symbol.upper()}, but the answer is written in "
            f"{writer.currency}. Nothing was converted."
        )


def currency_marked(amounts: Iterable[str], present: str = "") -> str:
    """The currency that the first symbol among the amounts names, unless it suits `present`."""
    symbol = next(filter(None, map(symbol_in, amounts)), "")
    return "" if not symbol or present in currency_symbols()[symbol] else currency_named(symbol)


def assumed_order(dates: Sequence[TypedDate], order: Order | None) -> Iterator[str]:
    """A note on the first date like 03/04/2025, if only the region says how to read it."""
    if order and not decide_order(dates, ""):
        for typed in islice((each for each in dates if each.is_ambiguous), 1):
            yield f"{quoted(typed.text)} was read with the {order.first} first."


def assumed_year(dates: Sequence[TypedDate], writer: Writer) -> Iterator[str]:
    """The remark on the first date that left something to be assumed."""
    return islice(filter(None, (each.remark(writer.date) for each in dates)), 1)
