"""The words that printed statements use in their summaries and over their sections."""

import re
from collections import Counter
from collections.abc import Iterable
from enum import Enum, auto

from calculator.reading.options import AccountKind
from calculator.reading.tables import vocabulary
from calculator.reading.tables.headings import Role
from calculator.reading.tables.vocabulary import RowMeaning, key


class Label(Enum):
    """What a label says of the amount beside it."""

    OPENING = auto()
    CLOSING = auto()
    FORWARD = auto()  # A balance carried from one page, or one statement, to the next.
    LENT = auto()  # The amount that a loan began with.
    BALANCE = auto()  # A balance that could be at either end, or today's.
    ECHO = auto()  # Its label is unknown, but it is the balance at one end of a table.
    INTEREST = auto()  # The period's interest.
    TOTAL = auto()


_OF = r"(?:(?:statement|account|loan|mortgage|principal|unpaid|outstanding|card|ledger|total) )*"
_A_BALANCE = rf"{_OF}(?:bal(?:ance)?|principal)"
_LABELS = {
    Label.FORWARD: (
        rf"(?:{_A_BALANCE} )?(?:(?:brought|carried) (?:forward|over)|[bc] ?f(?:wd)?)(?: .*)?"
        r"|(?:opening|closing) bal(?:ance)? [bc] ?f(?:wd)?|balance forward(?:ed)?"
        r"|ubertrag(?: .*)?|(?:a |solde )?reporte?r?|transport|suma y sigue"
    ),
    Label.OPENING: (
        rf"(?:opening|beginning|start(?:ing)?|previous|prior|last(?: month s)?) {_A_BALANCE}"
        rf"|{_A_BALANCE} (?:(?:from|on|at|of|as|the|your) )*(?:last|previous|prior|start|beginning)"
        r"(?: .*)?|(?:alter|letzter|anfangs|vor) ?(?:kontostand|saldo|bestand)|saldovortrag.*"
        r"|(?:begin|vorig|oud) ?saldo|ancien solde.*|(?:solde|saldo) (?:precedent|anterior"
        r"|ini\w+)e?"
    ),
    Label.CLOSING: (
        rf"(?:closing|ending|end|final|new) {_A_BALANCE}"
        rf"|{_A_BALANCE} (?:(?:at|on|of|as|the) )*(?:end|close|this statement)(?: .*)?"
        r"|(?:neuer|end|schluss) ?(?:kontostand|saldo|bestand)|(?:eind|nieuw) ?saldo"
        r"|nouveau solde.*"
        r"|(?:solde|saldo) (?:finale?|actual)"
    ),
    Label.LENT: (
        r"amount (?:financed|borrowed|lent|of (?:the )?(?:loan|credit))|(?:loan|financed) amount"
        rf"|(?:orig(?:inal)?|initial) (?:{_A_BALANCE}|{_OF}(?:amount|amt|loan|advance))"
        r"|(?:darlehens|kredit)(?:betrag|summe)|(?:montant|capital) (?:emprunte|initial|du pret)"
        r"|hoofdsom|importe del prestamo"
    ),
    Label.BALANCE: (
        rf"(?:(?:current|remaining) )?{_OF}balance(?: (?:outstanding|remaining|owing|owed|due))?"
        r"|(?:current|remaining|outstanding|unpaid) principal|principal (?:outstanding|remaining)"
        r"|total (?:amount )?(?:due|owed|owing|outstanding)|(?:amount |what )?(?:you owe|owing"
        r"|owed)"
        r"|saldo per.*|kontostand|\w*saldo|solde(?: \w+iteur)?|rest\w*(?:schuld|kapital)\w*"
        r"|capital restant du"
    ),
    Label.INTEREST: (
        r"(?:total )?(?:interest(?: charge[ds]?| paid| added| credited| earned)?|finance charges?)"
        r"|interest charged? on purchases"
    ),
}
_AFTER = (
    r"(?: (?:on|as|at|of|is|was|for|this|the|period|statement|cycle|am|vom|zum|per|au|al|op|in"
    r"|owed|owing|eur|gbp|usd|chf|[0-9]+))*"
)
_ANY_LABEL = "|".join(f"(?P<{label.name}>{text})" for label, text in _LABELS.items())
_WHOLE_LABEL = re.compile(rf"(?:your |the )?(?:{_ANY_LABEL}){_AFTER}")
_OF_SOMETHING_ELSE = re.compile(
    r"escrow|average|minimum|available|subject|points?\b|reward|miles|cash ?back|offset|redraw"
    r"|daily|year|ytd|arrears|suspense|unapplied|promo|estimat|would|will\b|points"
)
_A_TOTAL = re.compile(r"\b(?:sub ?|grand )?tota(?:ls?|ling|le|ux|al)\b|summe|gesamt")
_BY_THE_TABLE_READER = {RowMeaning.OPENING: Label.OPENING, RowMeaning.CLOSING: Label.CLOSING}
_MOST_WORDS_IN_A_LABEL = 7

