"""The one table that OFX, QIF, MT940 and CAMT files are all turned into."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal

_HEADINGS = ("Account name", "Date", "Description", "Amount", "Balance", "Currency", "Remark")
_ALWAYS_KEPT = ("Date", "Amount")
_LONGEST_NOTE = 120


class Transaction(NamedTuple):
    """One transaction, as text. A negative amount is money out."""

    day: str
    amount: str
    note: str
    is_interest: bool = False
    is_pending: bool = False


class DatedBalance(NamedTuple):
    day: str
    amount: str


@dataclass
class Account:
    name: str = ""
    currency: str = ""
    transactions: list[Transaction] = field(default_factory=list)
    opening: DatedBalance | None = None
    closing: DatedBalance | None = None
    is_debt: bool = False  # Money out raises the balance.


def as_text(statements: Iterable[Account]) -> str:
    accounts = [each for each in _merged(statements) if each.transactions]
    if not accounts:
        raise Refusal("The file has no transactions in it. Download it again for other dates.")
    if sum(len(each.transactions) for each in accounts) > limits.MAX_ENTRIES:
        raise Refusal(limits.ENTRIES_LIMIT)
    rows = [row for account in accounts for row in _rows(account, len(accounts) > 1)]
    kept = [
        at
        for at, heading in enumerate(_HEADINGS)
        if heading in _ALWAYS_KEPT or any(row[at] for row in rows)
    ]
    return tab_separated([row[at] for at in kept] for row in (_HEADINGS, *rows))


def _merged(statements: Iterable[Account]) -> Iterable[Account]:
    """Join the statements of each account, since a file may hold one for each day or month."""
    accounts: dict[tuple[str, str], Account] = {}
    for each in sorted(statements, key=lambda each: each.opening.day if each.opening else ""):
        first = accounts.setdefault((each.name, each.currency), each)
        if first is not each:
            first.transactions += each.transactions
            first.closing = each.closing
    return accounts.values()


def _rows(account: Account, is_one_of_several: bool) -> Iterator[Sequence[str]]:
    name = f"{account.name or 'Unnamed'} {account.currency}".strip() if is_one_of_several else ""

    def signed(amount: str) -> str:
        if not account.is_debt or not amount:
            return amount
        return amount[1:] if amount.startswith("-") else f"-{amount.removeprefix('+')}"

    if opening := account.opening:
        yield name, opening.day, "Opening balance", "", signed(opening.amount), "", ""
    for day, amount, note, is_interest, is_pending in account.transactions:
        remark = "Pending" if is_pending else "Interest applied" if is_interest else ""
        note = " ".join(note[: 4 * _LONGEST_NOTE].split())[:_LONGEST_NOTE]
        # A missing date or amount must be reported, where a blank might be passed over.
        yield name, day or "0", note, signed(amount) or "?", "", account.currency, remark
    if closing := account.closing:
        yield name, closing.day, "Closing balance", "", signed(closing.amount), "", ""


def tab_separated(rows: Iterable[Iterable[str]]) -> str:
    output = io.StringIO()
    writer = csv.writer(output, delimiter="\t", lineterminator="\n")
    for row in rows:
        writer.writerow(row)
        if output.tell() > limits.MAX_UPLOAD_BYTES:
            raise Refusal("The table holds more than 2 MB of text, which is the limit.")
    return output.getvalue()
