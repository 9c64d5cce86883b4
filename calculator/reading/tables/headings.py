"""What a heading suggests about its column. It is a hint: the cells have the last word."""

import re
from enum import StrEnum
from typing import NamedTuple

from calculator.reading.symbols import currency_named, currency_symbols, symbol_key
from calculator.reading.tables.vocabulary import key, words


class Role(StrEnum):
    DATE = "date"
    TYPE = "type"
    AMOUNT = "amount"
    DEBIT = "debit"
    CREDIT = "credit"
    NOTE = "note"
    BALANCE = "balance"
    PRINCIPAL = "principal"
    INTEREST = "interest"
    FEES = "fees"
    ESCROW = "escrow"
    ACCOUNT = "account"


# The heading under which a table made from a PDF, OFX, QIF, MT940 or CAMT says what it is of.
KIND_OF_ACCOUNT = "Kind of account"
ACCOUNT_NAME = "Account name"
MONEY_ROLES = (Role.AMOUNT, Role.DEBIT, Role.CREDIT)
SIDES = {Role.AMOUNT: 0, Role.DEBIT: 1, Role.CREDIT: -1}
PARTS = (Role.PRINCIPAL, Role.INTEREST, Role.FEES, Role.ESCROW)


class Hint(NamedTuple):
    """A heading's likely role, or None for a figure to ignore. The lowest rank wins a role."""

    role: Role | None
    rank: int

    @property
    def is_exact(self) -> bool:
        return self.rank < _BY_A_WORD


_BY_A_WORD, UNRANKED = 100, 200
_WHOLE_HEADINGS = {
    Role.DATE: """date, effective date, value date, transaction date, trans date, txn date,
        payment date, date paid, date received, received date, entry date, posting date, post date,
        posted date, date posted, posted, booking date, completed date, due date, date due,
        invoice date, date time, datetime, timestamp, day, when, datum, valuta, wertstellung,
        valutadatum, valutadag, wert, belegdatum, umsatztag, buchungstag, buchungsdatum,
        date de valeur, date val, date operation, fecha, data, dato, дата, 日付, 日期""",
    Role.TYPE: """type, entry type, transaction type, trans type, txn type, kind, event, action,
        dr cr, cr dr, debit credit, credit debit, debit or credit, credit debit indicator,
        soll haben, af bij, typ, art, tipo""",
    Role.AMOUNT: """billing amount, billed amount, 入账金额, amount, transaction amount,
        invoice amount, amount due, amount or rate,
        amount rate, amt, net amount, value, sum, betrag, buchungsbetrag, umsatz,
        montant, importe, importo, valor, bedrag, belopp, kwota, сумма, 金額, 金额""",
    Role.DEBIT: """debit, debits, debit amount, dr, withdrawal, withdrawals, withdrawal amount,
        money out, paid out, advance, advances, charge, charges, purchases, invoiced, lent,
        borrowed, soll, cargo, debito""",
    Role.CREDIT: """credit, credits, credit amount, cr, deposit, deposits, deposit amount,
        money in, paid in, payment, payments, payment amount, amount paid, repayment, repayments,
        paid, repaid, received, haben, abono, credito""",
    Role.NOTE: """note, notes, description, transaction description, memo, details, narrative,
        narration, particulars, comment, comments, remarks, payee, merchant, reference,
        verwendungszweck, beschreibung, notiz, libelle, concepto, descripcion, omschrijving,
        text""",
    Role.BALANCE: """principal balance, balance, running balance, closing balance, ending balance,
        end balance, new balance, saldo, solde""",
    Role.ACCOUNT: """loan, loan name, loan id, loan number, loan no, loan group, loan type,
        loan sequence, account name, account number, account no, account num, account id, account,
        bank account, account nickname, account type, product, auftragskonto, iban auftragskonto,
        iban bban, rekening, rekeningnummer, konto, compte, cuenta""",
}
_EXACT = {
    heading: Hint(role, rank)
    for role, headings in _WHOLE_HEADINGS.items()
    for rank, heading in enumerate(words(headings))
}
_BALANCE = (
    r"balance|\bbal\b|saldo|solde|kontostand|restschuld|restant|outstanding|remaining|\bupb\b"
    r"|\bow(ed?|ing)\b|pendiente|residu|(closing|ending) principal|zustatek"
    r"|bakiye|остаток|残高|余额"
)
_DEBIT = (
    r"debit|debet|\bdr\b|withdraw|outflow|outgoing|\bout\b|spent|lastschrift|belastung|\bausg"
    r"|\bsoll\b|uscit|addebit|\bcargos?\b|retrait|\baf\b|\butt?(ag)?\b|obciaz|расход|出金|支出"
    r"|引出"
)
_CREDIT = (
    r"credit|kredit|\bcr\b|deposit|inflow|incoming|\bin\b|received|gutschrift|\bein[gnz]"
    r"|\bhaben\b|entrat|\babonos?\b|depot|\bbij\b|\binn\b|insattning|uznani|приход|入金|收入"
    r"|預入"
)
# The first pattern that matches decides.
_WORDS = [
    (re.compile(pattern), role)
    for pattern, role in (
        (r"\bdate?\b|\bdt\b|datum|fecha|\bdat[ao]\b|dato$|dag$|paiva|tarih|дата|日$", Role.DATE),
        (
            r"foreign|original|local|exchange|instructed|\b(fx|intl|rate|ytd|id|no|nr|num|ref)\b"
            r"|fremd|ursprung|kurs|number|nummer|check|cheque|chq|serial|reference|referenz|code"
            r"|zip|phone|card|points?\b|reward|cashback|limit|available credit|credit available"
            r"|\b(vat|gst|days?|year|month|line|row|quantity|qty|time|iban|cumulative)\b"
            r"|^(opening|beginning|starting|start|prior|previous) (principal|bal)"
            rf"|^(?=.*({_BALANCE}|unpaid|accrued))(?=.*(interest|escrow|fees?\b))",
            None,
        ),
        (_BALANCE, Role.BALANCE),
        (
            r"escrow|insurance|\b(pmi|mip|taxes|property tax)\b|suspense|unapplied|assurance",
            Role.ESCROW,
        ),
        (r"princip[al]{2}(?!.*interest)|capitale?\b|tilgung|aflossing|amorti", Role.PRINCIPAL),
        (
            r"^(?!.*princip).*(interes|interet|\bzins|\brente\b|ranta|juros|odsetki"
            r"|finance charge)",
            Role.INTEREST,
        ),
        (r"\bfees?\b|late charge|penalt|gebuhr|frais|comision|commission", Role.FEES),
        (rf"^(?=.*({_DEBIT}))(?=.*({_CREDIT}))", Role.AMOUNT),
        (r"descri|detail|narrat|memo|remark|libelle|text|omschrijving|beskriv|opis", Role.NOTE),
        (r"\b(cuota|rata|mensualite|annuitat|termijnbedrag|prestacao)\b", Role.CREDIT),
        (_DEBIT, Role.DEBIT),
        (_CREDIT, Role.CREDIT),
        (r"\b(re)?payments?\b(?! type| method)|\bpaid\b|instal?lment|\bemi\b", Role.CREDIT),
        (
            r"amount|\bamt\b|\btotal\b|\bnet\b|betrag|montant|import[eo]|bedrag|bel[oø][pb]|kwota"
            r"|summa|maara|castka|objem|tutar|сумма|金额|金額",
            Role.AMOUNT,
        ),
    )
]
_BRACKETS = re.compile(r"[(\[].*?[)\]]")
_CURRENCY_WORDS = {"euro": "EUR", "euros": "EUR", "dollars": "", "pounds": "GBP"}
_CURRENCY = re.compile(
    r"((account|billing) )?(currency( code)?|ccy)|(buchungs)?wae?hrung|devise|divisa|moneda|moeda"
    r"|munt(soort)?|valuta|waluta|mena"
)
_BANKS_SIDE = re.compile(f"{_DEBIT}|{_CREDIT}")
_EXTRA_PAYMENT = re.compile(
    r"^(extra|additional)( pay\w+)?$|^(over|pre) ?payment|lump sum|sondertilg"
)
_POSTING = re.compile(r"post|book|buchung|clear|process|settle|complet")
_KIND_OF_DATE = re.compile(
    r"valu|val[eo]u?r|wertst|rente|trans|opera|mov|purchase|achat|lanc|bokf|bogf|cont[ai]b|comptab"
    r"|verricht|kirjaus|start|effect|операц|交易|记账|入账|取引|利用"
)
_SYMBOL_IN_HEADING = re.compile(r"\b[A-Z]{3}(?![A-Za-z])|[€£₹]")


