"""Which column of an invoice list holds what."""

import re
from collections.abc import Sequence
from enum import StrEnum

from calculator.problems import Refusal
from calculator.reading.dates import is_whole_date
from calculator.reading.options import Options
from calculator.reading.tables.cells import find_figure, is_empty
from calculator.reading.tables.grid import Line, column
from calculator.reading.tables.headings import Role
from calculator.reading.tables.vocabulary import key, words

_MAX_LINES_ABOVE = 30
_ASIDE = re.compile(r"[(\[].*?[)\]]|\b(EUR|GBP|USD)\b")


class Content(StrEnum):
    """What a column holds, in the words that the page shows."""

    DUE = "Due date"
    PAID_ON = "Date paid"
    ISSUED = "Invoice date"
    QUANTITY = "Quantity"
    PRICE = "Price of one"
    DISCOUNT = "Discount"
    TOTAL = "Total"
    LINE_TOTAL = "Line total"
    BALANCE = "Still owed"
    PAID = "Amount paid"
    TAX = "Tax"
    NUMBER = "Number"
    CUSTOMER = "Customer"
    STATUS = "Status"
    KIND = "Kind"
    CURRENCY = "Currency"
    LEDGER = "Account"


InvoiceColumns = dict[Content, int]

DATES = (Content.DUE, Content.ISSUED, Content.PAID_ON)
AMOUNTS = (Content.TOTAL, Content.LINE_TOTAL, Content.BALANCE)
MONEY = (*AMOUNTS, Content.PAID, Content.PRICE, Content.TAX)
CHOSEN = {
    Role.DATE: Content.DUE,
    Role.AMOUNT: Content.TOTAL,
    Role.NOTE: Content.NUMBER,
    Role.BALANCE: Content.BALANCE,
    Role.ACCOUNT: Content.CUSTOMER,
}
_A_PART = (
    r"tax|vat|gst|btw|\b[it]va|mwst|sub|unit|line|item|paid|pay|receiv|disc|credit|ship|fee|due"
    r"|open|days|withdraw|deposit"
)
_A_CUSTOMER = (
    r"(customer|client|cust|debtor|buyer|partner|party|tenant|kunden?|klant|cliente"
    r"|debit(eu|o)r)"
)
_AN_INVOICE = r"(invoice|inv|doc|document|bill|fa[ckt]tu+r[aey]?|rechnungs?|voucher)"
# Whole headings, as patterns, with the likeliest first. The cells settle one such as “Paid”.
_HEADINGS = {
    Content.DUE: r"""due date, date due, payment due date, invoice due date, payment due, due,
        pay(able)? by, (?!days).*(\bdue|fallig|verval|echeance|vencim|scadenza|deadline).*,
        termin.*""",
    Content.PAID_ON: r"""date paid, paid date, paid on, paid at, payment date,
        (?!.*(expect|plan|promis|predict|next)).*(paid|settle|clear|receiv|payment|closed).*,
        .*(bezahlt|zahlung|betaal|pago|paiement|platnos).*""",
    Content.ISSUED: rf"""invoice date, .*issue.*, date sent, sent, invoiced, date, datum,
        .*{_AN_INVOICE}.*(date|dt|datum), (date|fecha|data) .*(fa[ct]tur|emis|invoice).*,
        (transaction|txn|posting) date, .*creat.*, fecha, data, .*(emis|wystaw).*, belegdatum""",
    Content.QUANTITY: r""".*(quantity|\bqty)\b.*, hours, units, pcs, menge, anzahl, aantal,
        quantit[ae], qte, cantidad, unidades""",
    Content.PRICE: r""".*unit ?(price|amount|cost|rate).*, price (per )?unit,
        (item |hourly )?(price|rate),
        item cost,
        einzelpreis, prix unitaire, precio.*""",
    Content.DISCOUNT: r"(item |line )?discount( percent(age)?| rate)?",
    Content.TOTAL: rf"""total, invoice total, total amount, grand total, gross( amount)?,
        (total|amount) (incl?|including|with) (vat|tax|gst), invoice (amount|value), total value,
        debit amount, amount, requested amount, value, sum, brutto(betrag)?, gesamtbetrag,
        rechnungsbetrag, betrag, totaalprijs inclusief btw, totaal, bedrag, (total|montant) ttc,
        montant, debit, betrag soll, net amount, net,
        (?!.*({_A_PART}|outstand|balance|resid|remain|owe)).*(total|amount|amt|import[eo]|monto|kwota|belopp|valor).*""",
    Content.LINE_TOTAL: "line total, (line|item) ?(amount|total), sub ?total",
    Content.BALANCE: r"""open balance, balance due, invoice amount due, amount due, due amount,
        amount outstanding, outstanding( amount)?, (amount |still )?owed, owing, unpaid, remaining,
        left to pay, balance, total due, due, offen(er betrag)?, totaal onbetaald, openstaand,
        (?!.*(days|opening|start|clos|runn)).*(balance|outstanding|open|unpaid|remaining|residual|due).*""",
    Content.PAID: r"""amount paid, paid amount, invoice amount paid, paid (to date|so far), paid,
        part paid, (amount )?received, payments?, credit( amount)?, bezahlt, betrag haben, betaald,
        (?!.*days).*(\bpaid|received|payment amount).*""",
    Content.TAX: r"(total )?(sales )?(tax|vat|gst|btw|mwst|iva|tva)( amount| total)?",
    Content.NUMBER: rf"""invoice (number|no|num|nr), invoice, inv( no| number| ref)?, invoice ref,
        number, num, no, rechnung, factuur, facture,
        .*{_AN_INVOICE} ?(n(umber|um|o|r|ummer)|id|reference|code),
        (n|no|nro?|num\w*) (de )?{_AN_INVOICE}, reference, ref, id""",
    Content.CUSTOMER: rf"""{_A_CUSTOMER}( full| display)? ?name, contact name, {_A_CUSTOMER},
        .*{_A_CUSTOMER}.*name.*, name {_A_CUSTOMER}, contact, bill(ed)? to, company( name)?, name,
        who, konto, nombre, nom, naam, {_A_CUSTOMER} ?(id|no|nr|number|nummer|code|account)?""",
    Content.STATUS: r"""(invoice|payment) stat(us|e), status, (is )?(paid|settled), .*status,
        statut, estado, stato""",
    Content.KIND: "transaction type, document type, type",
    Content.CURRENCY: "currency code, (invoice )?currency, valuta, waluta, wahrung, devise, moneda",
    Content.LEDGER: "(gl |ledger )?account( name)?",
}
_RANKED = {holds: [*map(re.compile, words(listed))] for holds, listed in _HEADINGS.items()}
_OF_INVOICES = re.compile(rf"invoice.*|due date|{_A_CUSTOMER}.*")
_LACKING = (
    "This looks like a list of invoices, but no column could be found for {}. "
    "Give that column the heading “{}”."
)


