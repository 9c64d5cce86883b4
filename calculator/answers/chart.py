"""A line chart's geometry and its ticks. Floats here are screen positions, never money."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from calculator.interest.period import Moment
from calculator.writing import Writer

_SIZE = 1000
_COLUMNS = 250
_LABEL_HEIGHT = 130

ChartPoint = tuple[Moment, Decimal]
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


class ChartLine(NamedTuple):
    label: str
    points: str
    end: Tick


@dataclass(frozen=True)
class Chart:
    title: str
    description: str
    lines: list[ChartLine]
    levels: list[Tick]
    times: list[Tick]
    first_label: str
    last_label: str


def chart(
    title: str,
    description: str,
    series: dict[str, list[ChartPoint]],
    writer: Writer,
    last_day: date | None = None,
    *,
    in_percent: bool = False,
) -> Chart:
    first_series = next(iter(series.values()))
    first, last = first_series[0][0], first_series[-1][0]
    values = [value for points in series.values() for _, value in points]
    levels = _levels(min(*values, Decimal(0)), max(*values, Decimal(1)))
    low, spread = float(levels[0]), float(levels[-1] - levels[0])
    begin, length = float(first.days), float(last.days - first.days) or 1

    def height(value: Decimal) -> int:
        return round(_SIZE * (1 - (float(value) - low) / spread))

    def across(moment: Moment) -> int:
        return round(_COLUMNS * (float(moment.days) - begin) / length) * _SIZE // _COLUMNS

    def label(moment: Moment, day: date | None) -> str:
        return writer.date(day) if day else f"Day {writer.number(round(moment.days))}"

    def written(value: Decimal, as_money: Callable[[Decimal], str]) -> str:
        return writer.percent(value / 100) if in_percent else as_money(value)

    ends = _kept_apart({name: height(points[-1][1]) for name, points in series.items()})
    return Chart(
        title,
        description,
        [
            ChartLine(
                name,
                _polyline(points, across, height),
                Tick(ends[name] / 10, written(points[-1][1], writer.cash)),
            )
            for name, points in series.items()
        ],
        [Tick(height(level) / 10, written(level, writer.money)) for level in levels],
        time_ticks(first, last, writer),
        label(first, first.day),
        label(last, last_day or last.day),
    )


def _kept_apart(heights: dict[str, int]) -> dict[str, int]:
    """A label goes above its line's end, or under it if another line is close above."""
    placed, above = {}, -_SIZE
    for name, height in sorted(heights.items(), key=lambda item: item[1]):
        is_crowded = height - above < 2 * _LABEL_HEIGHT
        placed[name], above = (height + _LABEL_HEIGHT if is_crowded else height), height
    if (overhang := max(placed.values()) - _SIZE) > 0:
        return {name: height - overhang for name, height in placed.items()}
    return placed


def _levels(low: Decimal, high: Decimal) -> list[Decimal]:
    """Round figures for the grid lines, from at or below `low` to at or above `high`."""
    power = max((high - low).adjusted() - 1, 0)
    steps: list[int] = [size * 10**power for size in (1, 2, 5, 10, 20, 50)]
    step = next(each for each in steps if (high - low) / each <= 5)
    first = (low / step).to_integral_value("ROUND_FLOOR")
    last = (high / step).to_integral_value("ROUND_CEILING")
    return [Decimal(step * count) for count in range(int(first), int(last) + 1)]


def _polyline(
    points: Sequence[ChartPoint], across: Callable[[Moment], int], height: Callable[[Decimal], int]
) -> str:
    """SVG points. Each column keeps only its first, highest, lowest and last, which look alike."""
    drawn: list[str] = []
    start = 0
    while start < len(points):  # They are in time order, so most need not be placed at all.
        x = across(points[start][0])
        stop = bisect_right(points, x, start + 1, key=lambda point: across(point[0]))
        values, start = [value for _, value in points[start:stop]], stop
        kept = values if len(values) <= 4 else [values[0], max(values), min(values), values[-1]]
        drawn += (f"{x},{y}" for y, _ in groupby(map(height, kept)))
    return " ".join(drawn)
