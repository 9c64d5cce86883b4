"""Quicken's QIF. Its dates and amounts are in the bank's own style, so are passed on as text."""

import re
from collections.abc import Iterator

from calculator.reading.formats.statements import INTEREST, Account, DatedBalance, Transaction
from calculator.reading.options import DEBTS, AccountKind

SIGNATURE = re.compile(r"\A\s*!(type:|account|option:|clear:)", re.IGNORECASE)

_DEBTS = {"ccard": AccountKind.CARD, "oth l": AccountKind.LOAN}
_NOT_TRANSACTIONS = ("cat", "class", "memorized", "prices", "security", "tag", "invst", "invitem")
_APOSTROPHE_YEAR = re.compile(r"([-/.])([0-9]{1,2})'([0-9]{1,4})$")


def read(text: str) -> Iterator[Account]:
    name, account, names_account = "", None, False
    record: dict[str, str] = {}
    for line in (*filter(None, map(str.strip, text.splitlines())), "^"):
        if line[0] not in "^!":
            record.setdefault(line[0], line[1:].strip())
            continue
        if names_account:
            name = record.get("N", name)
        elif account and record.keys() & {"D", "T", "U"}:
            _add(record, account)
        record = {}
        section, _, kind = line.lower().partition(":")
        if section in ("!account", "!type"):
            yield from filter(None, [account])
            names_account, kind = section == "!account", kind.strip()
            is_listed = not names_account and kind not in _NOT_TRANSACTIONS
            account = (
                Account(name, kind=_DEBTS.get(kind, AccountKind.SAVINGS)) if is_listed else None
            )
    if account and not text.rstrip("\x1a \r\n").endswith("^"):
        account.cautions.append("The file’s last transaction has no end. It may have been cut off.")
    yield from filter(None, [account])


def _add(record: dict[str, str], account: Account) -> None:
    day = record.get("D", "")
    if not any(map(str.isalpha, day)):
        day = _APOSTROPHE_YEAR.sub(_with_century, day.replace(" ", ""))
    amount, note = record.get("T") or record.get("U", ""), record.get("P") or record.get("M", "")
    if note.lower() == "opening balance" and not account.transactions:
        account.opening = DatedBalance(day, amount)
        return
    # The category is the owner's own filing. Interest paid out of a bank account is a lender's.
    raises = amount.startswith("-") == (account.kind in DEBTS)
    is_filed = record.get("L", "").lower().startswith("interest") and raises and "S" not in record
    is_sure = "P" not in record or "interest" in note.lower()
    remark = (INTEREST if is_sure else "Filed under interest") if is_filed else ""
    account.transactions.append(Transaction(day, amount, note, remark))


def _with_century(match: re.Match[str]) -> str:
    """Spell out the year in a date such as 3/12'25, which is how Quicken writes 2025."""
    separator, number, year = match.groups()
    return f"{separator}{number}{separator}{year if len(year) > 2 else 2000 + int(year)}"
