"""Quicken's QIF. Its dates and amounts are in the bank's own style, so are passed on as text."""

import re
from collections.abc import Iterator

from calculator.reading.formats.statements import Account, Transaction

SIGNATURE = re.compile(r"\A\s*!(type:|account|option:|clear:)", re.IGNORECASE)

_DEBTS = ("ccard", "oth l")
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
            account.transactions.append(_transaction(record))
        record = {}
        section, _, kind = line.lower().partition(":")
        if section in ("!account", "!type"):
            yield from filter(None, [account])
            names_account, kind = section == "!account", kind.strip()
            is_listed = not names_account and kind not in _NOT_TRANSACTIONS
            account = Account(name, is_debt=kind in _DEBTS) if is_listed else None
    yield from filter(None, [account])


def _transaction(record: dict[str, str]) -> Transaction:
    day = record.get("D", "")
    if not any(map(str.isalpha, day)):
        day = _APOSTROPHE_YEAR.sub(_with_century, day.replace(" ", ""))
    amount, note = record.get("T") or record.get("U", ""), record.get("P") or record.get("M", "")
    return Transaction(day, amount, note, record.get("L", "").lower().startswith("interest"))


def _with_century(match: re.Match[str]) -> str:
    """Spell out the year in a date such as 3/12'25, which is how Quicken writes 2025."""
    separator, number, year = match.groups()
    return f"{separator}{number}{separator}{year if len(year) > 2 else 2000 + int(year)}"
