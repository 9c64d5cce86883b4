"""OFX and QFX. Version 1 is SGML with no closing tags, and banks bend both versions."""

import html
import re
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal

from calculator.problems import Refusal
from calculator.reading.amounts import plain
from calculator.reading.formats.statements import (
    INTEREST,
    PENDING,
    Account,
    DatedBalance,
    Transaction,
)
from calculator.reading.options import DEBTS, AccountKind
from calculator.working.rounding import Rounding, precisely

SIGNATURE = re.compile(r"\A\s*OFXHEADER|(^|[?]>) *<OFX[\s>]", re.IGNORECASE | re.MULTILINE)

_STATEMENT = re.compile(r"<(CC|LOAN|INV|)STMTRS>", re.IGNORECASE)
_TRANSACTION = re.compile(r"<(?:LOAN)?STMTTRN(P?)>", re.IGNORECASE)
_LIST_END = re.compile(r"</(?:LOAN)?STMTTRNP?>|</BANKTRANLIST>|<LEDGERBAL>", re.IGNORECASE)
_BALANCE = re.compile(r"<(?:LEDGER|PRIN)BAL>", re.IGNORECASE)
_ELEMENT = re.compile(r"<([A-Za-z0-9.]{1,32})>([^<]*)")
_CDATA = re.compile(r"<!\[CDATA\[([^\]]{0,500})\]\]>")
_NUMBER = re.compile(r"[+-]?[0-9]{0,20}[.,]?[0-9]{1,8}")
_DAY = re.compile(r"([0-9]{4})-?([0-9]{2})-?([0-9]{2})")
_END = re.compile(r"</(\w*TRANLISTP?|\w*STMTRS|OFX)>|<LEDGERBAL>", re.IGNORECASE)
_MONEY_OUT = ("DEBIT", "FEE", "SRVCHG", "DIRECTDEBIT", "CASH", "ADVANCE")
_USUALLY_OUT = ("ATM", "POS", "CHECK", "PAYMENT", "REPEATPMT")
_KINDS = {"CC": AccountKind.CARD, "LOAN": AccountKind.LOAN, "CREDITLINE": AccountKind.LOAN}
_UNSIGNED = "No amount in the file has a sign. Each was read by its type, which may not settle it."
_CONVERTED = "Amounts in another currency were converted at the file’s own rates."
_IN_CREDIT = "The file’s balance is positive. It was taken as owed, but may be a credit."

Fields = dict[str, str]


def read(text: str) -> Iterator[Account]:
    last_start = max((each.end() for each in _TRANSACTION.finditer(text)), default=0)
    if not _END.search(text, last_start):
        raise Refusal(
            "This OFX file is cut off: it ends among its transactions. Download it again."
        )
    _, *parts = _STATEMENT.split(_CDATA.sub(lambda each: html.escape(each[1]), text))
    for kind, body in zip(parts[::2], parts[1::2], strict=True) if parts else [("", text)]:
        yield _account(kind.upper(), body)


def _account(kind: str, body: str) -> Account:
    head, *parts = _TRANSACTION.split(body)
    about = _elements(head)
    account = Account(about.get("ACCTID") or about.get("LOANACCTID", ""))
    account.currency = about.get("CURDEF", "").upper()
    account.kind = _KINDS.get(kind or about.get("ACCTTYPE", ""), AccountKind.SAVINGS)
    listed = _corrected(
        _elements(_LIST_END.split(part, 1)[0]) | ({"TRNTYPE": "HOLD"} if pending else {})
        for pending, part in zip(parts[::2], parts[1::2], strict=True)
    )
    out = _unsigned_debits(listed, account)
    account.transactions = [_transaction(each, out, account) for each in listed]
    if any(each.remark == INTEREST for each in account.transactions):  # Then a part repeats it.
        account.transactions = [each._replace(interest="") for each in account.transactions]

    ledger = _elements("".join(_BALANCE.split(body, 1)[1:])[:300])
    amount, day = _number(ledger.get("BALAMT", "")), _day(ledger.get("DTASOF", ""))
    # The ledger balance is often as of the download, after transactions that are not listed.
    last = max((each.day for each in account.transactions if each.remark != PENDING), default="")
    if amount and last <= day <= max(_day(about.get("DTEND", "")), last or day):
        account.closing = DatedBalance(day, amount)
        is_positive = amount[0] != "-" and amount.strip("0.")
        account.cautions += [_IN_CREDIT] if is_positive and kind == "CC" else []
        start = _day(about.get("DTSTART", ""))
        # Some banks give a day long ago, to mean “everything”.
        if _DAY.match(start) and _DAY.match(day) and int(day[:4]) - int(start[:4]) in range(8):
            account.opening = DatedBalance(start, "")
    return account


