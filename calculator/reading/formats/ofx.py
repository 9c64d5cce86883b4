"""OFX and QFX. Version 1 is SGML with no closing tags, and banks bend both versions."""

import html
import re
from collections.abc import Iterator
from decimal import Decimal

from calculator.reading.amounts import plain
from calculator.reading.formats.statements import Account, DatedBalance, Transaction

SIGNATURE = re.compile(r"\A\s*OFXHEADER|(^|[?]>) *<OFX[\s>]", re.IGNORECASE | re.MULTILINE)

_STATEMENT = re.compile(r"<(CC|LOAN|INV|)STMTRS>", re.IGNORECASE)
_TRANSACTION = re.compile(r"<(?:LOAN)?STMTTRN(P?)>", re.IGNORECASE)
_LIST_END = re.compile(r"</(?:LOAN)?STMTTRNP?>|</BANKTRANLIST>|<LEDGERBAL>", re.IGNORECASE)
_LEDGER_BALANCE = re.compile(r"<LEDGERBAL>", re.IGNORECASE)
_ELEMENT = re.compile(r"<([A-Za-z0-9.]{1,32})>([^<]*)")
_CDATA = re.compile(r"<!\[CDATA\[([^\]]{0,500})\]\]>")
_NUMBER = re.compile(r"[+-]?[0-9]{0,20}[.,]?[0-9]{1,8}")
_DAY = re.compile(r"([0-9]{4})-?([0-9]{2})-?([0-9]{2})")


def read(text: str) -> Iterator[Account]:
    _, *parts = _STATEMENT.split(_CDATA.sub(lambda each: html.escape(each[1]), text))
    for kind, body in zip(parts[::2], parts[1::2], strict=True) if parts else [("", text)]:
        yield _account(kind.upper(), body)


def _account(kind: str, body: str) -> Account:
    head, *parts = _TRANSACTION.split(body)
    about = _elements(head)
    listed = [
        (_elements(_LIST_END.split(part, 1)[0]), bool(pending))
        for pending, part in zip(parts[::2], parts[1::2], strict=True)
    ]
    # A few banks leave debits unsigned.
    is_unsigned = not any(each.get("TRNAMT", "").startswith("-") for each, _ in listed)
    transactions = [_transaction(*each, is_unsigned=is_unsigned) for each in listed]
    account = Account(about.get("ACCTID", ""), about.get("CURDEF", "").upper(), transactions)

    ledger = _elements("".join(_LEDGER_BALANCE.split(body, 1)[1:])[:200])
    amount, day = _number(ledger.get("BALAMT", "")), _day(ledger.get("DTASOF", ""))
    is_credit = kind in ("CC", "LOAN") or about.get("ACCTTYPE") == "CREDITLINE"
    account.is_debt = is_credit or amount.startswith("-")
    # The ledger balance is often as of the download, after transactions that are not listed.
    last = max((each.day for each in transactions if not each.is_pending), default="")
    if amount and last <= day <= max(_day(about.get("DTEND", "")), last):
        account.closing = DatedBalance(day, amount)
        start = _day(about.get("DTSTART", ""))
        # Some banks give a day long ago, to mean “everything”.
        if _DAY.match(start) and _DAY.match(day) and int(day[:4]) - int(start[:4]) in range(8):
            account.opening = DatedBalance(start, "")
    return account


def _elements(text: str) -> dict[str, str]:
    """The first value of each tag, by the tag's name."""
    found = reversed(_ELEMENT.findall(text))
    return {name.upper(): html.unescape(value[:500]).strip() for name, value in found}


def _transaction(fields: dict[str, str], is_pending: bool, *, is_unsigned: bool) -> Transaction:
    kind, amount = fields.get("TRNTYPE", "").upper(), _number(fields.get("TRNAMT", ""))
    if is_unsigned and kind == "DEBIT" and amount:
        amount = f"-{amount}"
    day = _day(fields.get("DTPOSTED") or fields.get("DTUSER") or fields.get("DTTRAN", ""))
    note = fields.get("NAME") or fields.get("MEMO", "")
    return Transaction(day, amount, note, kind == "INT", is_pending or kind == "HOLD")


def _number(text: str) -> str:
    """An OFX amount as plain digits. OFX never groups thousands, so either mark is decimal."""
    return plain(Decimal(text.replace(",", ".")), 2) if _NUMBER.fullmatch(text) else text


def _day(text: str) -> str:
    match = _DAY.match(text)
    return "-".join(match.groups()) if match else text
