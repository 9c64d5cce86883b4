"""SWIFT's MT940, through the mt-940 library."""

import logging
import re
from collections.abc import Iterator
from typing import Any

import mt940

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.amounts import plain
from calculator.reading.formats.statements import INTEREST, Account, DatedBalance, Transaction

SIGNATURE = re.compile(r"^:(?:60[FM]:[CD]|61:)[0-9]{6}", re.MULTILINE)

_STATEMENT = re.compile(r"^(?=:20:)", re.MULTILINE)
_ENTRY = re.compile(r"^:61:", re.MULTILINE)
_MOST_FIELDS = 3 * limits.MAX_ENTRIES
_MONEY_OUT = ("D", "RC")  # A debit, or a credit reversed.
_ANY_REFERENCE = mt940.tags.StatementGLS()  # Many banks exceed the standard's 16 characters.
_CUT_OFF = "A statement in the file has no closing balance. It may have been cut off."

# The library would log any line that it cannot read.
logging.getLogger("mt940").setLevel(logging.CRITICAL + 1)


def read(text: str) -> Iterator[Account]:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n:") > _MOST_FIELDS:
        raise Refusal(limits.ENTRIES_LIMIT)
    for part in _STATEMENT.split(text):
        statement = mt940.models.Transactions(tags={_ANY_REFERENCE.id: _ANY_REFERENCE})
        try:
            statement.parse(part)
            account = _account(statement)
        except Exception:  # The library has no one exception for bad input.
            account = None
        if account is None or len(account.transactions) != len(_ENTRY.findall(part)):
            raise Refusal("This MT940 file has a line that cannot be read. Try your bank’s CSV.")
        account.cautions += [_CUT_OFF] if account.opening and not account.closing else []
        yield account


def _account(statement: Any) -> Account:
    about = statement.data
    return Account(
        about.get("account_identification") or "",
        statement.currency or "",
        [_transaction(each.data) for each in statement if "amount" in each.data],
        _balance(about, "opening"),
        _balance(about, "closing"),
    )


def _balance(about: dict[str, Any], end: str) -> DatedBalance | None:
    kinds = (f"final_{end}_balance", f"{end}_balance", f"intermediate_{end}_balance")
    found = next(filter(None, map(about.get, kinds)), None)
    return found and DatedBalance(found.date.isoformat(), plain(found.amount.amount, 2))


def _transaction(entry: dict[str, Any]) -> Transaction:
    size = plain(abs(entry["amount"].amount), 2)
    texts = ("purpose", "transaction_details", "posting_text", "extra_details")
    note = next(filter(None, map(entry.get, texts)), "")
    amount = f"-{size}" if entry["status"].upper() in _MONEY_OUT else size
    remark = INTEREST if entry.get("id") in ("NINT", "FINT") else ""
    return Transaction(entry["date"].isoformat(), amount, note, remark)
