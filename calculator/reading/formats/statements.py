"""The one table that OFX, QIF, MT940 and CAMT files are all turned into."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.options import DEBTS, AccountKind
from calculator.reading.tables.cells import CAUTION
from calculator.reading.tables.headings import ACCOUNT_NAME, KIND_OF_ACCOUNT

_USUAL_HEADINGS = (ACCOUNT_NAME, "Date", "Description", "Amount", "Balance", "Currency")
_HEADINGS = (*_USUAL_HEADINGS, "Remark", "Interest", KIND_OF_ACCOUNT)
_ALWAYS_KEPT = ("Date", "Amount", KIND_OF_ACCOUNT)
INTEREST, PENDING = "Interest applied", "Pending"
_LONGEST_NOTE = 120


class Transaction(NamedTuple):
    """One transaction, as text. A negative amount is money out."""

    day: str
    amount: str
    note: str
    remark: str = ""
    interest: str = ""  # The part of a loan's payment.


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
    kind: AccountKind = AccountKind.UNKNOWN
    cautions: list[str] = field(default_factory=list)


def as_text(statements: Iterable[Account]) -> str:
    every = list(_merged(statements))
    accounts = [each for each in every if each.transactions] or [
        each for each in every if each.closing
    ]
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
    cautions = dict.fromkeys(f"{CAUTION}{text}\n" for each in accounts for text in each.cautions)
    return tab_separated([row[at] for at in kept] for row in (_HEADINGS, *rows)) + "".join(cautions)


def _merged(statements: Iterable[Account]) -> Iterable[Account]:
    """Join the statements of each account, since a file may hold one for each day or month."""
    accounts: dict[tuple[str, str], Account] = {}
    for each in sorted(statements, key=lambda each: each.opening.day if each.opening else ""):
        first = accounts.setdefault((each.name, each.currency), each)
        if first is not each:
            first.transactions += each.transactions
            first.cautions += each.cautions
            first.closing = each.closing
    return accounts.values()


def _rows(account: Account, is_one_of_several: bool) -> Iterator[Sequence[str]]:
    name = f"{account.name or 'Unnamed'} {account.currency}".strip() if is_one_of_several else ""

    def signed(amount: str) -> str:
        """Money out raises a debt."""
        if account.kind not in DEBTS or not amount:
            return amount
        return amount[1:] if amount.startswith("-") else f"-{amount.removeprefix('+')}"

    def balance(what: str, stated: DatedBalance | None) -> Iterator[Sequence[str]]:
        if stated:
            yield name, stated.day, what, "", signed(stated.amount), "", "", "", account.kind

    yield from balance("Opening balance", account.opening)
    for day, amount, note, *remarks in account.transactions:
        # A missing date or amount must be reported, where a blank might be passed over.
        day, amount = day or "0", signed(amount) or "?"
        yield name, day, short_note(note), amount, "", account.currency, *remarks, account.kind
    yield from balance("Closing balance", account.closing)


def short_note(text: str) -> str:
    return " ".join(text[: 4 * _LONGEST_NOTE].split())[:_LONGEST_NOTE]


def tab_separated(rows: Iterable[Iterable[str]]) -> str:
    output = io.StringIO()
    writer = csv.writer(output, delimiter="\t", lineterminator="\n")
    for row in rows:
        writer.writerow(row)
        if output.tell() > limits.MAX_UPLOAD_BYTES:
            raise Refusal("The table holds more than 2 MB of text, which is the limit.")
    return output.getvalue()
