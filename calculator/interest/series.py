"""An official rate through time, and how far it is known."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from enum import StrEnum
from operator import attrgetter
from typing import NamedTuple, Self

from calculator.interest.months import add_months
from calculator.interest.period import ONE_DAY


class Change(NamedTuple):
    """`rate` is a decimal, and holds from `day` until the next change."""

    day: date
    rate: Decimal


class SetEach(StrEnum):
    """How long a published rate is sure to hold."""

    DAY = "day"
    WEEK = "week"
    MONTH = "month"
    QUARTER = "quarter"
    HALF_YEAR = "half-year"

    @property
    def _months(self) -> int:
        return {SetEach.MONTH: 1, SetEach.QUARTER: 3, SetEach.HALF_YEAR: 6}[self]

    def first_day(self, day: date) -> date:
        if self in (SetEach.DAY, SetEach.WEEK):
            return day - timedelta(day.weekday() if self is SetEach.WEEK else 0)
        return date(day.year, day.month - (day.month - 1) % self._months, 1)

    def last_day(self, day: date) -> date:
        if self in (SetEach.DAY, SetEach.WEEK):
            return self.first_day(day) + timedelta(6 if self is SetEach.WEEK else 0)
        return add_months(self.first_day(day), self._months) - ONE_DAY


class Provenance(NamedTuple):
    """Where a table's latest rows came from, worded to follow “from”, and when, if known."""

    source: str
    received: date | None


@dataclass(frozen=True)
class Series:
    """A table of official rates. `short_name` and `publisher` are worded to fit in a sentence."""

    key: str
    name: str
    short_name: str
    about: str
    publisher: str
    url: str
    known_through: date
    changes: Sequence[Change]
    compiled: str = ""  # How the rows that ship were compiled, unless every row is derived.
    set_each: SetEach = SetEach.DAY
    always_changes: bool = False  # So a period that a file leaves out cannot be taken as unchanged.
    download_codes: Sequence[str] = ()  # The series' codes in the publisher's downloads.
    provenance: Provenance | None = None  # None while the table has only the rows that ship.
    derived_since: date | None = None  # The rows from this day are worked out from another table.
    obstacle: str = ""  # Why no more rows are worked out, until a person imports the next.

    @property
    def begins(self) -> date:
        return self.changes[0].day

    @property
    def latest(self) -> Change:
        return self.changes[-1]

    def is_behind(self, today: date) -> bool:
        return self.known_through < today

    def with_later_rates(self, rates: Iterable[Change], known_through: date) -> Self:
        """The series extended. A weekly table keeps every week's row; others keep only changes."""
        changes = list(self.changes)
        for each in rates:
            is_a_row = self.set_each is SetEach.WEEK or not changes or each.rate != changes[-1].rate
            if each.day > self.known_through and is_a_row:
                changes.append(each)
        return replace(self, changes=changes, known_through=max(known_through, self.known_through))

    def through(self, day: date) -> Self:
        """The series as if nothing were known after `day`."""
        return replace(self, changes=self.between(date.min, day), known_through=day)

    def _count_by(self, day: date) -> int:
        return bisect_right(self.changes, day, key=attrgetter("day"))

    def on(self, day: date) -> Change:
        """The change in force on `day`, which must not be before the table begins."""
        if day < self.begins:
            raise LookupError(f"{self.key} begins after {day}")
        return self.changes[self._count_by(day) - 1]

    def between(self, after: date, through: date) -> Sequence[Change]:
        return self.changes[self._count_by(after) : self._count_by(through)]
