"""What the words in a list say about an invoice."""

import re
from collections.abc import Collection
from enum import Enum, auto

from calculator.reading.tables.vocabulary import key, words


class InvoiceStatus(Enum):
    OPEN = auto()
    PAID = auto()
    PART_PAID = auto()
    NOT_OWED = auto()
    UNKNOWN = auto()


_TICKS = ("✓", "✔", "✔️", "☑", "✅")
_FLAGS = {"", *words("y, yes, n, no, x, true, false, 0, 1, ja, nein, nee, oui, non, si")}
_OTHER_FLAGS = re.compile(
    r"disput|contact|paper|tax|vat|sent|mail|remind|recur|print|line|item|disc"
)
_NOT_OWED = (
    r"draft|void|cancel|deleted|writ(ten|e) off|uncollect|credited|refunded|quot(e|ation)|estimate"
    r"|pro ?forma|entwurf|storn|concept|annul|anulad|rechazad"
)
# The first pattern that matches decides.
_STANDINGS = {
    InvoiceStatus.PART_PAID: re.compile(r".*\b(part|teil|deels|half).*"),
    InvoiceStatus.NOT_OWED: re.compile(rf".*\b({_NOT_OWED}).*"),
    InvoiceStatus.PAID: re.compile(
        r"(fully )?paid( in full| late| on time)?|closed|settled|cleared|y(es)?|true|1|ja|bezahlt"
        r"|betaald|payee?|pag(ad|at)?[oa]|(o|za)płacon[ae]"
    ),
    InvoiceStatus.OPEN: re.compile(
        r"|n(o|ein|ee)?|false|0|(not |un)paid|not yet|open|sent|viewed|issued|approved"
        r"|authori[sz]ed|pending|outstanding|chased|late|offen|posted|unsettled|pendi?ente"
        r"|non? pag\w+|impayee?|.*\b(awaiting|(over)?due)\b.*"
    ),
}
_MAY_BE_SETTLED = re.compile(r"(?<!not )\b(paid|received|settled|cancel|void|writ(ten|e) off)")
_IS_MONEY_BACK = re.compile(r"credit|payment|receipt|gutschrift|zahlung|^s[acr]$")  # Sage's codes.
_IS_A_CREDIT_NOTE = re.compile(r"^(credit|gutschrift|cn\b|cn[0-9])")
_TOTAL = re.compile(r"((grand |sub ?)?totals?|summe|gesamt|totaal)\b")
_IS_RECEIVABLE = re.compile(r"receivable|debtors|^a ?r$|forderung|debiteuren")


def standing(status: str) -> InvoiceStatus:
    if status in _TICKS:
        return InvoiceStatus.PAID
    said = key(status)
    found = (each for each, pattern in _STANDINGS.items() if pattern.fullmatch(said))
    return next(found, InvoiceStatus.UNKNOWN) if said or not status else InvoiceStatus.UNKNOWN


def is_a_flag(cells: Collection[str]) -> bool:
    return all(cell in _TICKS or key(cell) in _FLAGS for cell in cells)


def may_flag_payment(heading: str) -> bool:
    return not _OTHER_FLAGS.search(key(heading))


def hints_at_payment(remark: str) -> bool:
    return bool(_MAY_BE_SETTLED.search(key(remark)))


def is_money_back(kind: str, number: str) -> bool:
    return bool(_IS_MONEY_BACK.search(key(kind)) or _IS_A_CREDIT_NOTE.search(key(number)))


def begins_a_total(text: str) -> bool:
    return bool(_TOTAL.match(key(text)))


def is_only_a_total(text: str) -> bool:
    """Whether the text is just a word for a total. Beside a date, “Total Care” is a customer."""
    return bool(_TOTAL.fullmatch(key(text)))


def is_receivable(account: str) -> bool:
    return bool(_IS_RECEIVABLE.search(key(account)))
