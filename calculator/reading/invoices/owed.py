"""What is still owed on each invoice in a list, as rows of debts and payments."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from calculator.interest.accrual import ZERO
from calculator.interest.posting import Event
from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.doubts import MOST_OF_A_KIND, Doubts, Topic, named
from calculator.reading.invoices import words
from calculator.reading.invoices.columns import Content
from calculator.reading.invoices.lines import InvoiceLines
from calculator.reading.invoices.words import InvoiceStatus
from calculator.reading.tables.grid import Line, column
from calculator.reading.tables.rows import PassedOver, TableRow, passed_over_as
from calculator.reading.tables.vocabulary import key

_UNDATED = (
    "Part of the invoice on {} was paid, but the file does not say when. Only the rest is claimed, "
    "from the due date. To claim interest on all of it, edit the rows and add the payment."
)
_UNQUANTIFIED = (
    "The file marks {lines} as part paid, but not by how much. It is claimed in full until you add "
    "the payment as a row."
)
_UNCLEAR = "The file has words on {lines} that may mean it is settled. It is claimed."
_REPEATED = "{lines} have the same number and amount, and were taken for one invoice."
_RUNNING = "{} was taken for a running total, so only payments on their own lines are counted."


class Owed:
    def __init__(self, lines: InvoiceLines, passed: list[PassedOver], doubts: Doubts) -> None:
        self.lines, self.passed, self.doubts = lines, passed, doubts
        self.warnings: list[str] = []
        self._undated: list[Line] = []
        self._unquantified: list[Line] = []

    def rows(self, listed: Sequence[Line]) -> list[TableRow]:
        lines, by_invoice, days = self.lines, defaultdict(list), dict[str | int, str]()
        for line in listed:  # An export may give each item a line, and date only the first.
            number = lines.cell(line, Content.NUMBER) or line.number
            day = days[number] = line.cell(lines.date_at) or days.get(number, "")
            has_amount = bool(line.cell(lines.amount_at).strip("-0.,")) or lines.is_priced(line)
            by_invoice[number, lines.cell(line, Content.KIND), day, has_amount].append(line)
        invoices = self._unless_settled(
            [each for each in by_invoice.values() if self._was_issued(each)]
        )
        repeated = [line for each in invoices if self._may_be_items(each) for line in each]
        are_items = bool(repeated) and self.doubts.ask(Topic.ITEMS, repeated, _REPEATED)
        rows = [row for each in invoices for row in self._rows(each, are_items=are_items)]
        if self._unquantified:
            self.doubts.ask(Topic.MISMATCH, self._unquantified, _UNQUANTIFIED)
        if self._undated:
            self.warnings.append(_UNDATED.format(named(self._undated)))
        if lines.has_running_balance:
            heading = lines.header.cell(lines.columns[Content.BALANCE])
            self.warnings.append(_RUNNING.format(quoted(heading)))
        return rows

    def _was_issued(self, invoice: list[Line]) -> bool:
        for said in (self.lines.cell(invoice[0], each) for each in (Content.STATUS, Content.KIND)):
            if words.standing(said) is InvoiceStatus.NOT_OWED:
                self.passed += passed_over_as(key(said), invoice)
                return False
        return True

    def _unless_settled(self, invoices: list[list[Line]]) -> list[list[Line]]:
        """Ask about whatever may say that an invoice is settled, unless its figures say."""
        lines, unclear = self.lines, defaultdict(list)
        is_told = lines.columns.keys() & {Content.STATUS, Content.PAID_ON}
        flags = [
            at
            for at in ([] if is_told else lines.unused)
            if words.may_flag_payment(lines.header.cell(at))
            and words.is_a_flag(cells := set(column(lines.body, at)))
            and len(cells) > 1
        ]
        for line, *_ in invoices:
            status = lines.cell(line, Content.STATUS)
            standing, left = words.standing(status), lines.figure(line, Content.BALANCE)
            if standing is InvoiceStatus.PAID or lines.cell(line, Content.PAID):
                continue
            if lines.paid_on(line) and left and left == lines.amount(line):
                unclear[lines.columns[Content.PAID_ON], ""].append(line)
            if lines.paid_on(line) or (left is not None and Content.TOTAL in lines.columns):
                continue
            if standing is InvoiceStatus.UNKNOWN and left is None:
                word = key(status) if len(unclear) < MOST_OF_A_KIND else ""
                unclear[lines.columns[Content.STATUS], word].append(line)
            for at in flags:
                unclear[at, line.cell(at)].append(line)
            for at in (at for at in lines.unused if words.hints_at_payment(line.cell(at))):
                unclear[at, ""].append(line)
        settled: set[int] = set()
        # A flag's “yes” is asked about first, since it is the likelier to mean paid.
        ticked = sorted(unclear, key=lambda each: words.standing(each[1]) is not InvoiceStatus.PAID)
        for at, word in ticked:
            own = unclear[at, word]
            if at in flags and settled:  # The flag's other value then means that it is owed.
                continue
            if not self.doubts.ask(Topic.OWED, own, _UNCLEAR, guess=True, columns=[at]):
                settled |= {line.number for line in own}
        self.passed += passed_over_as(
            "settled", [each for own in invoices if own[0].number in settled for each in own]
        )
        return [each for each in invoices if each[0].number not in settled]

    def _may_be_items(self, invoice: list[Line]) -> bool:
        """With no balance or line totals, equal lines could be equal items and not repeats."""
        lines = self.lines
        is_told = lines.columns.keys() & {Content.BALANCE, Content.PAID, Content.LINE_TOTAL}
        is_equal = len(invoice) > 1 and len(set(map(lines.amount, invoice))) == 1
        return is_equal and not is_told and not all(map(lines.is_an_item, invoice))

    def _total(self, invoice: list[Line], *, are_items: bool) -> Decimal | None:
        lines = self.lines
        stated = [line for line in invoice if not lines.is_priced(line)]
        amounts = [lines.amount(line) for line in stated or invoice]
        if None in amounts:
            return None
        is_by_line = (
            all(map(lines.is_an_item, invoice))
            or lines.columns.get(Content.LINE_TOTAL) == lines.amount_at
        )
        if is_by_line or len(set(amounts)) > 1 or (are_items and self._may_be_items(invoice)):
            return sum(filter(None, amounts), ZERO)
        if not self._instalments(invoice):
            self.passed += passed_over_as("the same invoice again", invoice[1:])
        return amounts[0]

    def _rows(self, invoice: list[Line], *, are_items: bool) -> Iterator[TableRow]:
        lines, line = self.lines, invoice[0]
        total = self._total(invoice, are_items=are_items)
        if total is None:
            yield from map(self._without_a_total, invoice)
            return
        left = None if lines.has_running_balance else lines.figure(line, Content.BALANCE)
        if total < 0 or lines.is_money_back(line):
            # Any part of a credit that has been used is already out of the invoices' balances.
            if unused := abs(total if left is None else left):
                yield lines.row(line, Event.PAYMENT, unused, lines.cell(line, Content.ISSUED))
            else:
                self.passed += passed_over_as("already set against an invoice", [line])
        elif instalments := self._instalments(invoice):
            yield lines.row(line, Event.DEBT, total)
            for (paid, day), each in instalments.items():
                yield lines.row(each, Event.PAYMENT, abs(paid), day)
        else:
            yield from self._debt_and_payment(line, total, left)

    def _instalments(self, invoice: list[Line]) -> dict[tuple[Decimal, str], Line]:
        """The invoice's payments by amount and date. Empty unless its lines give two or more."""
        lines = self.lines
        found = {
            (paid, lines.paid_on(line)): line
            for line in (invoice if len(invoice) > 1 else ())
            if (paid := lines.figure(line, Content.PAID))
        }
        for (_, day), line in found.items() if len(found) > 1 else ():
            if not day:
                raise Refusal(f"Line {line.number}: this payment needs its date.")
        return found if len(found) > 1 else {}

    def _without_a_total(self, line: Line) -> TableRow:
        """The row for a line with no total: a payment, or a debt that is refused later."""
        lines = self.lines
        if (paid := lines.figure(line, Content.PAID)) and not line.cell(lines.amount_at).strip("-"):
            day = lines.paid_on(line) or lines.cell(line, Content.ISSUED)
            return lines.row(line, Event.PAYMENT, abs(paid), day)
        return lines.row(line, Event.DEBT)

    def _debt_and_payment(
        self, line: Line, total: Decimal, left: Decimal | None
    ) -> Iterator[TableRow]:
        lines = self.lines
        paid, paid_on = lines.figure(line, Content.PAID), lines.paid_on(line)
        if paid is None and left is not None:
            paid = max(total - left, ZERO)
        standing = words.standing(lines.cell(line, Content.STATUS))
        if not paid and standing is InvoiceStatus.PART_PAID and left in (None, total):
            self._unquantified.append(line)
        elif not paid and (standing is InvoiceStatus.PAID or (paid is None and paid_on)):
            paid = total
        paid = abs(paid or ZERO)
        left = min(total - paid, total if left is None else left)
        if paid and paid_on:
            yield lines.row(line, Event.DEBT, left + paid)
            yield lines.row(line, Event.PAYMENT, paid, paid_on)
        elif left > 0:
            self._undated += [line] if paid else []
            yield lines.row(line, Event.DEBT, left)
        elif paid and not total:  # A payment on a line of its own.
            yield lines.row(line, Event.PAYMENT, paid, lines.cell(line, Content.ISSUED))
        else:
            self.passed += passed_over_as("nothing is owed", [line])
