"""Telling an account's own rate of interest from the other percentages on its statement."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from enum import IntEnum, auto
from typing import NamedTuple

from calculator.reading.options import AccountKind
from calculator.reading.printed.periods import Calendar
from calculator.reading.printed.summary import label_above, label_beside, without_dates
from calculator.reading.printed.values import PrintedRate, ScannedLine
from calculator.reading.tables.vocabulary import key


class Basis(IntEnum):
    """How a rate is quoted, with the most direct first."""

    NOMINAL = auto()
    APR = auto()
    MONTHLY = auto()
    YIELD = auto()


_BASES = {
    Basis.MONTHLY: re.compile(r"monthly (interest|periodic|rate)|(per|a) month$|^monthly$|\bp m\b"),
    Basis.YIELD: re.compile(r"\b(aer|apy|ear)\b|percentage yield|compound|effective (annual|rate)"),
    Basis.APR: re.compile(r"\bapr\b|percentage rate"),
    Basis.NOMINAL: re.compile(
        r"interest rate|rate of interest|interest( at| is|$)|gross|simple|zins|\btaux\b|rente"
        r"|interes\b|\btin\b|(^|\b(your|note|contract|loan|mortgage|dividend|purchases?|current"
        r"|fixed|variable|annual|nominal|int|new) )rates?\b"
    ),
}
_NOT_THE_ACCOUNTS = re.compile(
    r"penalty|default|\blate\b|overdra|comparison|aprc|effektiv|\btaeg?\b|\bteg\b|early|maximum"
    r"|\bcap\b|ceiling|floor|margin|base rate|bank rate|prime|index|earned|\bfees?\b|exchange"
    r"|\btax(?! free)|daily (periodic )?rate|daily periodic|discount|reduction|up to|assurance"
    r"|tilgung|\bltv\b|to value|allowance|would|\bif\b|as low as|average|offer|\bnew .* accounts"
)
_THE_LENDERS = re.compile(r"standard variable|\bsvr\b|follow on|revert|reversion|\bour\b")
ANOTHER_BALANCE = re.compile(r"cash|transfer|promo|intro|instal|plan|che(ck|que)|\bloan")
_NOT_FOR = {
    AccountKind.CARD: ANOTHER_BALANCE,
    AccountKind.SAVINGS: re.compile(r"\b(debit|apr|loans?|mortgages?)\b|sollzins"),
    AccountKind.LOAN: re.compile(r"credit interest|\b(aer|apy|sav\w+)\b|habenzins"),
}
_A_CHANGE = re.compile(
    r"chang|new rate|\bfrom\b|effect|since|\b(ab|seit|vanaf|per|partir|compter)\b|ander"
)
_OF_ONE_DAY = re.compile(r"current|closing|\bas (at|of)\b|\b(at|on)$|\bend\b|aktuell")
_JOINING = ("", "to", "auf", "naar", "a", "v")
_FILLING = re.compile(r"\b(p a|per annum|a year|variable|fixed)\b")
_FROM = re.compile(r"\b(from|was|von|van|de|previous|old)( rate)?$")
_UNTIL = re.compile(r"\b(until|till|to|ends?|expires?|through|bis( zum)?|jusqu au|tot)( on)?$")
_LEAST_CARD_RATE = 4  # In per cent. A lower figure beside a card's rates is for a day or a month.
_MOST_LINES_READ = 150
_MOST_LINES_UP = 8
_MOST_WORDS_IN_A_LABEL = 7


class Mention(NamedTuple):
    """A percentage that may be the account's rate, and the words and dates that go with it."""

    basis: Basis
    percent: Decimal
    words: str
    is_in_a_sentence: bool
    since: date | None = None
    until: date | None = None
    as_at: date | None = None
    is_replaced: bool = False  # It is the old rate in a notice of a change.

    @property
    def is_the_lenders(self) -> bool:
        """Whether it is a standard rate, which the account may or may not be on."""
        return bool(_THE_LENDERS.search(self.words)) and "your" not in self.words.split()

    @property
    def is_of_one_day(self) -> bool:
        """Whether it is given as the rate today, which says nothing of earlier days."""
        return not self.since and bool(_OF_ONE_DAY.search(self.words.strip()))

    def __str__(self) -> str:
        annual = self.percent * 12 if self.basis is Basis.MONTHLY else self.percent
        return f"{annual}%{' APY' if self.basis is Basis.YIELD else ''}"


