"""Adding a download to an operator's folder, so that every file in it is always whole."""

import os
from collections.abc import Iterator
from datetime import date
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock

from calculator.interest.period import ONE_DAY
from calculator.interest.series import Provenance, Series
from calculator.problems import Refusal
from calculator.rates import catalogue
from calculator.rates.files import Download, as_csv, percent
from calculator.rates.importing import Contradiction, merged

_SECONDS_TO_WAIT = 30


class Addition(NamedTuple):
    """A table before and after a download, and what the operator should hear of."""

    before: Series
    after: Series
    remarks: list[str]


def add(folder: Path, key: str, download: Download, source: str, today: date) -> Addition:
    """Read, check and write under one lock, so that a slower run cannot undo a faster one."""
    folder.mkdir(parents=True, exist_ok=True)
    # Anyone may lock: root may import by hand where the timer's user updates.
    with FileLock(folder / ".lock", timeout=_SECONDS_TO_WAIT, mode=0o666):
        tables, faults = catalogue.survey(folder)
        if key in faults:
            raise Refusal(faults[key])
        before = _less_derived_rows(tables[key], download.rates[0].day)
        try:
            after, remarks = merged(before, download, today)
        except Contradiction as found:
            raise Refusal(f"{found} {_remedy(key, found.day, folder)}") from None
        if after.known_through > before.known_through:
            _write(catalogue.file_of(key, folder), as_csv(after, Provenance(source, today)))
    return Addition(before, after, [*remarks, *_overruled(tables[key], before, after)])


def _remedy(key: str, day: date, folder: Path) -> str:
    if day <= catalogue.declared()[key].known_through:
        return (
            "That row ships with the site, and only a new release can mend it. Until then, later "
            "rows can be imported as from,rate_percent."
        )
    return f"If the table is wrong, mend its rows in {catalogue.file_of(key, folder)}."


def _overruled(derived: Series, before: Series, after: Series) -> Iterator[str]:
    """Say where an import departs from the rule, since either may be the mistake."""
    through = min(derived.known_through, after.known_through)
    rows = (each.between(before.known_through, through) for each in (derived, after))
    for day in sorted({day for day, _ in chain(*rows)}):
        if (rate := derived.on(day).rate) != after.on(day).rate:
            yield f"It overrules the {percent(rate)}% that was worked out for {day}."


def _less_derived_rows(series: Series, first: date) -> Series:
    """A published figure overrules a derived one. Derived rows before its `first` day stay."""
    if series.derived_since is None:
        return series
    return series.through(min(max(first, series.derived_since) - ONE_DAY, series.known_through))


def _write(path: Path, text: str) -> None:
    """Write beside the old file and rename, so a failure leaves the old file whole."""
    unfinished = path.with_name(".unfinished")
    unfinished.unlink(missing_ok=True)  # A run that was killed may have left it.
    try:
        with unfinished.open("x", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        unfinished.chmod(0o644)  # The site may run as another user.
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
