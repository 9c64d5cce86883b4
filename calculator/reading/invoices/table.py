"""Turning a list of invoices into the rows of a table of debts and payments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from calculator import limits
from calculator.interest.accrual import ZERO
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.characters import first_few, quoted
from calculator.reading.dates import find_date
from calculator.reading.invoices import words
from calculator.reading.invoices.columns import (
    Content,
    InvoiceColumns,
    find_columns,
)
from calculator.reading.invoices.lines import InvoiceLines
from calculator.reading.invoices.words import InvoiceStatus
from calculator.reading.options import Options
from calculator.reading.tables.accounts import Accounts
from calculator.reading.tables.cells import find_figure, is_empty
from calculator.reading.tables.columns import Layout
from calculator.reading.tables.grid import Grid, Line
from calculator.reading.tables.headings import Role
from calculator.reading.tables.rows import PassedOver, TableRow
from calculator.reading.tables.table import ALL_ACCOUNTS, SourceTable, find_table
from calculator.reading.tables.vocabulary import key
from calculator.working.rounding import precisely

_MOST_CUSTOMERS = 200
_NO_NAME = "No name"
_DITTO = ('"', '""', "”", "〃", "ditto")
_CHOSEN = {
    Role.DATE: Content.DUE,
    Role.AMOUNT: Content.TOTAL,
    Role.NOTE: Content.NUMBER,
    Role.BALANCE: Content.BALANCE,
    Role.ACCOUNT: Content.CUSTOMER,
}
_MEANINGS = {
    Content.PAID_ON: "Date paid",
    Content.BALANCE: "Still owed",
    Content.PAID: "Amount paid",
    Content.CUSTOMER: "Customer",
    Content.STATUS: "Status",
    Content.KIND: "Kind",
    Content.CURRENCY: "Currency",
}
_UNDATED = (
    "Part of {} was paid, but the file does not say when. Only the rest is claimed, from the due "
    "date. To claim interest on all of it, edit the rows and add the payment with its date."
)
_UNQUANTIFIED = (
    "The file marks {} as part paid, but not by how much. Add the payment as a row, if you have "
    "not yet."
)
_UNCLEAR = "The file has words about {} that may mean it is settled. It is claimed: check it."
_UNUSED = "The figures under {} were not used. If they change what is owed, edit the rows."
_RUNNING = "{} was taken for a running total, so only payments on their own lines are counted."
_TWO_DATES = (
    "The lines have two dates and no headings, and the first was taken as the due date. "
    "That can be changed under “How it was read”."
)


def table_of_debts(grid: Grid, options: Options) -> SourceTable:
    found = None if options.is_ours else find_columns(grid.lines, options.locale)
    if found is None:
        table = _with_numbers_as_names(grid, options)
        has_two = not table.layout.header and len(table.layout.all_with(Role.DATE)) > 1
        return replace(table, doubts=[_TWO_DATES]) if has_two and not options.columns else table
    if len(grid.lines) > limits.MAX_ENTRIES:
        raise Refusal(limits.ENTRIES_LIMIT)
    at, columns = found
    for role, holds in _CHOSEN.items():
        if role in options.columns:
            chosen = options.columns[role]
            columns = {its: own for its, own in columns.items() if own != chosen and its != holds}
            columns |= {} if chosen is None else {holds: chosen}
    return _Invoices(grid, at, columns, options).table()


def _with_numbers_as_names(grid: Grid, options: Options) -> SourceTable:
    """Read a table with no invoice headings. A spare column of whole numbers names the invoices."""
    table = find_table(grid, options)
    layout = table.layout
    if Role.NOTE in options.columns or any(
        row.line.cell(layout.columns.get(Role.NOTE)) for row in table.rows
    ):
        return table
    used = {*layout.columns.values(), *layout.rivals}
    spare = (each for each in layout.profiles if each.at not in used and not each.holds_dates)
    if numbers := next((each for each in spare if each.filled and each.is_whole), None):
        return find_table(
            grid, replace(options, columns={**options.columns, Role.NOTE: numbers.at})
        )
    return table


class _Invoices(InvoiceLines):
    def __init__(self, grid: Grid, at: int, columns: InvoiceColumns, options: Options) -> None:
        super().__init__(grid, at, columns, options)
        self.passed = [
            PassedOver(TableRow(line, None), "above the headings", False)
            for line in grid.lines[:at]
        ]
        self.doubtful: dict[str, list[Line]] = defaultdict(list)

    @precisely
    def table(self) -> SourceTable:
        by_customer, chosen = self._by_customer(), self.options.account
        accounts = None
        if len(by_customer) > _MOST_CUSTOMERS:
            raise Refusal(f"The limit is {_MOST_CUSTOMERS} customers. Export fewer, or only one.")
        if len(by_customer) > 1:
            column = self.columns.get(Content.CUSTOMER, 0)
            accounts = Accounts(column, sorted(by_customer), "customers")
            if chosen in by_customer:
                by_customer = {chosen: by_customer[chosen]}
            elif chosen != ALL_ACCOUNTS:
                chosen = ""
        else:
            chosen = next(iter(by_customer.keys() - {_NO_NAME}), "")
        rows = [
            row
            for lines in by_customer.values()
            for invoice in self._by_invoice(lines)
            for row in self._rows(invoice)
        ]
        roles = {Role.DATE: self.date_at, Role.AMOUNT: self.amount_at, Role.TYPE: self.type_at}
        roles |= {Role.NOTE: self.columns[Content.NUMBER]} if Content.NUMBER in self.columns else {}
        layout = Layout(roles, self.with_type(self.header, "Read as"), is_verbatim=True)
        return SourceTable(
            layout,
            rows,
            self.passed,
            accounts=accounts,
            account=chosen,
            doubts=[*self._doubts(rows)],
            roles=_CHOSEN.keys(),
            other_dates=self.every_date(),
            also_used={
                at: _MEANINGS[holds]
                for holds, at in reversed(self.columns.items())
                if holds in _MEANINGS
            },
        )

    def _doubts(self, rows: list[TableRow]) -> Iterator[str]:
        yield from (text.format(self.named(lines)) for text, lines in self.doubtful.items())
        if self.has_running_balance:
            yield _RUNNING.format(quoted(self.header.cell(self.columns[Content.BALANCE])))
        heading = self.header.cell
        unused = [
            quoted(heading(at))
            for at in self.unused
            if words.may_change_the_debt(heading(at), heading(self.amount_at))
            and any(
                each and each.rough(".")
                for each in (find_figure(row.line.cell(at)) for row in rows)
            )
        ]
        if unused:
            yield _UNUSED.format(first_few(unused))

    def _pass_over(self, lines: Sequence[Line], reason: str, *, is_doubtful: bool = False) -> None:
        self.passed += (PassedOver(TableRow(line, None), reason, is_doubtful) for line in lines)

    def _by_customer(self) -> dict[str, list[Line]]:
        """The lines by customer. With no customer column, each name heads that customer's lines."""
        lines: dict[str, list[Line]] = defaultdict(list)
        customer = _NO_NAME
        for line in self.body:
            first, *others = filter(None, line.cells)
            dates = (self.cell(line, holds) for holds in (Content.DUE, Content.ISSUED))
            is_dated = any(find_date(cell, self.options.locale) for cell in dates)
            if not others:
                customer = customer if Content.CUSTOMER in self.columns else first
                self._pass_over([line], "a heading", is_doubtful=bool(find_figure(first)))
            elif line.cells == self.header.cells:
                self._pass_over([line], "a heading")
            elif (words.is_only_a_total if is_dated else words.begins_a_total)(first):
                self._pass_over([line], "a total")
            elif not is_dated and not self.cell(line, Content.NUMBER):
                self._pass_over([line], "no date or number", is_doubtful="%" not in str(line))
            else:
                if (named := self.cell(line, Content.CUSTOMER)) and named not in _DITTO:
                    customer = named
                lines[customer].append(line)
                self.check_cells(line)
        return lines

    def _by_invoice(self, lines: list[Line]) -> list[list[Line]]:
        """The lines grouped by invoice, since an export may give each item a line."""
        invoices: dict[object, list[Line]] = defaultdict(list)
        for line in lines:
            number, kind = (
                self.cell(line, Content.NUMBER),
                self.cell(line, Content.KIND),
            )
            invoices[number or line.number, kind, line.cell(self.date_at)].append(line)
        return list(invoices.values())

    def _total(self, lines: list[Line]) -> Decimal | None:
        try:
            values = [self.value(line.cell(self.amount_at)) for line in lines]
        except Refusal:  # The amount is unclear, which reading the rows will report.
            return None
        amounts = [each for each in values if each is not None]
        if len(amounts) < len(lines):
            return None
        if self.columns.get(Content.LINE_TOTAL) == self.amount_at or len(set(amounts)) > 1:
            return sum(amounts, ZERO)
        # With no balance or paid column, the lines could be equal items and not repeats.
        is_doubtful = self.columns.keys().isdisjoint((Content.BALANCE, Content.PAID))
        if not self._instalments(lines):
            self._pass_over(lines[1:], "the same invoice again", is_doubtful=is_doubtful)
        return amounts[0]

    def _rows(self, lines: list[Line]) -> Iterator[TableRow]:
        line = lines[0]
        status, kind = self.cell(line, Content.STATUS), self.cell(line, Content.KIND)
        for said in (status, kind):
            if words.standing(said) is InvoiceStatus.NOT_OWED:
                self._pass_over(lines, key(said))
                return
        total = self._total(lines)
        if total is None:
            yield from map(self._without_a_total, lines)
            return
        left = None if self.has_running_balance else self.figure(line, Content.BALANCE)
        if total < 0 or self.is_money_back(line):
            # Any part of a credit that has been used is already out of the invoices' balances.
            if unused := abs(total if left is None else left):
                yield self.row(line, Event.PAYMENT, unused, self.cell(line, Content.ISSUED))
            else:
                self._pass_over([line], "already set against an invoice")
        elif instalments := self._instalments(lines):
            yield self.row(line, Event.DEBT, total)
            for (paid, day), each in instalments.items():
                yield self.row(each, Event.PAYMENT, abs(paid), day)
        else:
            yield from self._invoice_rows(line, total, left, status)

    def _instalments(self, lines: list[Line]) -> dict[tuple[Decimal, str], Line]:
        """The invoice's payments by amount and date. Empty unless its lines give two or more."""
        found = {
            (paid, self.paid_on(line)): line
            for line in lines
            if (paid := self.figure(line, Content.PAID))
        }
        if len(found) < 2:
            return {}
        for (_, day), line in found.items():
            if not day:
                raise Refusal(f"Line {line.number}: this payment needs its date.")
        return found

    def _without_a_total(self, line: Line) -> TableRow:
        """The row for a line with no total: a payment, or a debt that is refused later."""
        paid = self.figure(line, Content.PAID)
        if paid and is_empty(line.cell(self.amount_at)):
            day = self.paid_on(line) or self.cell(line, Content.ISSUED)
            return self.row(line, Event.PAYMENT, abs(paid), day)
        return self.row(line, Event.DEBT)

    def _invoice_rows(
        self, line: Line, total: Decimal, left: Decimal | None, status: str
    ) -> Iterator[TableRow]:
        paid, paid_on = self.figure(line, Content.PAID), self.paid_on(line)
        if paid is None and left is not None:
            paid = max(total - left, ZERO)
        standing = words.standing(status)
        if paid is None and standing is InvoiceStatus.PART_PAID:
            self.doubtful[_UNQUANTIFIED].append(line)
        elif not paid and (standing is InvoiceStatus.PAID or (paid is None and paid_on)):
            paid = total
        elif paid is None and (
            standing is InvoiceStatus.UNKNOWN
            or any(words.hints_at_payment(line.cell(at)) for at in self.unused)
        ):
            self.doubtful[_UNCLEAR].append(line)
        paid = abs(paid or ZERO)
        left = min(total - paid, total if left is None else left)
        if paid and paid_on:
            yield self.row(line, Event.DEBT, left + paid)
            yield self.row(line, Event.PAYMENT, paid, paid_on)
        elif left <= 0:
            self._pass_over([line], "nothing is owed")
        else:
            if paid:
                self.doubtful[_UNDATED].append(line)
            yield self.row(line, Event.DEBT, left)
