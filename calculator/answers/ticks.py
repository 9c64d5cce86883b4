"""Round dates, or numbers of days, to mark along a chart."""

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from typing import NamedTuple

from calculator.interest.period import Moment
from calculator.writing import Writer

_MOST_TICKS = 5  # More labels would overlap on a phone.
_EDGE_PERCENT = 6  # A label nearer the edge than this would hang over it.
_DAYS_IN_YEAR = 365


class Tick(NamedTuple):
    percent: float
    label: str


def time_ticks(first: Moment, last: Moment, writer: Writer) -> list[Tick]:
    if first.day and last.day:
        length = (last.day - first.day).days
        marks = _dated(first.day, length, writer)
    else:
        length = int(last.days - first.days)
        marks = _undated(length)
    ticks = (Tick(round(100 * days / length, 1), label) for days, label in marks.items())
    return [tick for tick in ticks if _EDGE_PERCENT <= tick.percent <= 100 - _EDGE_PERCENT]


def _step(length: float, steps: tuple[int, ...]) -> int | None:
    return next((step for step in steps if round(length / step) <= _MOST_TICKS), None)


def _undated(length: int) -> dict[int, str]:
    if step := _step(length, (1, 2, 5, 10, 20, 30, 60, 90, 180)):
        return {days: f"Day {days}" for days in range(step, length, step)}
    step = _DAYS_IN_YEAR * (_step(length / _DAYS_IN_YEAR, (1, 2, 5, 10)) or 20)
    return {days: f"Year {days // _DAYS_IN_YEAR}" for days in range(step, length, step)}


def _dated(start: date, length: int, writer: Writer) -> dict[int, str]:
    if step := _step(length, (1, 2, 7, 14)):
        return {
            days: writer.day_and_month(start + timedelta(days))
            for days in range(step, length, step)
        }
    step = _step(12 * length / _DAYS_IN_YEAR, (1, 2, 3, 6, 12, 24, 60, 120)) or 240
    write: Callable[[date], str] = writer.month_and_year if step < 12 else lambda day: str(day.year)
    months = _first_days(start, start + timedelta(length), step)
    return {(day - start).days: write(day) for day in months}


def _first_days(start: date, end: date, step: int) -> Iterator[date]:
    """The first day of every `step`th month, counted so that January is among them."""
    for number in range(start.year * 12 + start.month, end.year * 12 + end.month):
        if number % step == 0:
            yield date(number // 12, number % 12 + 1, 1)
