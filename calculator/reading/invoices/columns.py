"""Which column of an invoice list holds what."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from calculator.reading.dates import is_whole_date
from calculator.reading.tables.cells import find_figure
from calculator.reading.tables.grid import Line
from calculator.reading.tables.vocabulary import key, words

_MAX_LINES_ABOVE = 30
_LINES_STUDIED = 200
_ASIDE = re.compile(r"[(\[].*?[)\]]|\b(EUR|GBP|USD)\b")


class Content(Enum):
    DUE = auto()
    ISSUED = auto()
    PAID_ON = auto()
    TOTAL = auto()
    LINE_TOTAL = auto()
    BALANCE = auto()
    PAID = auto()
    NUMBER = auto()
    CUSTOMER = auto()
    STATUS = auto()
    KIND = auto()
    CURRENCY = auto()


InvoiceColumns = dict[Content, int]

DATES = (Content.DUE, Content.ISSUED, Content.PAID_ON)
AMOUNTS = (Content.TOTAL, Content.LINE_TOTAL, Content.BALANCE)
FIGURES = (*AMOUNTS, Content.PAID)
# The likeliest heading is first. An ambiguous heading, such as “Paid”, is settled by its cells.
_HEADINGS = {
    Content.DUE: """due date, date due, payment due date, invoice due date, payment due, due,
        due on, due by, pay by, falligkeit, falligkeitsdatum, fallig am, fallig, vervaldatum,
        echeance, date d echeance, vencimiento""",
    Content.ISSUED: """invoice date, issue date, date issued, date of issue, issued, issued on,
        date sent, sent, invoiced, date, rechnungsdatum, factuurdatum, datum, date de facture""",
    Content.PAID_ON: """date paid, paid date, paid on, paid at, payment date, last payment date,
        date received, fully paid on date, paid, received, bezahlt am, zahlungsdatum, betaald op""",
    Content.TOTAL: """total, invoice total, total amount, total inc vat, total incl vat, gross,
        gross amount, amount inc vat, amount incl vat, invoice amount, invoice value, total value,
        amount, requested amount, value, sum, brutto, bruttobetrag, gesamtbetrag, rechnungsbetrag,
        betrag, totaalprijs inclusief btw, totaal, bedrag, total ttc, montant ttc, montant, debit,
        betrag soll, net amount, net""",
    Content.LINE_TOTAL: "line total",
    Content.BALANCE: """open balance, balance due, invoice amount due, amount due, due amount,
        amount outstanding, outstanding amount, outstanding, amount owed, still owed, owed, owing,
        unpaid, remaining, left to pay,
        balance, total due, due, offen, offener betrag, totaal onbetaald,
        openstaand""",
    Content.PAID: """amount paid, paid amount, invoice amount paid, paid to date, paid so far, paid,
        part paid, amount received, received, payments, payment, credit, bezahlt, betrag haben,
        betaald""",
    Content.NUMBER: """invoice number, invoice no, invoice num, invoice nr, invoice, inv no,
        inv number, inv, invoice ref, number, num, no, rechnungsnummer, rechnungs nr, rechnung,
        factuurnummer, factuur, facture, invoice id, invoice reference, reference, ref, id""",
    Content.CUSTOMER: """customer name, customer full name, client name, contact name, client,
        customer, contact, debtor, bill to, company, name, who, kunde, konto, klant""",
    Content.STATUS: "invoice status, payment status, status, paid, settled",
    Content.KIND: "transaction type, document type, type",
    Content.CURRENCY: "currency code, currency, valuta, wahrung",
}
_RANKED = {holds: words(listed) for holds, listed in _HEADINGS.items()}


def find_columns(lines: Sequence[Line], locale: str) -> tuple[int, InvoiceColumns] | None:
    """The heading line's index and what each column holds. None if this is no list of invoices."""
    for at, line in enumerate(lines[:_MAX_LINES_ABOVE]):
        names = list(map(_name, line.cells))
        columns = _columns(names, lines[at + 1 : at + _LINES_STUDIED], locale)
        is_named = Content.ISSUED in columns and columns.keys() & {
            Content.NUMBER,
            Content.CUSTOMER,
        }
        if columns.keys() & {*AMOUNTS} and (Content.DUE in columns or is_named):
            return at, columns
    return None


def _name(heading: str) -> str:
    return key(_ASIDE.sub(" ", heading[:80]))


def _columns(names: list[str], body: Sequence[Line], locale: str) -> InvoiceColumns:
    columns: InvoiceColumns = {}
    for holds, headings in _RANKED.items():
        for at in (names.index(each) for each in headings if each in names):
            cells = [cell for line in body if (cell := line.cell(at))]
            is_free = at not in columns.values() or holds is Content.STATUS  # “Paid” may be both.
            if is_free and _fits(holds, cells, locale):
                columns[holds] = at
                break
    return columns


def _fits(holds: Content, cells: list[str], locale: str) -> bool:
    if holds in DATES:
        return any(is_whole_date(cell, locale) for cell in cells)
    if holds in FIGURES:
        is_a_flag = holds is Content.PAID and {*cells} <= {"0", "1"}
        return any(map(find_figure, cells)) and not is_a_flag
    return bool(cells)


def names_a_due_date(heading: str) -> bool:
    return _name(heading) in _RANKED[Content.DUE]
