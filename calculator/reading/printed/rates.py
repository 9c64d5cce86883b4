"""Telling an account's own rate of interest from the other percentages on its statement."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from enum import IntEnum, auto
from itertools import pairwise
from typing import NamedTuple

from calculator.reading.options import AccountKind
from calculator.reading.printed.periods import Calendar
from calculator.reading.printed.rows import PrintedRow
from calculator.reading.printed.summary import label_above, label_beside, without_dates
from calculator.reading.printed.values import PrintedRate, ScannedLine
from calculator.reading.tables.vocabulary import key


class _Basis(IntEnum):
    """How a rate is quoted, with the most direct first."""

    NOMINAL = auto()
    APR = auto()
    MONTHLY = auto()
    YIELD = auto()


_BASES = {
    _Basis.MONTHLY: r"monthly (interest|periodic|rate)|(per|a) month$|^monthly$|\bp m\b",
    _Basis.YIELD: r"\b(aer|apy|ear)\b|percentage yield|compound|effective (annual|rate)",
    _Basis.APR: r"\bapr\b|percentage rate",
    _Basis.NOMINAL: (
        r"\brates?\b|gross|simple|interest( at| is|$)|zins|\btaux\b|rente|interes\b|\btin\b"
    ),
}
_NOT_THE_ACCOUNTS = re.compile(
    r"penalty|default|\blate\b|overdra|comparison|aprc|effektiv|\btaeg?\b|\bteg\b|early|maximum"
    r"|\bcap\b|ceiling|floor|margin|base rate|bank rate|prime|index|earned|\bfees?\b|exchange"
    r"|\btax(?! free)|daily (periodic )?rate|daily periodic|follow on|revert|reversion|\bsvr\b"
    r"|standard variable|bonus|discount|reduction|up to|assurance|tilgung|\bltv\b|to value"
    r"|allowance|would|\bif\b|\bour\b|as low as|average|offer"
)
_ANOTHER_BALANCE = re.compile(r"cash|transfer|promo|intro|instal|plan|che(ck|que)|\bloan")
_A_CHANGE = re.compile(
    r"chang|new rate|\bfrom\b|effect|since|\b(ab|seit|vanaf|per|partir|compter)\b|ander"
)
_JOINING = ("", "to", "auf", "naar", "a", "v")
_FROM = re.compile(r"\b(from|was|von|van|de|previous|old)( rate)?$")
_UNTIL = re.compile(r"\b(until|till|to|ends?|expires?|through|bis( zum)?|jusqu au|tot)( on)?$")
_LEAST_CARD_RATE = 4  # In per cent. A lower figure beside a card's rates is for a day or a month.
_MOST_LINES_READ = 150
_MOST_LINES_UP = 8
_MOST_WORDS_IN_A_LABEL = 7


class StatedRates(NamedTuple):
    """Rates as text, such as “4.1% APY”. `opening` is empty if no one rate is stated."""

    opening: str
    changes: dict[date, str]
    has_other_balances: bool = False  # A card has been charged interest at another rate too.


class _Mention(NamedTuple):
    basis: _Basis
    percent: Decimal
    since: date | None
    is_replaced: bool  # It is the old rate in a notice of a change.
    is_of_purchases: bool
    is_in_a_sentence: bool

    def __str__(self) -> str:
        annual = self.percent * 12 if self.basis is _Basis.MONTHLY else self.percent
        return f"{annual}%{' APY' if self.basis is _Basis.YIELD else ''}"


def stated_rates(
    lines: Sequence[ScannedLine], kind: AccountKind, calendar: Calendar, first: date, last: date
) -> StatedRates:
    """The rates in force from `first` to `last`."""
    is_card = kind is AccountKind.CARD
    places = [at for at, each in enumerate(lines) if each.rates][:_MOST_LINES_READ]
    found = [each for at in places for each in _mentions(lines, at, calendar, is_card)]
    found = [each for each in found if each.is_replaced or (each.since or first) <= last]
    if is_card:
        found = [each for each in found if each.is_of_purchases] or found
    # A rate in a sentence may be an advert's, so counts only as a notice or for want of another.
    if not all(each.is_in_a_sentence for each in found):
        found = [each for each in found if each.since or not each.is_in_a_sentence]
    best = min((each.basis for each in found), default=None)
    found = [each for each in found if each.basis is best]
    dated = sorted((each for each in found if each.since), key=lambda each: each.since or first)
    changes = {
        each.since: str(each)
        for each in dated
        if each.since and first < each.since <= last and not each.is_replaced
    }
    earlier = [each for each in dated if (each.since or first) <= first and not each.is_replaced]
    replaced = [each for each in dated if each.is_replaced and (each.since or first) > first]
    later = {each.percent for each in dated if each.since in changes and not each.is_replaced}
    undated = {each.percent: each for each in found if not each.since and each.percent not in later}
    openings = earlier[-1:] or replaced[:1] or list(undated.values())
    opening = str(openings[0]) if len(openings) == 1 else ""
    return StatedRates(opening, changes, is_card and any(map(_charges_another_rate, lines)))


def rates_in_rows(rows: Sequence[PrintedRow], stated: StatedRates) -> StatedRates:
    """The rates that a column gives, oldest row first, which are surer than any in the summary."""
    rated = [pair for pair in zip([None, *rows], rows, strict=False) if pair[1].rate is not None]
    if not rated:
        return stated
    # A payment's rate is that of the days that it pays for, which begin at the row before.
    days = [before.day if before and row.figures else row.day for before, row in rated]
    rates = [f"{row.rate}%" for _, row in rated]
    is_from_the_top = rated[0][0] is None
    opening = rates[0] if is_from_the_top else "" if stated.opening in rates else stated.opening
    changed = zip(days, pairwise([opening, *rates]), strict=True)
    changes = {day: new for day, (old, new) in changed if new != old}
    return stated._replace(opening=opening, changes=changes)


def _mentions(
    lines: Sequence[ScannedLine], at: int, calendar: Calendar, is_card: bool
) -> Iterator[_Mention]:
    scanned = lines[at]
    text, label = without_dates(scanned), ""
    for number, rate in enumerate(scanned.rates):
        beside = key(label_beside(scanned, rate.span)[0][-60:])
        # In “from 4% to 5%”, and along a row of rates, the first label serves for the rest.
        label = label if number and beside in _JOINING else beside
        after = key(re.split(r"[\t,;0-9]|\. ", text[rate.span.end :])[0][:24])
        above = (
            ""
            if rate.span.start and text[rate.span.start - 1] != "\t"
            else _column(lines, at, rate)
        )
        said = f"{label} {above}"
        bases = (
            basis
            for words in (" ".join(after.split()[:2]), above, label)
            for basis, pattern in _BASES.items()
            if re.search(pattern, words)
        )
        basis = next(bases, _Basis.APR if is_card and "purchase" in said else None)
        if basis is None or _NOT_THE_ACCOUNTS.search(said):
            continue
        is_too_low = 0 < rate.percent < _LEAST_CARD_RATE and basis is not _Basis.MONTHLY
        is_of_purchases = "purchase" in said or "purchase" in key(scanned.line.cells[0].text)
        if is_card and (is_too_low or _ANOTHER_BALANCE.search(said)):
            continue
        is_replaced = bool(_FROM.search(beside) or _FROM.search(above)) and len(scanned.rates) > 1
        since = _since(scanned, rate, calendar)
        yield _Mention(
            basis,
            rate.percent,
            since,
            is_replaced and bool(since),
            is_of_purchases,
            _is_in_a_sentence(scanned, rate),
        )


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


def _since(scanned: ScannedLine, rate: PrintedRate, calendar: Calendar) -> date | None:
    """The day from which the rate applies, if its line says."""
    text = scanned.line.text
    near = sorted(scanned.dates, key=lambda each: abs(each.span.start - rate.span.start))
    for span, typed in near:
        before = key(text[max(span.start - 20, 0) : span.start])
        is_an_end = _UNTIL.search(before) or any(
            0 < span.start - each.span.end <= len(" - ") for each in scanned.dates
        )
        cell = text[: span.start].rpartition("\t")[2]
        is_a_row = not span.start and (not scanned.amounts or "rate" in text.lower())
        is_a_row |= (
            not cell and span.end + 1 == rate.span.start and not label_beside(scanned, span)[0]
        )
        is_a_notice = _A_CHANGE.search(key(cell[-60:]) if span.start else key(text[span.end :]))
        if not is_an_end and (is_a_row or is_a_notice):
            return calendar.day(typed)
    return None


def _charges_another_rate(scanned: ScannedLine) -> bool:
    """Whether a row of a card's rates is of cash or transfers, and ends in some interest."""
    is_charged = scanned.rates and len(scanned.amounts) > 1 and scanned.amounts[-1].value
    return bool(is_charged and _ANOTHER_BALANCE.search(key(scanned.line.cells[0].text)))
