"""The days that a printed statement covers, and the years and order of its dates."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from calculator.interest.period import ONE_DAY
from calculator.problems import Refusal
from calculator.reading.dates import Order, TypedDate, decide_order, find_date
from calculator.reading.printed.summary import beside_is_apart, label_above
from calculator.reading.printed.values import ScannedLine
from calculator.reading.tables.vocabulary import key

_BETWEEN = re.compile(
    r"\s*(?:-|to|thr(?:ough|u)|until|and|bis(?: zum)?|au|al|tot(?: en met)?|t/m)\s*", re.I
)
_NOT_THE_STATEMENTS = re.compile(r"rate|fixed|term\b|promo|offer|%|tax year|escrow|zinsb|insur")
_THE_STATEMENTS = re.compile(r"statement|period|cycle|zeitraum|auszug|releve|opening")
_DAYS_IN_IT = re.compile(
    r"days in (?:\w+ ){0,2}(?:cycle|period)\W+([0-9]{2})\b|\b([0-9]{2}) days in", re.I
)
_LABELS = {
    "previous": re.compile(r"(previous|last) (statement|closing)( date)?$"),
    "first": re.compile(
        r"^from$|(opening|start|from) date$|(statement|period) (from|begin\w*|start\w*)( date)?$"
    ),
    "last": re.compile(
        r"(?<!next )(statement|closing|billing)( closing)? date$|statement ?(end\w*|as (of"
        r"|at))( date)?$"
        r"|period end\w*( date)?$|end date$|^to$|rechnungsdatum$|(auszugs|erstellungs"
        r"|abrechnungs)datum$|date d\w* (releve|arrete)$"
    ),
    "lent": re.compile(
        r"(contract|origination|disbursement|note|funding|loan( start)?|drawdown|agreement) date$"
        r"|date (of (the )?(loan|contract|note)|opened|disbursed|funded)$|(originated|disbursed"
        r"|funded)( on)?$"
        r"|orig date$"
    ),
    "paid": re.compile(r"interest (last )?paid( (to|through|thru|up to))?( date)?$"),
}
_IN_ONE_MONTH = re.compile(
    r"(?:\b(?P<before>[A-Za-z]{3,9}) )?\b(?P<first>[0-9]{1,2}) ?(?:-|to) ?(?P<last>[0-9]{1,2})"
    r"(?: (?P<after>[A-Za-z]{3,9}))?,? (?P<year>20[0-9]{2})\b"
)
_YEAR = timedelta(days=365)
_MONTH = timedelta(days=31)


class Period(NamedTuple):
    start: date | None
    end: date | None


class StatedDates(NamedTuple):
    """The ranges of dates outside a statement's tables, its labelled dates, and its length."""

    ranges: list[tuple[bool, TypedDate, TypedDate]]  # With whether the line calls it the period.
    labelled: dict[str, list[TypedDate]]
    days: int
    every: list[TypedDate]


def stated_dates(lines: Sequence[ScannedLine]) -> StatedDates:
    found = StatedDates([], {name: [] for name in _LABELS}, 0, [])
    for at, each in enumerate(lines):
        text = each.line.text
        if days := _DAYS_IN_IT.search(text):
            found = found._replace(days=int(days[1] or days[2]))
        found.ranges.extend(_within_a_month(text))
        below = lines[at + 1].dates if at + 1 < len(lines) else []
        if each.dates and below and _BETWEEN.fullmatch(text[each.dates[-1].span.end :]):
            found.ranges.append((False, each.dates[-1].typed, below[0].typed))
        for first, last in pairwise(each.dates):
            label = key(_nearest_cell(text[: first.span.start])) + "%" * bool(each.rates[:1])
            is_a_range = _BETWEEN.fullmatch(text[first.span.end : last.span.start])
            is_named = bool(_THE_STATEMENTS.search(label))
            if is_a_range and not _NOT_THE_STATEMENTS.search(label.rstrip("%" * is_named)):
                found.ranges.append((is_named, first.typed, last.typed))
        for span, typed in each.dates:
            found.every.append(typed)
            labels = [_nearest_cell(text[: span.start])]
            labels += label_above(lines, at, span)[:1] if beside_is_apart(each, span) else ()
            names = (name for label in labels for name in _named(label))
            if (name := next(names, None)) and typed.year:
                found.labelled[name].append(typed)
    return found


def _within_a_month(text: str) -> Iterator[tuple[bool, TypedDate, TypedDate]]:
    """A range such as “October 1-31, 2025” or “1 to 31 October 2025”."""
    for match in _IN_ONE_MONTH.finditer(text):
        month = match["before"] if not match["after"] else match["after"]
        days = [find_date(f"{day} {month} {match['year']}") for day in match.group("first", "last")]
        if days[0] and days[1]:
            yield False, days[0], days[1]


