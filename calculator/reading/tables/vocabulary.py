"""The words that files use for columns, types of entry and totals."""

import re
import unicodedata
from enum import StrEnum
from functools import lru_cache

from calculator.interest.posting import Event
from calculator.reading.characters import fold
from calculator.reading.symbols import currency_symbols


class Role(StrEnum):
    DATE = "date"
    TYPE = "type"
    AMOUNT = "amount"
    DEBIT = "debit"
    CREDIT = "credit"
    NOTE = "note"


def _words(text: str) -> list[str]:
    return [word.strip() for word in text.split(",")]


# Where a file has two headings for one role, the earlier in its list is used.
HEADINGS = {
    Role.DATE: _words(
        """date, effective date, value date, transaction date, trans date, txn date,
        payment date, date paid, entry date, posting date, post date, posted date,
        date posted, posted, booking date, completed date, due date, date due, invoice date,
        date time, datetime, timestamp, day, when, datum, valuta, wertstellung, buchungstag,
        buchungsdatum, date de valeur, date operation, fecha, data, dato, дата, 日付, 日期"""
    ),
    Role.TYPE: _words(
        """type, entry type, transaction type, trans type, txn type, kind, event, action,
        dr cr, cr dr, debit credit, credit debit, debit or credit, credit debit indicator,
        soll haben, af bij, typ, art, tipo"""
    ),
    Role.AMOUNT: _words(
        """amount, transaction amount, invoice amount, amount due, amount or rate,
        amount rate, amt, net amount, value, sum, betrag, umsatz, montant, importe, importo,
        valor, bedrag, belopp, kwota, сумма, 金額, 金额"""
    ),
    Role.DEBIT: _words(
        """debit, debits, debit amount, dr, withdrawal, withdrawals, withdrawal amount,
        money out, paid out, advance, advances, charge, charges, purchases, invoiced, lent,
        borrowed, soll, cargo, debito"""
    ),
    Role.CREDIT: _words(
        """credit, credits, credit amount, cr, deposit, deposits, deposit amount, money in,
        paid in, payment, payments, payment amount, amount paid, repayment, repayments,
        paid, repaid, received, haben, abono, credito"""
    ),
    Role.NOTE: _words(
        """note, notes, description, transaction description, memo, details, narrative,
        narration, particulars, comment, comments, remarks, payee, merchant, reference,
        verwendungszweck, beschreibung, notiz, libelle, concepto, descripcion, omschrijving, text"""
    ),
}
_RANKED_HEADINGS = {
    heading: (role, rank)
    for role, headings in HEADINGS.items()
    for rank, heading in enumerate(headings)
}
_TYPES = {
    word: event
    for event, words in {
        Event.ADVANCE: """advance, advances, further advance, cash advance, loan, lent, borrowed,
            draw, drawdown, disbursement, invoice, purchase, sale, charge""",
        Event.PAYMENT: """payment, payments, part payment, partial payment, repayment, paid, pay,
            pmt, repaid, received, refund, return, credit note, zahlung,
            paiement, pago""",
        Event.FEE: "fee, fees, late fee, late charge, cost, costs, penalty, gebuhr, frais",
        Event.INTEREST: "interest",
        Event.RATE: "rate, new rate, rate change, interest rate, apr, zinssatz, taux",
    }.items()
    for word in _words(words)
}
_DIRECTIONS = dict.fromkeys(
    _words("debit, dr, d, dbit, soll, s, af"), Event.ADVANCE
) | dict.fromkeys(_words("credit, cr, c, crdt, haben, h, bij"), Event.PAYMENT)
_SAYS_PAYMENT = re.compile(r"((auto|online|automatic|part) ?)?(re)?payment( thank you| received|$)")
_NEVER_AN_ENTRY = re.compile(
    r"balance|saldo|solde|owed|running|date|time|year|day|ref|check|cheque|card|account|code|zip"
    r"|phone|\b(id|no|nr|num|number|invoice|line|row|bal)\b|^$"
)
_PLAINLY_A_TOTAL = re.compile(
    r"totals|(grand |sub ?)totals?|totals? (paid|due|owed|owing|payments|advances|amount|for .*)"
)
_CURRENCY_WORDS = ("euro", "euros", "dollars", "pounds")
_TOTAL = re.compile(r"(grand |sub ?)?totals?\b|(sum|summe|gesamt|saldo|solde|net)\b")
_BALANCE = re.compile(
    r"(opening|closing|ending|beginning|starting|final|previous|new|current|outstanding) balance"
    r"($| (as|at|on|[0-9]))"
    r"|balance( (brought|carried) forward| [bc] f| due| outstanding)?$"
)
_OPENING = re.compile(r"(opening|beginning|starting|previous) balance|balance (brought|b f)")


@lru_cache(maxsize=1024)
def _key(text: str) -> str:
    unaccented = "".join(
        each for each in unicodedata.normalize("NFD", fold(text)) if not unicodedata.combining(each)
    )
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", unaccented)
    return " ".join(re.findall(r"[^\W_]+", spaced.casefold()))


def key(text: str) -> str:
    """A word without its case, accents or punctuation."""
    return _key(text[:60])


def heading_role(text: str) -> tuple[Role, int] | None:
    name = key(re.sub(r"[(\[].*?[)\]]", " ", text[:60]))
    stem, _, last = name.rpartition(" ")
    if last in _CURRENCY_WORDS or (len(last) == 3 and last in currency_symbols()):
        name = stem.removesuffix(" in")
    return _RANKED_HEADINGS.get(name)


def entry_type(text: str) -> Event | None:
    return _TYPES.get(word := key(text)) or _DIRECTIONS.get(word)


def is_direction(text: str) -> bool:
    """Debit and credit, which mean opposite things to the two sides of an account."""
    return key(text) in _DIRECTIONS


def says_payment(text: str) -> bool:
    return "payment" in text.lower() and bool(_SAYS_PAYMENT.match(key(text)))


def is_never_an_entry(heading: str) -> bool:
    return bool(_NEVER_AN_ENTRY.search(key(heading)))


def is_plainly_a_total(text: str) -> bool:
    return bool(_PLAINLY_A_TOTAL.fullmatch(key(text)))


def is_total(text: str) -> bool:
    return bool(_TOTAL.match(key(text)))


def is_balance(text: str) -> bool:
    return bool(_BALANCE.match(key(text)))


def is_opening_balance(text: str) -> bool:
    return bool(_OPENING.match(key(text)))
