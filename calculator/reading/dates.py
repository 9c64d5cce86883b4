"""Reading dates and lengths of time, and deciding whether the day or the month comes first."""

import re
from collections.abc import Callable, Iterable
from datetime import date, timedelta
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from calculator import limits, locales
from calculator.problems import Refusal
from calculator.reading.characters import fold_value, quoted

TODAY = "today"

_ISO = re.compile(r"([0-9]{4})-([0-9]{2})-([0-9]{2})")
_TIME = re.compile(
    r"(?:t|,? (?:at )?)[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?(?: ?[ap]\.?m\.?)?"
    r"(?: ?(?:z|[a-z]{2,4}t|utc|gmt))?(?: ?[+-][0-9]{2}(?::?[0-9]{2})?)?$"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)(?:s|rs?|day|sday|nesday|rsday|urday)?\b")
_YEAR_FIRST = re.compile(
    r"([0-9]{4})(?:[-/.:年년] ?)([0-9]{1,2})(?:[-/.:月월] ?)([0-9]{1,2})[.日일]?"
)
_COMPACT = re.compile(
    r"((?:1[89]|2[0-2])[0-9]{2})([01][0-9])([0-3][0-9])(?:[0-2][0-9][0-5][0-9]{3}(?:\.[0-9]{3})?(?:\[.*\])?)?"
)
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/. ]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})")
_SERIAL = re.compile(r"([2-7][0-9]{4})([.,][0-9]+)?")
_SERIAL_ZERO = date(1899, 12, 30)
_DAY = r"(?P<day>[0-9]{1,2})(?![0-9])(?:st|nd|rd|th|er)?"
_MONTH = r"(?P<month>[^\W\d_]+)"
_YEAR = r"(?P<year>[0-9]{4}|[0-9]{2})(?: [гr])?\.?"
_WITH_MONTH_NAME = [
    re.compile(r"[ .,/'-]*(?:(?:of|de) )?".join(parts))
    for parts in (
        (_DAY, _MONTH, _YEAR),
        (_MONTH, _DAY, _YEAR),
        ("(?P<year>[0-9]{4})", _MONTH, _DAY),
        (_DAY, rf"{_MONTH}\.?(?P<year>)"),
        (_MONTH, f"{_DAY}(?P<year>)"),
    )
]
_NO_YEAR = re.compile(r"([0-9]{1,2})(?:[-/]([0-9]{1,2})|\. ?([0-9]{1,2})\.)")
_CENTURY_PIVOT = 69  # As in POSIX: 69 is 1969 and 68 is 2068.
_UNITS = {
    "days": "d|days?",
    "weeks": "w|wks?|weeks?",
    "months": "m|mos?|mths?|months?",
    "years": "y|yrs?|years?",
}
_TERM = re.compile(
    rf"(.*[0-9])[ -]?(?:{'|'.join(f'(?P<{unit}>{words})' for unit, words in _UNITS.items())})\.?",
    re.IGNORECASE,
)


class Order(StrEnum):
    DAY_FIRST = "dmy"
    MONTH_FIRST = "mdy"

    @property
    def first(self) -> str:
        return "day" if self is Order.DAY_FIRST else "month"


class TypedDate(NamedTuple):
    """A date's parts. `first` and `second` are day and month, in either order if `is_open`."""

    text: str
    year: int | None
    first: int
    second: int
    is_open: bool = False
    is_dotted: bool = False
    has_short_year: bool = False
    is_serial: bool = False
    is_today: bool = False

    def remark(self, write: Callable[[date], str]) -> str:
        """A sentence on what was assumed in order to read the date, or empty."""
        if self.is_today:
            return f"“Today” was taken as {write(self.value(None))}."
        if self.is_serial:
            day = write(self.value(None))
            return f"The day number {self.text} was read as a spreadsheet’s {day}."
        return (
            f"The year of {quoted(self.text)} was read as {self.year}."
            if self.has_short_year
            else ""
        )

    @property
    def proves(self) -> Order | None:
        if self.is_open and self.first > 12 >= self.second:
            return Order.DAY_FIRST
        if self.is_open and self.second > 12 >= self.first:
            return Order.MONTH_FIRST
        return None

    @property
    def is_ambiguous(self) -> bool:
        return (
            self.is_open and self.first != self.second and 1 <= self.first <= 12 >= self.second >= 1
        )

    @property
    def doubt(self) -> str:
        return (
            f"{quoted(self.text)} could have the day or the month first. "
            "Choose which, or write the month as a word."
        )

    def value(self, order: Order | None, near: date | None = None) -> date:
        """The date. If it has no year, it takes the year that brings it closest to `near`."""
        day, month = self.first, self.second
        if self.is_open:
            if self.is_ambiguous and order is None:
                raise Refusal(self.doubt)
            if self.proves and order and self.proves is not order:
                raise Refusal(
                    f"{quoted(self.text)} does not fit the other dates, read with the "
                    f"{order.first} first. Write day and month in one order throughout."
                )
            if (self.proves or order) is Order.MONTH_FIRST:
                day, month = month, day
        year = self._year_closest_to(near, month) if self.year is None else self.year
        if not limits.FIRST_DATE.year <= year <= limits.LAST_DATE.year:
            raise Refusal(limits.DATE_LIMIT)
        try:
            return date(year, month, day)
        except ValueError:
            raise Refusal(f"{quoted(self.text)} is not a day in the calendar.") from None

    def _year_closest_to(self, near: date | None, month: int) -> int:
        if near is None:
            raise Refusal(f"Add the year to {quoted(self.text)}.")
        return near.year + round((near.month - month) / 12)


