"""The words that tables use for types of entry, and for rows that are not entries."""

import re
import unicodedata
from enum import Enum, auto

from calculator.interest.entries import Repeat
from calculator.interest.posting import Event
from calculator.reading.characters import fold

HIGHEST_USUAL_RATE = 30  # In per cent. A bare figure above it is likelier to be money.

_WORD = re.compile(r"[^\W_]+")
_JOINED_WORDS = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_ACCENTS = re.compile("[\u0300-\u036f]")


def key(text: str) -> str:
    """The start of a text, without its case, accents or punctuation."""
    text = text[:60]
    if not text.isascii():
        text = text.replace("\ufffd", "e").replace("Ã©", "e")  # What is left of a damaged é.
        text = _ACCENTS.sub("", unicodedata.normalize("NFD", fold(text)))
    return " ".join(_WORD.findall(_JOINED_WORDS.sub(" ", text).casefold()))


def words(text: str) -> list[str]:
    return [word.strip() for word in text.split(",")]


_TYPES = {
    word: event
    for event, listed in {
        Event.ADVANCE: """advance, advances, further advance, cash advance, loan, lent, loaned,
            borrowed, draw, drawdown, disbursement, invoice, invoiced, purchase, sale, charge,
            returned payment, payment reversal, reversed payment, bounced payment""",
        Event.PAYMENT: """payment, payments, part payment, partial payment, repayment, paid, pay,
            pmt, repaid, received, refund, return, credit note, zahlung, gezahlt, bezahlt, paiement,
            paye, pago, pagado""",
        Event.DEBT: "debt, judgment, judgement",
        Event.PRINCIPAL_PAYMENT: "principal payment, principal only, principal only payment",
        Event.MISSED: "missed, missed payment, skipped",
        Event.FEE: "fee, fees, late fee, late charge, cost, costs, penalty, gebuhr, frais",
        Event.RATE: "rate, new rate, rate change, interest rate, apr, zinssatz, taux",
        Event.INTEREST: "interest",
    }.items()
    for word in words(listed)
}
_TYPE_WORDS = [
    (re.compile(r"\brefund\b"), Event.PAYMENT),
    (re.compile(r"\bfees?$"), Event.FEE),
    (re.compile(r"\b(purchases?|advance|disbursement|drawdown)$"), Event.ADVANCE),
    (re.compile(r"^(?!card\b).*\b((re)?payment|instal?lment)( received)?$|^emi$"), Event.PAYMENT),
]
_CARD_TYPES = {"cash": Event.CASH, "transfer": Event.TRANSFER, "balance transfer": Event.TRANSFER}
_CARD_BALANCES = {
    Event.CASH: re.compile(
        r"^cash$|\bcash (adv(ance)?s?|withdrawal|transaction)\b|^atm$|\batm (cash|w\w*d\w*)\b"
    ),
    Event.TRANSFER: re.compile(r"^transfer$|\bbal(ance)? (transfer|trans|xfer)\b"),
}
_A_COST = re.compile(r"\b(fees?|charge|interest)\b")
_HOW_OFTEN = re.compile(
    r"((paid|pay(s|ment)?) )?((bi|semi|half)? ?(daily|(week|fortnight|month|quarter|year|annual)ly)"
    r"|(every|each|per|a) (\w+ )?(day|week|fortnight|month|quarter|year)s?)"
    r"( (until|till|to|through|from|for|x ?[0-9]).*)?"
)
_REPEATS = {
    word: repeat
    for repeat, listed in {
        Repeat.WEEKLY: "weekly, every week",
        Repeat.BIWEEKLY: "biweekly, bi weekly, fortnightly, every 2 weeks, every two weeks",
        Repeat.MONTHLY: "monthly, every month",
        Repeat.QUARTERLY: "quarterly, every quarter, every 3 months",
        Repeat.YEARLY: "yearly, annually, annual, every year",
    }.items()
    for word in words(listed)
}
# Debit and credit, and words that stand for a sign. 1 is what raises the balance by default.
_SIGNS = dict.fromkeys(words("+, deposit, in, money in, income, 收入"), 1) | dict.fromkeys(
    words("-, withdrawal, out, money out, expense, 支出"), -1
)
# Types that say which way money went, and so mean opposite things for a debt and for savings.
_SHOPPING = {"purchase": 1, "sale": 1, "refund": -1, "return": -1}
_SIDES_OF_TYPES = _SHOPPING | {"charge": 1, "received": -1}
_MARKERS = (
    dict.fromkeys(words("debit, dr, db, d, dbit, debet, soll, s, af"), 1)
    | dict.fromkeys(words("credit, cr, c, crdt, kredit, k, haben, h, bij"), -1)
    | _SIGNS
)


