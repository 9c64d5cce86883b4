"""A table: its layout, the lines that ought to be entries, and those that are passed over."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Self

from calculator.problems import Place
from calculator.reading.characters import first_few, quoted
from calculator.reading.dates import TypedDate, find_date
from calculator.reading.doubts import Doubt, Doubts, Topic
from calculator.reading.options import DEBTS, KIND_NAMES, AccountKind, Options
from calculator.reading.tables import headings
from calculator.reading.tables.accounts import (
    Accounts,
    currency_column,
    find_accounts,
    printed_accounts,
)
from calculator.reading.tables.columns import OUR_LAYOUT, Layout, find_layout
from calculator.reading.tables.grid import NO_DELIMITER, Grid, Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.rows import PassedOver, TableRow, sort_lines
from calculator.reading.tables.spare import settle_dates, settle_figures
from calculator.reading.tables.terms import PrintedTerms, split_terms
from calculator.reading.tables.vocabulary import ENDS

ALL_ACCOUNTS = "all"
_ANOTHER_KIND = "This looks like the statement of {}, but the form is for {}."
_LONGEST_CAUTION = 500
_FIRST_ACCOUNT = "The statement holds {} accounts, and the first was read. `account` chooses: {}."


@dataclass(frozen=True)
class SourceTable:
    layout: Layout
    rows: list[TableRow]
    passed_over: Sequence[PassedOver] = ()
    delimiter: str = ""
    noun: str = "Line"  # What a message calls one of its rows.
    accounts: Accounts | None = None
    account: str = ""
    doubts: Sequence[Doubt] = ()
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    is_confirmed: bool = False  # The file's own total agrees with the lines as they were read.
    is_invoices: bool = False
    other_dates: Sequence[TypedDate] = ()  # Further evidence of whether day or month is first.
    roles: Collection[Role] = tuple(Role)  # The roles that a visitor can give to a column.
    terms: PrintedTerms | None = None  # Set if the table was made from a printed statement.
    also_used: Mapping[int, str] = field(default_factory=dict)  # Other columns' meanings.

    def place(self, line: Line) -> Place:
        return Place(self.noun, line.number)

    def with_mismatch(self, lines: Sequence[Line], note: str, options: Options) -> Self:
        """The table with one more doubt, of the kind that the visitor can only accept."""
        doubts = Doubts(options.answers, list(self.doubts))
        doubts.ask(Topic.MISMATCH, lines, note)
        return replace(self, doubts=doubts.raised)

    def dates(self, locale: str) -> list[TypedDate]:
        balances = (each.row for each in self.passed_over if each.row.says in ENDS)
        found = [row.date for row in (*self.rows, *balances)]
        if (at := self.layout.repeats.until) is not None:
            found += (find_date(cell, locale) for row in self.rows if (cell := row.line.cell(at)))
        return [*filter(None, dict.fromkeys(found)), *self.other_dates]

    @cached_property
    def currency(self) -> str:
        """The currency that a column or a heading names, or empty."""
        layout, at = self.layout, currency_column(self.layout)
        named = {row.line.cell(at) for row in self.rows} - {""} if at is not None else set()
        named = named or {headings.currency_in(layout.heading(at)) for _, at in layout.money}
        return named.pop() if len(named) == 1 else ""

    def amounts(self, rows: int) -> list[str]:
        """The money cells of the first `rows` rows, and a zero in the currency, if one is named."""
        cells = (row.line.cell(at) for row in self.rows[:rows] for _, at in self.layout.money)
        return [*filter(None, cells), *([f"0 {self.currency}"] if self.currency else [])]

    @property
    def is_free_text(self) -> bool:
        return self.delimiter == NO_DELIMITER

    @property
    def adds_accounts(self) -> bool:
        return self.account == ALL_ACCOUNTS

    @cached_property
    def stated_kind(self) -> AccountKind | None:
        """The kind of account that a bank's format states. None for any other table."""
        if (at := self.layout.kind_at) is None:
            return None
        said = (
            row.line.cell(at) for row in chain(self.rows, (each.row for each in self.passed_over))
        )
        return next(
            (AccountKind(each) for each in said if each and each in list(AccountKind)),
            AccountKind.UNKNOWN,
        )


def find_table(grid: Grid, options: Options) -> SourceTable:
    table = _whole(grid, options)
    if options.columns.get(Role.ACCOUNT, 0) is None:
        return table
    if table.terms:
        accounts = printed_accounts(grid)
    else:
        lines = [row.line for row in table.rows]
        accounts = find_accounts(table.layout, lines, is_card=options.is_card)
    if accounts is None:
        return table
    if table.terms and not options.account and not options.may_ask:
        table = find_table(grid, replace(options, account=accounts.names[0]))
        note = _FIRST_ACCOUNT.format(len(accounts.names), first_few([*map(quoted, accounts.names)]))
        return table.with_mismatch([row.line for row in table.rows[:1]], note, options)
    if options.account in accounts.names:
        # Each account may use different columns, so they are found again.
        others = set(accounts.names) - {options.account}
        own = [line for line in grid.lines if line.cell(accounts.column) not in others]
        table = _whole(grid._replace(lines=own), options)
        return replace(table, accounts=accounts, account=options.account)
    if options.account == ALL_ACCOUNTS and accounts.can_be_added:
        return replace(table, accounts=accounts, account=ALL_ACCOUNTS)
    return replace(table, accounts=accounts)


def _whole(grid: Grid, options: Options) -> SourceTable:
    grid, terms = split_terms(grid)
    if options.is_ours and not options.columns:
        layout = OUR_LAYOUT
    else:
        layout = find_layout(grid.lines, options)
    if options.is_link and layout.is_verbatim:
        layout = replace(layout, rivals=())
    doubts, notes = Doubts(options.answers), list[str]()
    if layout.profiles:
        first = layout.header.number if layout.header else -1
        body = [line for line in grid.lines if line.number > first]
        layout, notes = settle_dates(layout, body, options, doubts)
        layout = settle_figures(layout, body, options, doubts)
    rows, passed_over = sort_lines(grid.lines, layout, options, doubts)
    for line, text in terms.cautions if terms else ():
        doubts.ask(Topic.UNCONFIRMED, [line], text[:_LONGEST_CAUTION])
    table = SourceTable(
        layout, rows, passed_over, grid.delimiter, doubts=doubts.raised, notes=notes, terms=terms
    )
    stated, told = table.stated_kind, options.kind
    if terms and stated and told and (stated in DEBTS) != (told in DEBTS):
        note = _ANOTHER_KIND.format(KIND_NAMES[stated].lower(), KIND_NAMES[told].lower())
        doubts.ask(Topic.UNCONFIRMED, grid.lines[:1], note)
    return table