def hint(heading: str) -> Hint | None:
    name = key(_BRACKETS.sub(" ", heading[:60]))
    if not name:
        return None
    # In “Amount (out)” the aside is what matters.
    asides = (hint(each[1:-1]) for each in _BRACKETS.findall(heading[:60]) if " " not in each)
    side = next((each for each in asides if each and each.role in (Role.DEBIT, Role.CREDIT)), None)
    if side and _WORDS[-1][0].search(name):
        return side
    if heading.rstrip().endswith((" €", " £", " $")):
        name = name.removesuffix(" in") if _WORDS[-1][0].search(name) else name
    stem, _, last = name.rpartition(" ")
    if last in _CURRENCY_WORDS or (len(last) == 3 and last in currency_symbols()):
        name = stem.removesuffix(" in") or "amount"
    if name in _EXACT:
        return _EXACT[name]
    found = (Hint(role, _BY_A_WORD) for pattern, role in _WORDS if pattern.search(name))
    return next(found, None)


def names_a_currency_column(heading: str) -> bool:
    return bool(_CURRENCY.fullmatch(key(heading)))


def currency_in(heading: str) -> str:
    """The currency that a heading such as “Amount (EUR)” names."""
    symbols = map(symbol_key, _SYMBOL_IN_HEADING.findall(heading[:60]))
    named = (currency_named(symbol) for symbol in symbols if symbol in currency_symbols())
    return next(named, _CURRENCY_WORDS.get(key(heading).rpartition(" ")[2], ""))


def is_from_the_banks_side(heading: str) -> bool:
    """Whether a heading is like “Debit”, which raises a loan but lowers savings, unlike “Lent”."""
    return bool(_BANKS_SIDE.search(key(heading).replace("received", "")))


def may_be_an_instalment(heading: str) -> bool:
    """Whether the heading ends in “Rate”, which is German for an instalment."""
    return key(heading).endswith("rate")


def is_an_extra_payment(heading: str) -> bool:
    return bool(_EXTRA_PAYMENT.search(key(heading)))


def says_available(heading: str) -> bool:
    return bool(re.search(r"avail|dispon|verfugbar|beschikbaar", key(heading)))


def says_which_date(heading: str) -> bool:
    is_exact = (found := hint(heading)) is not None and found.is_exact
    return is_exact or is_posting_date(heading) or bool(_KIND_OF_DATE.search(key(heading)))


def is_posting_date(heading: str) -> bool:
    return bool(_POSTING.search(key(heading)))