def find_columns(lines: Sequence[Line], options: Options) -> tuple[int, InvoiceColumns] | None:
    """The heading line's index and what each column holds. None if this is no list of invoices."""
    lacking = None
    for at, line in enumerate(lines[:_MAX_LINES_ABOVE]):
        if any(map(find_figure, line.cells)):
            continue
        names = list(map(name_of, line.cells))
        found = _columns(names, lines[at + 1 :], options.locale)
        columns = _as_chosen(found, options)
        has_amounts = columns.keys() & {*AMOUNTS, Content.PRICE}
        is_dated = columns.keys() & {Content.DUE, Content.ISSUED}
        is_named = found.keys() & {Content.DUE, Content.NUMBER, Content.CUSTOMER}
        if has_amounts and is_dated and is_named:
            return at, columns
        if sum(map(bool, names)) > 2 and any(map(_OF_INVOICES.fullmatch, names)):
            lacking = lacking or (
                ("the amounts", "Total") if is_dated else ("the dates", "Due date")
            )
    if lacking:
        raise Refusal(_LACKING.format(*lacking))
    return None


def name_of(heading: str) -> str:
    return key(_ASIDE.sub(" ", heading[:80]))


def _columns(names: list[str], body: Sequence[Line], locale: str) -> InvoiceColumns:
    columns: InvoiceColumns = {}
    for holds, patterns in _RANKED.items():
        named = (at for each in patterns for at, name in enumerate(names) if each.fullmatch(name))
        for at in named:
            is_free = at not in columns.values() or holds is Content.STATUS  # “Paid” may be both.
            if is_free and _fits(holds, set(column(body, at)), locale):
                columns[holds] = at
                break
    if Content.QUANTITY not in columns and columns.keys() & {*AMOUNTS}:
        columns.pop(Content.PRICE, None)
    return columns


def _as_chosen(columns: InvoiceColumns, options: Options) -> InvoiceColumns:
    for role, chosen in options.columns.items():
        if holds := CHOSEN.get(role):
            columns = {its: at for its, at in columns.items() if at != chosen and its != holds}
            columns |= {} if chosen is None else {holds: chosen}
    return columns


def _fits(holds: Content, cells: set[str], locale: str) -> bool:
    if holds in DATES:
        return any(is_whole_date(cell, locale) for cell in cells)
    if holds in (*MONEY, Content.QUANTITY):
        is_a_flag = (
            holds in (Content.PAID, Content.BALANCE) and cells <= {"", "0", "1"} and "1" in cells
        )
        return any(map(find_figure, cells)) and not is_a_flag
    return not all(map(is_empty, cells))


def may_head(heading: str, holds: Content) -> bool:
    return any(each.fullmatch(name_of(heading)) for each in _RANKED[holds])
