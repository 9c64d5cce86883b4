"""The checks that a download must pass to extend a table, whether imported or fetched."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from calculator.interest.period import ONE_DAY
from calculator.interest.series import Change, Series, SetEach
from calculator.problems import Refusal
from calculator.rates.calendars import CALENDARS
from calculator.rates.files import Download, percent
from calculator.reading.characters import first_few

# A download must agree with this much of the end of a table, which its new rows continue.
OVERLAP = timedelta(weeks=6)
# No rate has gone away and come back within this, so a gap between equal rates hides nothing.
_LONGEST_QUIET_GAP = timedelta(45)
_LARGEST_CHANGE = Decimal("0.03")
_FURTHEST_AHEAD = timedelta(366)


class Merger(NamedTuple):
    """A table with a download added to it, and what the operator should hear of."""

    series: Series
    remarks: list[str]


class Contradiction(Refusal):
    def __init__(self, day: date, difference: str) -> None:
        super().__init__(f"It contradicts the table: {difference}.")
        self.day = day


def merged(series: Series, download: Download, today: date) -> Merger:
    check_plausible(series, download, today)
    remarks = [*download.remarks, *_old_disagreements(series, download, today)]
    later = _later(series, download)
    if series.set_each is SetEach.DAY and not download.lists_changes:
        _check_no_gap(series, later)
    elif series.always_changes or not download.lists_changes:
        _check_every_period(series, later, download.known_through)
    if series.set_each is SetEach.DAY and download.known_through > today:
        remarks.append(f"It runs to {download.known_through}, which is still to come. Check that.")
    return Merger(series.with_later_rates(later, download.known_through), remarks)


def check_plausible(series: Series, download: Download, today: date) -> None:
    """The checks that a stored file must also pass, since a person may have edited it."""
    if download.known_through > today + _FURTHEST_AHEAD:
        raise Refusal(f"It runs to {download.known_through}, and no rate is set that far ahead.")
    later = _later(series, download)
    _check_dates(series, later)
    _check_no_leap(series, later)


def _later(series: Series, download: Download) -> list[Change]:
    return [each for each in download.rates if each.day > series.known_through]


def _old_disagreements(series: Series, download: Download, today: date) -> list[str]:
    """Where the download differed from the table long ago. A recent difference is refused."""
    theirs = replace(series, changes=download.rates)
    listed = [day for day, _ in download.rates if series.begins <= day <= series.known_through]
    days = set(listed)
    if download.lists_changes:  # A list of changes can also be wrong by leaving one out.
        days.update(day for day, _ in series.between(theirs.begins, download.known_through))
    differing = [day for day in sorted(days) if series.on(day).rate != theirs.on(day).rate]
    last_agreed = max(set(listed).difference(differing), default=date.min)

    def described(day: date) -> str:
        given, known = percent(theirs.on(day).rate), percent(series.on(day).rate)
        return f"on {day} it has {given}%, where the table has {known}%"

    recent = series.set_each.first_day(min(series.known_through, today) - OVERLAP)
    for day in differing:
        if day >= min(recent, last_agreed):
            raise Contradiction(day, described(day))
    if not differing:
        return []
    old = first_few([*map(described, differing)], "; ")
    return [f"It differs on older days, for which the table’s figures are kept: {old}."]


def _check_dates(series: Series, later: list[Change]) -> None:
    for day, _ in later:
        if day != series.set_each.first_day(day):
            raise Refusal(f"A row is dated {day}, which does not begin a {series.set_each}.")


def _check_no_leap(series: Series, later: list[Change]) -> None:
    for before, after in pairwise([series.latest, *later]):
        if abs(after.rate - before.rate) > _LARGEST_CHANGE:
            raise Refusal(
                f"It leaps from {percent(before.rate)}% to {percent(after.rate)}% on {after.day}. "
                "Rates must be in percent."
            )


def _check_every_period(series: Series, later: list[Change], known_through: date) -> None:
    period, listed, day = series.set_each, dict(later), series.known_through + ONE_DAY
    while day <= known_through:
        if day not in listed:
            raise Refusal(f"It has no rate for the {period} from {day}.")
        day = period.last_day(day) + ONE_DAY


def _check_no_gap(series: Series, later: list[Change]) -> None:
    """A change must follow the last working day, or it may be dated too late."""
    calendar = CALENDARS[series.key]()
    for before, after in pairwise([Change(series.known_through, series.latest.rate), *later]):
        if before.rate == after.rate:
            is_gap = after.day - before.day > _LONGEST_QUIET_GAP
        else:
            is_gap = calendar.get_nth_working_day(before.day, 1) < after.day
        if is_gap:
            raise Refusal(
                f"It has nothing between {before.day} and {after.day}, when the rate may have "
                f"changed. Every working day from {series.known_through} is needed."
            )
