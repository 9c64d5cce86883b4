"""Turning a list of invoices into a table of one customer's debts and payments."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from calculator import limits
from calculator.interest.accrual import ZERO
from calculator.problems import Refusal
from calculator.reading.characters import fold
from calculator.reading.doubts import Doubts, Topic
from calculator.reading.invoices import spare, words
from calculator.reading.invoices.columns import AMOUNTS, CHOSEN, DATES, Content, find_columns
from calculator.reading.invoices.lines import InvoiceLines
from calculator.reading.invoices.owed import Owed
from calculator.reading.options import Options
from calculator.reading.tables.accounts import Accounts
from calculator.reading.tables.cells import find_figure
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Grid, Line, column
from calculator.reading.tables.headings import Role
from calculator.reading.tables.rows import ABOVE, PassedOver, passed_over_as
from calculator.reading.tables.table import ALL_ACCOUNTS, SourceTable, find_table
from calculator.working.rounding import precisely

_MOST_CUSTOMERS = 2_000
_NO_NAME = "No name"
_DITTO = ('"', '""', "”", "〃", "ditto")
_NOT_UNDERSTOOD = (
    "Not all of the headings were understood, so every line is claimed from one customer. If some "
    "are others’ or are paid, head those columns “Customer” and “Status”."
)
_UNNAMED = "There is no customer on {lines}, so the one above was assumed."
_UNDATED = "There is an amount with no date or number on {lines}. It was passed over."


def table_of_debts(grid: Grid, options: Options) -> SourceTable:
    found = None if options.is_ours else find_columns(grid.lines, options)
    if found is None:
        return _with_numbers_as_names(grid, options)
    if len(grid.lines) > limits.MAX_ENTRIES:
        raise Refusal(limits.ENTRIES_LIMIT)
    at, columns = found
    header, body, doubts = grid.lines[at], grid.lines[at + 1 :], Doubts(options.answers)
    columns = spare.settle(header, body, columns, options, doubts)
    passed = passed_over_as(ABOVE, grid.lines[:at])
    return _List(InvoiceLines(header, body, columns, options), passed, doubts).table(grid.delimiter)


def _with_numbers_as_names(grid: Grid, options: Options) -> SourceTable:
    """Read a table with no invoice headings. A spare column of whole numbers names the invoices."""
    table = find_table(grid, options)
    layout = table.layout
    used = {*layout.columns.values(), *layout.rivals}
    unused = [each for each in layout.profiles if each.at not in used and not each.holds_dates]
    if layout.header and any(each.holds_text and len(each.distinct) > 1 for each in unused):
        return table.with_mismatch([row.line for row in table.rows], _NOT_UNDERSTOOD, options)
    notes = (row.line.cell(layout.columns.get(Role.NOTE)) for row in table.rows)
    if Role.NOTE in options.columns or any(notes):
        return table
    if numbers := next((each for each in unused if each.filled and each.is_whole), None):
        chosen = {**options.columns, Role.NOTE: numbers.at}
        return find_table(grid, replace(options, columns=chosen))
    return table


class _List:
    def __init__(self, lines: InvoiceLines, passed: list[PassedOver], doubts: Doubts) -> None:
        self.lines, self.columns, self.passed, self.doubts = lines, lines.columns, passed, doubts
        self.totals: list[Line] = []

    @precisely
    def table(self, delimiter: str) -> SourceTable:
        lines, columns = self.lines, self.columns
        listed = self._receivable(self._invoice_lines(delimiter))
        customers, wanted = self._by_customer(listed), lines.options.account
        names = {name.casefold(): name for name in customers}
        if len(customers) > _MOST_CUSTOMERS:
            raise Refusal(f"The limit is {_MOST_CUSTOMERS:,} customers. Export fewer, or only one.")
        accounts, chosen = None, next(iter(customers.keys() - {_NO_NAME}), "")
        if len(customers) > 1:
            accounts = Accounts(columns.get(Content.CUSTOMER, 0), sorted(customers), "customers")
            chosen = names.get(fold(wanted).casefold(), wanted if wanted == ALL_ACCOUNTS else "")
        own = customers.get(chosen) or [line for line, _ in listed]
        for line in own if chosen or not accounts else ():
            lines.check_values(line)
        owed = Owed(lines, self.passed, self.doubts)
        # Until a customer is chosen, a few rows are enough to show how the list is read.
        rows = owed.rows(own if chosen or not accounts else own[:20])
        roles = {Role.DATE: lines.date_at, Role.AMOUNT: lines.amount_at, Role.TYPE: lines.type_at}
        roles |= {Role.NOTE: columns[Content.NUMBER]} if Content.NUMBER in columns else {}
        cells = (cell for holds in DATES for cell in column(lines.body, columns.get(holds)))
        return SourceTable(
            Layout(roles, lines.extended(lines.header, "Read as", "Total"), is_verbatim=True),
            rows,
            self.passed,
            accounts=accounts,
            account=chosen,
            doubts=self.doubts.raised,
            warnings=owed.warnings,
            is_confirmed=self._adds_up(own) or self._adds_up([line for line, _ in listed]),
            is_invoices=True,
            roles=CHOSEN.keys(),
            other_dates=[*filter(None, map(lines.find_date, dict.fromkeys(cells)))],
            also_used={at: str(holds) for holds, at in reversed(columns.items())},
        )

    def _invoice_lines(self, delimiter: str) -> list[tuple[Line, str]]:
        """The lines that are not headings or totals, each with the last heading above it."""
        lines, found, undated, title = self.lines, [], [], _NO_NAME
        for line in lines.body:
            first, *others = filter(None, line.cells)
            dates = (lines.cell(line, holds) for holds in (Content.DUE, Content.ISSUED))
            is_dated = any(map(lines.find_date, dates))
            if (not others and not find_figure(first)) or line.cells == lines.header.cells:
                title = title if others else first
                self.passed += passed_over_as("a heading", [line])
            elif (words.is_only_a_total if is_dated else words.begins_a_total)(first):
                self.totals.append(line)
            elif not is_dated and not lines.cell(line, Content.NUMBER):
                undated.append(line)
            else:
                lines.check_cells(line, delimiter)
                found.append((line, title))
        self.totals += undated
        self.passed += passed_over_as("a total, or no date or number", self.totals)
        every = [line for line, _ in found]
        unsure = [
            each
            for each in undated
            if lines.amount(each) and not any(map(words.begins_a_total, each.cells))
        ]
        if unsure and not (len(unsure) == 1 and self._adds_up(every, unsure)):
            self.doubts.ask(Topic.MISMATCH, unsure, _UNDATED)
        return found

    def _receivable(self, listed: list[tuple[Line, str]]) -> list[tuple[Line, str]]:
        """A journal has each invoice on two accounts, and only one says what is owed."""
        accounts = [self.lines.cell(line, Content.LEDGER) for line, _ in listed]
        owing = {name for name in set(accounts) if words.is_receivable(name)}
        if not owing or Content.PAID not in self.columns:
            return listed
        pairs = list(zip(listed, accounts, strict=True))
        self.passed += passed_over_as(
            "another account", [line for (line, _), name in pairs if name not in owing]
        )
        return [each for each, name in pairs if name in owing]

    def _by_customer(self, listed: list[tuple[Line, str]]) -> dict[str, list[Line]]:
        """With no column of customers, each name heads that customer's lines."""
        lines, found, spellings = self.lines, defaultdict(list), dict[str, str]()
        above, by_number, unnamed = _NO_NAME, dict[str, str](), []
        for line, title in listed:
            named, number = lines.cell(line, Content.CUSTOMER), lines.cell(line, Content.NUMBER)
            if Content.CUSTOMER not in self.columns:
                named = title
            elif not named and number not in by_number and above != _NO_NAME:
                unnamed.append(line)
            if named and named not in _DITTO:
                above = spellings.setdefault(fold(named).casefold(), fold(named))
            name = above if named else by_number.get(number, above)
            by_number |= {number: name} if number else {}
            found[name].append(line)
        if unnamed and not self.doubts.ask(Topic.ONE_CUSTOMER, unnamed, _UNNAMED, guess=True):
            apart = {line.number for line in unnamed}
            kept = {
                name: [each for each in own if each.number not in apart]
                for name, own in found.items()
            }
            return kept | {_NO_NAME: [*found.get(_NO_NAME, ()), *unnamed]}
        return found

    def _adds_up(self, listed: Sequence[Line], totals: Sequence[Line] = ()) -> bool:
        """Whether one of the list's totals is that of these lines."""
        figure, totals = self.lines.figure, totals or self.totals
        for holds in (each for each in AMOUNTS if each in self.columns and totals):
            total = sum((figure(line, holds) or ZERO for line in listed), ZERO)
            if total and any(figure(line, holds) == total for line in totals):
                return True
        return False