def scan_date(text: str, locale: str = "") -> TypedDate:
    if match := _ISO.fullmatch(text):
        return TypedDate(text, int(match[1]), int(match[3]), int(match[2]))
    bare = fold_value(text).lower()
    if bare == TODAY:
        today = date.today()
        return TypedDate(text, today.year, today.day, today.month, is_today=True)
    bare = (
        _WEEKDAY.sub("", _TIME.sub("", bare) if ":" in bare else bare).lstrip(".,' ").rstrip("'| ")
    )
    if match := _YEAR_FIRST.fullmatch(bare) or _COMPACT.fullmatch(bare):
        return TypedDate(text, int(match[1]), int(match[3]), int(match[2]))
    if match := _YEAR_LAST.fullmatch(bare):
        first, separator, second, year = match.groups()
        is_dotted, is_short = separator == ".", len(year) == 2
        if is_short and _starts_with_year(locale):
            raise Refusal(f"Write the year of {quoted(text)} with four digits.")
        return TypedDate(
            text, _full_year(year), int(first), int(second), not is_dotted, is_dotted, is_short
        )
    if match := _NO_YEAR.fullmatch(bare):
        first, slashed, dotted = match.groups()
        return TypedDate(text, None, int(first), int(slashed or dotted), not dotted, bool(dotted))
    if found := _with_month_name(text, bare, locale):
        return found
    raise Refusal(f"{quoted(text)} is not a date. Give the day, the month and the year.")


def find_date(text: str, locale: str = "") -> TypedDate | None:
    try:
        return scan_date(text, locale) if len(text) >= 3 else None
    except Refusal:
        return None


def is_whole_date(text: str, locale: str = "") -> bool:
    """Whether the text is a date with a year. “Mar 25” and “Today” could be headings."""
    typed = find_date(text, locale)
    return bool(typed and typed.year and not typed.is_today)


def serial_date(text: str) -> TypedDate | None:
    """A spreadsheet's day number, as a date cell shows when it has lost its format."""
    match = _SERIAL.fullmatch(text)
    if match is None:
        return None
    day = _SERIAL_ZERO + timedelta(days=int(match[1]))
    return TypedDate(text, day.year, day.day, day.month, is_serial=True)


def _with_month_name(text: str, bare: str, locale: str) -> TypedDate | None:
    for pattern in _WITH_MONTH_NAME:
        if (match := pattern.fullmatch(bare)) and match["month"] in month_numbers(locale):
            day, month, year = match.group("day", "month", "year")
            number = month_numbers(locale)[month]
            full_year = _full_year(year) if year else None
            return TypedDate(text, full_year, int(day), number, has_short_year=len(year) == 2)
    return None


def _full_year(digits: str) -> int:
    year = int(digits)
    if len(digits) > 2:
        return year
    return year + (1900 if year >= _CENTURY_PIVOT else 2000)


@cache
def month_numbers(locale: str) -> dict[str, int]:
    names = {"sept": 9}
    for each in (locale, ""):
        for context in ("format", "stand-alone"):
            for width in ("wide", "abbreviated"):
                months = locales.babel_locale(each).months[context][width]
                names |= {name.lower().rstrip("."): number for number, name in months.items()}
    return names


@cache
def _short_pattern(locale: str) -> str:
    return str(locales.babel_locale(locale).date_formats["short"].pattern)


def _starts_with_year(locale: str) -> bool:
    return bool(locale) and _short_pattern(locale).startswith("y")


def decide_order(dates: Iterable[TypedDate], locale: str) -> Order | None:
    """The order proved by the first date that can be read only one way, or else the locale's."""
    any_dotted = False
    for typed in dates:
        if order := typed.proves:
            return order
        any_dotted |= typed.is_dotted
    if any_dotted:
        return Order.DAY_FIRST
    # A locale that writes the year first says nothing about 01/02/2025.
    if not locale or _starts_with_year(locale):
        return None
    return Order.DAY_FIRST if _short_pattern(locale).startswith("d") else Order.MONTH_FIRST


def split_unit(text: str) -> tuple[str, str]:
    """The number, and its unit if it has one: “3 months” gives “3” and “months”."""
    match = _TERM.fullmatch(fold_value(text))
    return (match[1], str(match.lastgroup)) if match else (text, "")
