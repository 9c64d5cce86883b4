"""ISO 20022's CAMT.052 and .053, in any version."""

import re
from collections.abc import Iterator
from decimal import Decimal
from xml.etree.ElementTree import Element, ParseError

from defusedxml import ElementTree

from calculator import limits
from calculator.problems import Refusal
from calculator.reading.amounts import plain
from calculator.reading.formats.statements import (
    INTEREST,
    PENDING,
    Account,
    DatedBalance,
    Transaction,
)

SIGNATURE = re.compile(r"\A\s*<.*<(\w+:)?BkToCstmr(Stmt|AcctRpt|DbtCdtNtfctn)\b", re.DOTALL)

_STATEMENTS = ("Stmt", "Rpt", "Ntfctn")
_NOTES = (".//Ustrd", "AddtlNtryInf", ".//AddtlTxInf", ".//RltdPties//Nm")
_NUMBER = re.compile(r"[0-9]{0,20}\.?[0-9]{1,8}")
_DEEPEST = 40


def read(text: str) -> Iterator[Account]:
    try:
        root = ElementTree.fromstring(text.strip(), forbid_dtd=True)
    except (ParseError, ValueError):  # defusedxml refuses with a ValueError.
        raise Refusal(
            "This CAMT file is cut off or damaged, or defines entities. Download it again."
        ) from None
    level = [root]
    for _ in range(_DEEPEST):
        for element in level:
            element.tag = element.tag.rpartition("}")[2]
        level = [child for element in level for child in element]
    if level:
        raise Refusal("This CAMT file is nested too deeply to be a statement.")
    if (
        sum(each.tag in ("Ntry", "Bal", *_STATEMENTS) for each in root.iter())
        > 2 * limits.MAX_ENTRIES
    ):
        raise Refusal(limits.ENTRIES_LIMIT)
    return (_account(each) for each in root.iter() if each.tag in _STATEMENTS)


def _first(element: Element, *paths: str) -> str:
    return next(filter(None, ((element.findtext(path) or "").strip() for path in paths)), "")


def _account(statement: Element) -> Account:
    amount = statement.find("Ntry/Amt")
    balances: dict[str, DatedBalance] = {}
    for each in statement.findall("Bal"):
        balance = DatedBalance(_day(each, "Dt"), _amount(each))
        balances.setdefault(_first(each, "Tp/CdOrPrtry/Cd", "Tp/Cd"), balance)
    return Account(
        _first(statement, "Acct/Id/IBAN", "Acct/Id/Othr/Id"),
        _first(statement, "Acct/Ccy") if amount is None else amount.get("Ccy", ""),
        [_transaction(each) for each in statement.findall("Ntry")],
        balances.get("OPBD") or balances.get("PRCD"),
        balances.get("CLBD"),
    )


def _transaction(entry: Element) -> Transaction:
    is_pending = _first(entry, "Sts", "Sts/Cd") in ("PDNG", "INFO", "FUTR")
    is_interest = _first(entry, "BkTxCd/Domn/Fmly/SubFmlyCd") == "INTR"
    day = _day(entry, "ValDt") or _day(entry, "BookgDt")
    remark = PENDING if is_pending else INTEREST if is_interest else ""
    return Transaction(day, _amount(entry), _first(entry, *_NOTES), remark)


def _day(element: Element, name: str) -> str:
    return _first(element, f"{name}/Dt", f"{name}/DtTm")[:10]


def _amount(element: Element) -> str:
    text, sign = _first(element, "Amt"), {"DBIT": "-", "CRDT": ""}.get(_first(element, "CdtDbtInd"))
    if sign is None:
        return ""
    return sign + (plain(Decimal(text), 2) if _NUMBER.fullmatch(text) else text)