def _corrected(transactions: Iterable[Fields]) -> list[Fields]:
    """The transactions, less those that later ones replace or delete."""
    listed = list(transactions)
    undone = {each["CORRECTFITID"] for each in listed if each.get("CORRECTFITID")}
    return [
        each
        for each in listed
        if each.get("CORRECTACTION") != "DELETE"
        and (each.get("FITID") not in undone or each.get("FITID") == each.get("CORRECTFITID"))
    ]


def _unsigned_debits(listed: list[Fields], account: Account) -> Collection[str]:
    """The types that are money out though positive, since a few banks sign nothing."""
    if any(each.get("TRNAMT", "").startswith("-") for each in listed):
        return ()
    types = {each.get("TRNTYPE", "").upper() for each in listed}
    out = {*_MONEY_OUT, *_USUALLY_OUT} - ({"PAYMENT"} if account.kind in DEBTS else set())
    if types & out and (types & {"XFER", "OTHER"} or types.isdisjoint(_MONEY_OUT)):
        account.cautions.append(_UNSIGNED)
    return out


def _elements(text: str) -> Fields:
    """The first value of each tag, by the tag's name."""
    found = reversed(_ELEMENT.findall(text))
    return {name.upper(): html.unescape(value[:500]).strip() for name, value in found}


@precisely
def _transaction(fields: Fields, out: Collection[str], account: Account) -> Transaction:
    kind = (fields.get("LOANTRNTYPE") or fields.get("TRNTYPE", "")).upper()
    amount, interest = _number(fields.get("TRNAMT", "")), ""
    if _NUMBER.fullmatch(amount):
        value = Decimal(amount)
        # Under ORIGCURRENCY the amount has been converted already.
        is_foreign = "CURRENCY" in fields and fields.get("CURSYM", "").upper() != account.currency
        if is_foreign and (rate := _figure(fields, "CURRATE")) not in (0, 1):
            value = Rounding(2)(value * rate)
            account.cautions.append(_CONVERTED)
        if fields.get("LOANTRNTYPE") and kind == "PAYMENT":
            set_aside = _figure(fields, "ESCRWTOTAL") + _figure(fields, "INSURANCE")
            value, interest = abs(value) - set_aside, _number(fields.get("INTAMT", ""))
        amount = plain(-abs(value) if kind in out else value, 2)
    day = _day(fields.get("DTPOSTED") or fields.get("DTUSER") or fields.get("DTTRAN", ""))
    remark = {"HOLD": PENDING, "INT": INTEREST}.get(kind, "")
    return Transaction(day, amount, fields.get("NAME") or fields.get("MEMO", ""), remark, interest)


def _figure(fields: Fields, name: str) -> Decimal:
    text = fields.get(name, "").replace(",", ".")
    return abs(Decimal(text if _NUMBER.fullmatch(text) else 0))


def _number(text: str) -> str:
    """An OFX amount as plain digits. OFX never groups thousands, so either mark is decimal."""
    return plain(Decimal(text.replace(",", ".")), 2) if _NUMBER.fullmatch(text) else text


def _day(text: str) -> str:
    match = _DAY.match(text)
    return "-".join(match.groups()) if match else text
