"""Every table, as shipped in tables/, extended by an operator's folder, and then derived."""

import tomllib
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from calculator.interest.period import ONE_DAY
from calculator.interest.series import Change, Series, SetEach
from calculator.problems import Refusal
from calculator.rates.derivations import DERIVATIONS
from calculator.rates.files import read_download
from calculator.rates.importing import check_plausible

_TABLES = Path(__file__).parent / "tables"


@cache
def declared() -> dict[str, Series]:
    """The rows in tables/, before any is added or derived."""
    return {
        path.stem: _series(path.stem, **tomllib.loads(path.read_text("utf-8"), parse_float=Decimal))
        for path in sorted(_TABLES.glob("*.toml"))
    }


def _series(
    key: str, percent_from: Mapping[str, Decimal | int] = {}, set_each: str = "day", **facts: Any
) -> Series:
    changes = [
        Change(date.fromisoformat(day), Decimal(percent).scaleb(-2))
        for day, percent in percent_from.items()
    ]
    if not changes:  # Every row is to be derived.
        facts["known_through"] = facts.pop("begins") - ONE_DAY
    return Series(key, changes=changes, set_each=SetEach(set_each), **facts)


def file_of(key: str, folder: Path) -> Path:
    return folder / f"{key}.csv"


class Holdings(NamedTuple):
    """Every table, and what is wrong with each file that could not be used."""

    tables: dict[str, Series]
    faults: dict[str, str]


def survey(folder: Path | None, fallback: Mapping[str, Series] | None = None) -> Holdings:
    """A table whose file is damaged is taken from `fallback`, or else as it ships."""
    tables, faults = {}, {}
    for key, series in declared().items():
        try:
            tables[key] = _extended(series, folder)
        except Refusal as refusal:
            tables[key], faults[key] = (fallback or declared())[key], refusal.message
    for key, derivation in DERIVATIONS.items():
        tables[key] = derivation.extend(tables[key], tables[derivation.base])
    return Holdings(tables, faults)


def load(folder: Path | None = None) -> dict[str, Series]:
    tables, faults = survey(folder)
    if faults:
        raise Refusal(" ".join(faults.values()))
    return tables


@cache
def shipped() -> dict[str, Series]:
    return load()


def _extended(series: Series, folder: Path | None) -> Series:
    """The series plus later stored rows. Shipped rows win, so a release can mend an import."""
    if folder is None or not series.changes:
        return series
    path = file_of(series.key, folder)
    try:
        stored = read_download(path.read_bytes(), series)
        check_plausible(series, stored, stored.provenance.received or date.today())
    except FileNotFoundError:
        return series
    except (OSError, Refusal) as fault:
        reason = f"{fault.strerror}." if isinstance(fault, OSError) else fault
        remedy = "Mend it, or delete it and then update or import its rows again."
        raise Refusal(f"{path} cannot be used. {reason} {remedy}") from None
    if stored.known_through <= series.known_through:
        return series
    extended = series.with_later_rates(stored.rates, stored.known_through)
    return replace(extended, provenance=stored.provenance)
