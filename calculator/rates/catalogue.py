"""Every table, as shipped in tables/ and extended by an operator's folder."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cache
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any

from calculator.interest.period import ONE_DAY
from calculator.interest.series import Change, Series, SetEach
from calculator.problems import Refusal
from calculator.rates.files import read_download

_TABLES = Path(__file__).parent / "tables"
_ADDED = "Rows after {} were imported by whoever runs this site."


@cache
def _declared() -> dict[str, dict[str, Any]]:
    return {
        path.stem: tomllib.loads(path.read_text("utf-8"), parse_float=Decimal)
        for path in sorted(_TABLES.glob("*.toml"))
    }


def file_of(key: str, folder: Path) -> Path:
    return folder / f"{key}.csv"


def load(folder: Path | None = None) -> dict[str, Series]:
    tables: dict[str, Series] = {}
    for key, facts in _declared().items():
        if "percent_from" in facts:
            tables[key] = _extended(_as_declared(key, **facts), folder)
    for key, facts in _declared().items():
        if "derived_from" in facts:
            tables[key] = _derived(key, tables[facts["derived_from"]], **facts)
    return dict(sorted(tables.items()))


@cache
def shipped() -> dict[str, Series]:
    return load()


def _as_declared(
    key: str, percent_from: dict[str, Decimal | int], set_each: str = "day", **facts: Any
) -> Series:
    changes = [
        Change(date.fromisoformat(day), Decimal(percent).scaleb(-2))
        for day, percent in percent_from.items()
    ]
    return Series(key, changes=changes, set_each=SetEach(set_each), **facts)


def _extended(series: Series, folder: Path | None) -> Series:
    """The series plus later imported rows. Shipped rows win, so a release can mend an import."""
    if folder is None or not (path := file_of(series.key, folder)).exists():
        return series
    try:
        stored = read_download(path.read_bytes(), series)
    except (OSError, Refusal) as fault:
        raise Refusal(f"{path} cannot be used. {fault}") from None
    if stored.known_through <= series.known_through:
        return series
    extended = with_later_rates(series, stored.rates, stored.known_through)
    return replace(extended, compiled=f"{series.compiled} {_ADDED.format(series.known_through)}")


def with_later_rates(series: Series, rates: list[Change], known_through: date) -> Series:
    """The series extended. A weekly table keeps every week's row; any other keeps only changes."""
    changes = list(series.changes)
    for each in rates:
        is_a_row = series.set_each is SetEach.WEEK or each.rate != changes[-1].rate
        if each.day > series.known_through and is_a_row:
            changes.append(each)
    return replace(series, changes=changes, known_through=max(known_through, series.known_through))


def _derived(key: str, source: Series, begins: date, set_each: str, **facts: Any) -> Series:
    """A series that takes the source's rate on the first day of each period."""
    period = SetEach(set_each)

    def readings(day: date) -> Iterator[Change]:
        while day <= source.known_through:
            yield Change(day, source.on(day).rate)
            day = period.last_day(day) + ONE_DAY

    changes = [next(alike) for _, alike in groupby(readings(begins), attrgetter("rate"))]
    known_through = period.last_day(source.known_through)
    return Series(key, changes=changes, set_each=period, known_through=known_through, **facts)