def entry_type(text: str) -> Event | None:
    return _TYPES.get(key(text))


def card_type(text: str) -> Event | None:
    """The type that a word has only on a card. Elsewhere “cash” or “transfer” has no direction."""
    return _CARD_TYPES.get(key(text))


def card_balance(text: str) -> Event | None:
    """The balance other than purchases that a card's row says it is for."""
    found = (event for event, pattern in _CARD_BALANCES.items() if pattern.search(key(text)))
    return None if _A_COST.search(key(text)) else next(found, None)


def speaks_of_repeating(text: str) -> bool:
    """Whether the text says how often and no more, unlike “Monthly fee”."""
    return bool(_HOW_OFTEN.fullmatch(key(text)))


def repeat(text: str) -> Repeat | None:
    return _REPEATS.get(key(text))


def likely_type(text: str) -> Event | None:
    """The type that a bank's longer name suggests, such as “Annual fee”."""
    if says_reversal(text):
        return None
    return next((event for pattern, event in _TYPE_WORDS if pattern.search(key(text))), None)


def marker(text: str) -> int:
    """1 or -1 for a word such as DR or CR, and 0 for any other."""
    return _MARKERS.get(key(text) or fold(text), 0)


def is_a_sign(text: str) -> bool:
    return (key(text) or fold(text)) in _SIGNS


def money_out(marker: str) -> int:
    """1 if a column with this marker has money out as positive, -1 if money in, 0 for + and -."""
    return 1 if not is_a_sign(marker) else -1 if key(marker) else 0


def is_shopping(text: str) -> bool:
    return key(text) in _SHOPPING


def side_of_type(text: str) -> int:
    return 1 if entry_type(text) is Event.FEE else _SIDES_OF_TYPES.get(key(text), 0)


class RowMeaning(Enum):
    """What a cell's words make of its row."""

    OPENING = auto()
    CLOSING = auto()
    BALANCE = auto()
    TOTAL = auto()
    TOTAL_OR_A_NAME = auto()
    NOT_POSTED = auto()
    INTEREST = auto()
    INTEREST_OR_ITS_PAYMENT = auto()
    MAYBE_INTEREST = auto()
    MAYBE_A_BALANCE = auto()


ENDS = (RowMeaning.OPENING, RowMeaning.CLOSING)
INTEREST_WORDS = (RowMeaning.INTEREST, RowMeaning.INTEREST_OR_ITS_PAYMENT)