def mentions(lines: Sequence[ScannedLine], kind: AccountKind, calendar: Calendar) -> list[Mention]:
    places = [at for at, each in enumerate(lines) if each.rates][:_MOST_LINES_READ]
    found = (each for at in places for each in _in_line(lines, at, calendar))
    return [each for each in found if _may_be_its_rate(each, kind)]


def _may_be_its_rate(mention: Mention, kind: AccountKind) -> bool:
    is_too_low = 0 < mention.percent < _LEAST_CARD_RATE and mention.basis is not Basis.MONTHLY
    others = filter(None, (_NOT_FOR.get(kind), _NOT_THE_ACCOUNTS))
    is_another = any(each.search(mention.words) for each in others)
    return not is_another and not (is_too_low and kind is AccountKind.CARD)


def _in_line(lines: Sequence[ScannedLine], at: int, calendar: Calendar) -> Iterator[Mention]:
    scanned = lines[at]
    text, label = without_dates(scanned), ""
    for number, rate in enumerate(scanned.rates):
        beside = " ".join(map(key, label_beside(scanned, rate.span)[0].split()[-16:]))
        # In “from 4% to 5%”, and along a row of rates, the first label serves for the rest.
        label = label if number and beside in _JOINING else beside
        following = key(re.split(r"[\t,;0-9]|\. (?=[A-Z])", text[rate.span.end :])[0][:30])
        after = _FILLING.sub("", following).split()
        above = _column(lines, at, rate) if text[: rate.span.start][-1:] in ("", "\t") else ""
        bases = (
            basis
            for words in (" ".join(after[:1]), " ".join(after[:2]), above, label)
            for basis, pattern in _BASES.items()
            if pattern.search(words)
        )
        if basis := next(bases, Basis.APR if "purchase" in label else None):
            words = f"{above} {label}" + " apr" * (after[:1] == ["apr"])
            mention = Mention(basis, rate.percent, words, _is_in_a_sentence(scanned, rate))
            mention = _dated(mention, scanned, rate, calendar)
            is_old = len(scanned.rates) > 1 and (_FROM.search(beside) or _FROM.search(above))
            yield mention._replace(is_replaced=bool(is_old and mention.since))


def _is_in_a_sentence(scanned: ScannedLine, rate: PrintedRate) -> bool:
    cell = next(each for each in scanned.line.cells if each.end >= rate.span.end)
    before = scanned.line.text[cell.start : rate.span.start]
    return before.count(" ") > _MOST_WORDS_IN_A_LABEL or before[:1].islower()


def _column(lines: Sequence[ScannedLine], at: int, rate: PrintedRate) -> str:
    """The heading over a rate, which in a table of rates is above the first of them."""
    for top in range(at, max(at - _MOST_LINES_UP, 0), -1):
        if above := label_above(lines, top, rate.span)[0]:
            return key(above[-60:])
    return ""


def _dated(
    mention: Mention, scanned: ScannedLine, rate: PrintedRate, calendar: Calendar
) -> Mention:
    """The mention with the days that its line says it applies from, until or on."""
    text = scanned.line.text
    for span, typed in sorted(
        scanned.dates, key=lambda each: -abs(each.span.start - rate.span.start)
    ):
        cell = text[: span.start].rpartition("\t")[2]
        is_second = any(0 < span.start - each.span.end <= len(" - ") for each in scanned.dates)
        is_first = not span.start and (not scanned.amounts or "rate" in text.lower())
        is_in_a_table = not cell and span.end + 1 == rate.span.start
        is_a_notice = _A_CHANGE.search(key(cell[-60:]) if span.start else key(text[span.end :]))
        if is_second or _UNTIL.search(key(cell[-20:])):
            mention = mention._replace(until=calendar.day(typed))
        elif is_first or is_a_notice or (is_in_a_table and not label_beside(scanned, span)[0]):
            mention = mention._replace(since=calendar.day(typed))
        elif _OF_ONE_DAY.search(key(cell[-20:])):
            mention = mention._replace(as_at=calendar.day(typed))
    return mention