def _nearest_cell(text: str) -> str:
    return text.rstrip("\t :").rpartition("\t")[2][-60:]


def _named(label: str) -> Iterator[str]:
    return (name for name, pattern in _LABELS.items() if pattern.search(key(label)))


class Calendar:
    """A statement's dates, read with the day or with the month first."""

    def __init__(self, stated: StatedDates, rows: Sequence[TypedDate], order: Order) -> None:
        self.order, self._stated = order, stated
        ranges = list(self._ranges(rows))
        start, end = min(ranges)[-1] if ranges else self._by_labels()
        self.period = Period(start, end)
        self.is_year_guessed = end is None and not all(each.year for each in rows)
        end = end or max(self._whole([*rows, *stated.every]), default=None)
        self._within = Period(start, end)
        if end and not start:
            # Rows lie in the year before the date on the page, unless all are within days of it.
            near = Period(end - 2 * _MONTH, end + _MONTH)
            days = (_day(each, order, near) for each in rows[:200])
            is_near = all(day and end - 2 * _MONTH <= day <= end + _MONTH for day in days)
            self._within = near if is_near else Period(end - _YEAR + ONE_DAY, end)

    def day(self, typed: TypedDate, after: date | None = None) -> date | None:
        """The date. With no year, it is the first in the period from `after`, or the nearest."""
        return _day(typed, self.order, self._within, after)

    def labelled(self, name: str) -> list[date]:
        return self._whole(self._stated.labelled[name])

    def _whole(self, dates: Sequence[TypedDate]) -> list[date]:
        return [day for each in dates if (day := _day(each, self.order))]

    def _ranges(self, rows: Sequence[TypedDate]) -> Iterator[tuple[bool, timedelta, Period]]:
        """The ranges that hold most of the rows, with the likeliest to be the period least."""
        for is_named, first, last in self._stated.ranges[:20]:
            end = _day(last, self.order)
            start = end and _day(first, self.order, Period(end - _YEAR, end))
            if start and end and start < end:
                days = (_day(each, self.order, Period(start, end)) for each in rows[:200])
                if 2 * sum(bool(day and start <= day <= end) for day in days) >= len(rows[:200]):
                    yield not is_named, end - start, Period(start, end)

    def _by_labels(self) -> Period:
        end = max(self.labelled("last"), default=None)
        starts = [*self.labelled("first"), *(day + ONE_DAY for day in self.labelled("previous"))]
        if end and self._stated.days:
            starts.append(end - timedelta(days=self._stated.days - 1))
        return Period(next((day for day in starts if not end or day < end), None), end)


def _day(
    typed: TypedDate, order: Order, within: Period | None = None, after: date | None = None
) -> date | None:
    """None if the date is impossible, or has no year and no period to take one from."""
    start, end = within or (None, None)
    years = range(start.year - 1, end.year + 2) if start and end else range(0)
    possible = []
    for year in [typed.year] if typed.year else years:
        with suppress(Refusal):
            possible.append(typed._replace(year=year).value(typed.proves or order))
    if len(possible) < 2 or not start or not end:
        return next(iter(possible), None)
    inside = (day for day in possible if start <= day <= end and day >= (after or day) - _MONTH)
    return next(inside, None) or min(possible, key=lambda day: max(start - day, day - end))


def calendar_of(
    stated: StatedDates, rows: Sequence[TypedDate], locale: str
) -> tuple[Calendar, bool]:
    """The calendar in the order that the dates show, and whether they do. Else the region's."""
    ends = [each for _, *pair in stated.ranges for each in pair]
    dates = [*rows, *ends, *(each for each in stated.every if each.year)]
    # By a vote, since a flat's number or “24/7” can pass for a date.
    votes = Counter(decide_order([each], "") for each in dates)
    lead = votes[Order.DAY_FIRST] - votes[Order.MONTH_FIRST]
    calendars = [Calendar(stated, rows, each) for each in Order]
    fitting = [each for each in calendars if _holds_every_row(each, rows)]
    if not lead and len(fitting) == 1:
        return fitting[0], True
    usual = decide_order((), locale) or Order.DAY_FIRST
    order = Order.DAY_FIRST if lead > 0 else Order.MONTH_FIRST if lead else usual
    return next(each for each in calendars if each.order is order), bool(lead)


def _holds_every_row(calendar: Calendar, rows: Sequence[TypedDate]) -> bool:
    start, end = calendar.period
    days = map(calendar.day, rows)
    return bool(start and end and all(day and start <= day <= end for day in days))