_AS_AT = r"(?: (?:(?:as|at|on|vom|am|per|au|al|em)\b|[0-9]{1,4} \w+ [0-9]{2}).*)?"
_KIND_OF_INTEREST = (
    r"(?:(?:[0-9]+|monthly|quarterly|annual|daily|gross|net|debit|credit|loan|mortgage|purchases?"
    r"|cash advance|cash|retail|bonus|savings?|deposit|overdraft|accrued|capitali[sz]ed|minimum"
    r"|standard|sb|account|card|normal|regular) )*"
)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}(?: [0-9]+)?"
_MEANINGS = {
    RowMeaning.OPENING: (
        r"(?:(?:opening|beginning|start(?:ing)?|previous|prior|initial) (?:principal )?bal(?:ance)?"
        r"|(?:bal(?:ance)? )?(?:brought forward|b ?f(?:wd)?)|balance forward"
        r"|balance at (?:the )?(?:start|beginning).*|anfangs(?:saldo|bestand)|saldovortrag"
        r"|(?:alter|letzter) (?:kontostand|saldo)|ancien solde.*|(?:begin|alg)saldo"
        rf"|(?:solde|saldo) (?:\w+ )?(?:precedent|anterior|ini[tcz]iale?).*){_AS_AT}"
    ),
    RowMeaning.CLOSING: (
        r"(?:(?:closing|ending|end|final) (?:principal )?bal(?:ance)?|new balance (?:as|at|on) .*"
        r"|(?:bal(?:ance)? )?(?:carried forward|c ?fwd|c f)|balance at (?:the )?(?:end|close).*"
        r"|(?:end|schluss|eind|lopp)saldo|endbestand|neuer (?:kontostand|saldo)|nouveau solde.*"
        rf"|(?:solde|saldo) (?:\w+ )?finale?){_AS_AT}"
    ),
    RowMeaning.BALANCE: (
        r"(?:(?:current|outstanding|available|account|statement|daily|ledger) balance|kontostand"
        r"|tagessaldo|s a l d o|(?:saldo|solde)(?: do dia| conta\w+| disponi\w+| \w+iteur)?"
        rf"|(?:minimum|total) (?:payment|amount) due|credit limit|available credit){_AS_AT}"
        r"|balance(?: due| outstanding| (?:as|at|on) .*)?"
    ),
    RowMeaning.TOTAL: (
        r"totals|(?:grand |sub ?)totals?|(?:\w+ )?turnovers?(?: .*)?"
        r"|kaive|apyvarta|apgrozijums|omsattning|summe(?: .*)?"
        r"|gesamt(?:summe|betrag|umsatz)?|totaux"
        r"|totals? (?:paid|due|owed|owing|amount|(?:for|of) .*|money (?:in|out)|turnover"
        r"|(?:payment|advance|debit|credit|deposit|withdrawal|purchase|fee|charge|transaction)s.*"
        r"|interest.*)"
    ),
    RowMeaning.TOTAL_OR_A_NAME: r"total|new balance",
    RowMeaning.NOT_POSTED: (
        r"pending(?: transactions?| authori[sz]ation)?|declined|denied|failed|cancell?ed|rejected"
        r"|reverted|void(?:ed)?|scheduled|authori[sz](?:ed|ation)|pre ?authori[sz]\w+|on hold|pdng"
        r"|processing|in progress|(?:umsatz )?vorgemerkt|offen|storniert|abgelehnt|en attente"
        r"|(?:refuse|rejete|annule)e?|pend(?:i?ente)|(?:rechaz|recus|cancel)ad[oa]|in attesa"
        r"|(?:non contabilizzat|rifiutat|annullat)[oa]|geweigerd|in behandeling|gereserveerd"
        r"|vente(?:r|nde)|a[fv]vist|reserve(?:rat|rt|ret|d)|oczekujaca|odrzucona"
    ),
    RowMeaning.INTEREST_OR_ITS_PAYMENT: (
        rf"{_KIND_OF_INTEREST}interest (?:payment|paid)(?: (?:to|till|for|on|from|after|[0-9]).*)?"
        rf"|(?:(?:monthly|loan|{_MONTH}) )?interest(?: (?:on|for|to|from|at|{_MONTH}|[0-9]+)\b.*)?"
        r"|dividends?|zinsen|interets|intereses|interessi|juros"
    ),
    RowMeaning.INTEREST: (
        rf"{_KIND_OF_INTEREST}(?:interest|finance charges?)"
        r"(?: (?:charge[ds]?|chg|earned|added|applied|accru\w+|credit(?:ed)?|debit(?:ed)?|deposit"
        r"|capitali\w+|income|received|posted|on|for|to|from|at|this period|gross|net|purchases?"
        r"|[0-9]+)\b.*)?"
        rf"|{_KIND_OF_INTEREST}int (?:pd|coll|paid|cr|credit|charged|earned)\b.*"
        r"|(?:credit|deposit) dividend.*|dividends? (?:earned|deposit).*|zins dividende.*"
        r"|.*(?:haben|soll|darlehens|kredit)zins.*|zins(?:gutschrift|abschluss|ertrag).*"
        r"|interets? (?:crediteurs?|debiteurs?|sur|bruts?|nets?|acquis)\b.*|frais d interets?.*"
        r"|(?:liquidacion|abono)(?: de)? intereses.*|interessi (?:credi|debi|attivi|passivi).*"
        r"|(?:credit|debet|spaar)rente.*|renter|ranta|korko|(?:kapitalizacja )?odset(?:ki|ek)"
    ),
    # A word in passing settles nothing, but is reason to ask.
    RowMeaning.MAYBE_INTEREST: (
        r"(?:.* )?(?:interes(?:t(?! free)|es|si)?|interets?|intrest|int(?! l\b)|juros|abschluss"
        r"|\w*(?:zins(?:en)?|rente[rn]?|ranta|korko)|zins\w+|odset\w+|urok\w*|kamat\w*|faiz\w*"
        r"|dividends?|apy|palukan\w+|procenti|dobanda|rendimentos?|bunga|процент\w*)(?: .*)?"
        r"|.*(?:利息|结息|이자).*"
    ),
    RowMeaning.MAYBE_A_BALANCE: (
        r".*(?:\bbal(?:ance)?\b(?! (?:tr|xf))|saldo|solde\b|kontostand|likutis|atlikums|zustatek"
        r"|bakiye|egyenleg|остаток|残高|余额|brought f|carried f|ubertrag|vortrag"
        r"|\b(?:previous|forrige|foregaende|vorige?|vorherige\w?|precedente?|anterior)\b).*"
    ),
}
_MEANING = re.compile("|".join(f"(?P<{says.name}>{text})" for says, text in _MEANINGS.items()))
PENDING_PREFIX = re.compile(r"(pending|reservation|reserverat|declined)\b(?P<colon> ?[:*-])?", re.I)
_SAYS_PAYMENT = re.compile(
    r"^((auto|online|automatic|part|loan|monthly|extra|mobile|internet|web|electronic|ach|bbps) ?)*"
    r"((re)?payment|pymt|pmt|paiement|zahlung)( (received|from|by|erhalten)\b|$)"
    r"|thank you|^auto ?pay\b|autopay p[ay]"
    r"|^direct debit( payment| transaction)?$|^lastschrift$|还款"
)
_SAYS_REPAYMENT = re.compile(
    r"^(loan |mortgage )?repayment|^(loan|mortgage) payment|^emi\b|tilgung|aflossing|amorti[sz]"
    r"|\b(echeance|remboursement)( \w+)? pret\b"
)
_SAYS_REVERSAL = re.compile(r"\b(revers\w+|returned|bounced|nsf|storno|rucklastschrift)\b")
_SAYS_REFUND = re.compile(r"\b(refund\w*|return|waive[dr]?)\b")
_SAYS_ADVANCE = re.compile(
    r"disburs|advance|\bdraw|originat|new loan|loan (amount|setup|opened)|fund(ed|ing)|auszahlung"
)
_OF_A_LOAN = re.compile(r"\b(loan|mortgage|lent|principal|repay\w*|repaid|advance|draw\w*|emi)\b")
_SAYS_CHARGED = re.compile(r"assess|(charge|fee)s?( (added|charged|billed|applied))?$")


def says(text: str) -> RowMeaning | None:
    match = _MEANING.fullmatch(key(text))
    return RowMeaning[match.lastgroup] if match and match.lastgroup else None


def says_payment(text: str) -> bool:
    """Whether the text names a payment to the account itself, not a card payment to a shop."""
    return (bool(_SAYS_PAYMENT.search(key(text))) and not says_reversal(text)) or says_repayment(
        text
    )


def says_repayment(text: str) -> bool:
    return bool(_SAYS_REPAYMENT.search(key(text))) and not says_reversal(text)


def says_reversal(text: str) -> bool:
    return bool(_SAYS_REVERSAL.search(key(text)))


def says_refund(text: str) -> bool:
    return bool(_SAYS_REFUND.search(key(text)))


def says_advance(text: str) -> bool:
    return bool(_SAYS_ADVANCE.search(key(text)))


def speaks_of_a_loan(text: str) -> bool:
    return bool(_OF_A_LOAN.search(key(text)))


def says_charged(text: str) -> bool:
    return bool(_SAYS_CHARGED.search(key(text)))