_KINDS = {
    AccountKind.CARD: re.compile(
        r"credit (?:card|limit|line)|available credit|minimum (?:payment|due|amount)"
        r"|billing (?:cycle|period)"
        r"|^purchases?$|purchase (?:apr|rate)|cash advances?$|kreditkarte|kartenkonto|mastercard"
        r"|carte de credit"
    ),
    AccountKind.LOAN: re.compile(
        r"(?:loan|mortgage) (?:statement|account|number|no|type|term|summary|amount|details"
        r"|balance)"
        r"|(?:home|auto|car|personal|student|your) (?:loan|mortgage)$|amount financed|principal"
        r"|escrow"
        r"|payoff|redraw|redemption|early repayment|(?:monthly|regular|minimum) (?:re)?payment$"
        r"|maturity date"
        r"|darlehen|tilgung|restschuld|hypothe|\bpret\b|emprunt|lening|aflossing|prestamo"
    ),
    AccountKind.SAVINGS: re.compile(
        r"\b(?:sav(?:ings?|er)|checking|chequing|current account|everyday|money market|isa|aer"
        r"|apy)\b"
        r"|percentage yield|^(?:total )?(?:deposits|withdrawals)\b|interest earned"
        r"|tagesgeld|sparkonto|girokonto|livret|compte courant|spaarrekening|ahorro"
    ),
}
_MOST_WORDS_IN_A_TITLE = 8
_MOST_WORDS_IN_A_NAME = 5
_A_NAME = re.compile(r"\b(sav(ings?|er)|checking|chequing|current|loan|mortgage|isa)( account)?$")
_CREDITS = re.compile(
    r"deposit|additions|\bcredits?\b(?! card)|refund|paid in|money in|gutschrift|abonos|versements"
)
_DEBITS = re.compile(
    r"withdraw|subtraction|\bdebits?\b|purchase|\bche(?:ck|que)s\b|\bfees?\b|charge|advances"
    r"|paid out|money out|belastung|cargos|achats"
)
_ASIDE = re.compile(
    r"daily.* balance|balance (?:summary|by date|information)|pending|scheduled|upcoming|projected"
    r"|escrow|reward|instal?lment plan|repayment schedule|amorti[sz]ation"
)
_A_TITLE = re.compile(
    r"((and|other|electronic|new|standard|continued) )*(payments|purchases|fees|deposits|credits"
    r"|debits|withdrawals|interest charged|cash advances)( (and|other|credits|debits|charged"
    r"|continued"
    r"|adjustments|additions))*"
)
_PARTS = {
    Role.PRINCIPAL: re.compile(
        r"((applied )?to )?(principal|capital)( (paid|amount|payment|portion)\b.*)?|tilgung"
    ),
    Role.INTEREST: re.compile(
        r"((applied )?to )?interest( (paid|amount|payment|portion)\b.*)?|zinsen"
    ),
    Role.ESCROW: re.compile(r"((applied )?to )?escrow(?! bal).*|taxes( and)? insurance"),
    Role.FEES: re.compile(r"((applied )?to )?(late )?(fees?|charges?)( paid)?"),
}


def label_of(text: str, *, is_whole: bool = False) -> Label | None:
    """What the words before an amount make of it. Unless `is_whole`, other words may lead."""
    words = key(text[-60:]).split()
    if _OF_SOMETHING_ELSE.search(said := " ".join(words)):
        return None
    first = 0 if is_whole else max(len(words) - _MOST_WORDS_IN_A_LABEL, 0)
    for at in range(first, 1 if is_whole else len(words)):
        match = _WHOLE_LABEL.fullmatch(" ".join(words[at:]))
        # “Balance” or “interest” at the end of other words is usually not the account's.
        if match and (not at or len(words) - at > 1):
            return Label[str(match.lastgroup)]
    meaning = vocabulary.says(said)
    if meaning is RowMeaning.TOTAL or (not is_whole and _A_TOTAL.search(said)):
        return Label.TOTAL
    return meaning and _BY_THE_TABLE_READER.get(meaning)


def kind_named(texts: Iterable[str]) -> AccountKind:
    """The kind of account that titles and labels speak of most. Adverts are in longer sentences."""
    short = {key(text) for text in texts if text.count(" ") < _MOST_WORDS_IN_A_TITLE}
    votes = Counter(kind for text in short for kind, its in _KINDS.items() if its.search(text))
    (kind, most), (_, next_most) = [*votes.most_common(2), *[(AccountKind.UNKNOWN, 0)] * 2][:2]
    return kind if most > next_most else AccountKind.UNKNOWN


def is_an_accounts_name(text: str) -> bool:
    return text.count(" ") < _MOST_WORDS_IN_A_NAME and bool(_A_NAME.search(key(text)))


def side_named(title: str, *, is_a_debt: bool) -> int:
    """1 if a section's title says that it has debits, -1 if credits, and 0 if neither or both."""
    title = key(title)
    is_paid, is_interest = "payments" in title, "interest" in title
    has_debits = _DEBITS.search(title) or (is_interest if is_a_debt else is_paid)
    has_credits = _CREDITS.search(title) or (is_paid if is_a_debt else is_interest)
    return bool(has_debits) - bool(has_credits)


def is_a_title(text: str) -> bool:
    """Whether the words can only be a section's title, wherever they stand."""
    return bool(_A_TITLE.fullmatch(key(text)))


def part_named(label: str) -> Role | None:
    """The part of a loan's payment that a label names."""
    return next((role for role, its in _PARTS.items() if its.fullmatch(key(label))), None)


def is_an_aside(title: str) -> bool:
    """Whether a section's title says that its rows did not move the balance."""
    return bool(_ASIDE.search(key(title)))
