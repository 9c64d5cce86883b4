"""A line chart's geometry. Floats here are screen positions, never money."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from calculator.answers.ticks import Tick, time_ticks
from calculator.interest.period import Moment
from calculator.writing import Writer

_SIZE = 1000
_COLUMNS = 250
_LABEL_HEIGHT = 130

ChartPoint = tuple[Moment, Decimal]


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
    for x, group in groupby(points, key=lambda point: across(point[0])):
        values = [value for _, value in group]
        kept = values if len(values) <= 4 else [values[0], max(values), min(values), values[-1]]
        drawn += (f"{x},{y}" for y, _ in groupby(map(height, kept)))
    return " ".join(drawn)
