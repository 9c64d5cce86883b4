"""A table as CSV: writing our own, and reading ours or a publisher's."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from calculator.interest.series import Change, Provenance, Series, SetEach
from calculator.problems import Refusal
from calculator.reading.characters import quoted
from calculator.reading.dates import scan_date
from calculator.reading.files import read_file
from calculator.reading.tables.grid import Line, split
from calculator.working.rounding import with_places

HEADINGS = ["from", "rate_percent", "known_through"]
IMPORTED = "a file imported by whoever runs this site"
LOWEST, HIGHEST = Decimal(-2), Decimal(25)  # In percent. A rate outside this range is a mistake.

_STORED_HEADINGS = [*HEADINGS, "source", "received"]
_PERCENT = re.compile(r"-?[0-9]*\.?[0-9]{1,8}")
_HOLIDAY = ("", ".", "..", "ND", "NaN")
_FRIDAY_TO_MONDAY = timedelta(3)
_UNKNOWN_LAYOUT = (
    "Its first line must be from,rate_percent, or the headings of a download from the Bank of "
    "England, FRED or the ECB."
)


class Download(NamedTuple):
    """A file's rates. Unless it `lists_changes`, it has a row for each business day or period."""

    rates: list[Change]
    known_through: date
    lists_changes: bool = False
    provenance: Provenance = Provenance(IMPORTED, None)
    remarks: Sequence[str] = ()


def download_of(rates: Iterable[Change], series: Series) -> Download:
    """Rates in any order, as a download that is known through the last one's period."""
    ordered = sorted(set(rates))
    if not ordered:
        raise Refusal("It has no rates.")
    if twice := [one.day for one, other in pairwise(ordered) if one.day == other.day]:
        raise Refusal(f"It gives two rates for one day, {twice[0]}.")
    return Download(ordered, series.set_each.last_day(ordered[-1].day))


def serving_next_week(means: Iterable[Change]) -> list[Change]:
    """A publisher dates a week's mean on its Friday. Ours is dated the Monday that it serves."""
    return [Change(friday + _FRIDAY_TO_MONDAY, rate) for friday, rate in means]


def read_percent(text: str) -> Decimal:
    if not _PERCENT.fullmatch(text) or not LOWEST <= Decimal(text) <= HIGHEST:
        raise Refusal(f"{quoted(text)} is not a percentage from {LOWEST} to {HIGHEST}.")
    return Decimal(text).scaleb(-2)


def percent(rate: Decimal) -> str:
    return f"{with_places(rate.scaleb(2), 0):f}"


def as_csv(series: Series, provenance: Provenance | None = None) -> str:
    """The table as CSV, whose last row says how far it is known and has any provenance."""
    headings = _STORED_HEADINGS if provenance else HEADINGS
    rows = [[day, percent(rate), *[""] * len(headings[2:])] for day, rate in series.changes]
    rows[-1][2:] = [series.known_through, *(provenance or ())]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([headings, *rows])
    return text.getvalue()


def read_download(content: bytes, series: Series) -> Download:
    head, *lines = split(read_file(content).text).lines or [Line(1, [])]
    if long := next((line for line in lines if any(line.cells[len(head.cells) :])), None):
        raise Refusal(f"Line {long.number} has more cells than there are headings.")
    is_ours = head.cells[:2] == HEADINGS[:2]
    day_at, rate_at, code = (0, 1, "") if is_ours else _publishers_columns(head, lines, series)
    rates = [_rate(line, day_at, rate_at) for line in _filled(lines, rate_at, is_ours)]
    is_dated_friday = series.set_each is SetEach.WEEK and not is_ours
    download = download_of(serving_next_week(rates) if is_dated_friday else rates, series)
    stated = [_day(line, 2) for line in lines if line.cell(2) and head.cells[:3] == HEADINGS]
    download = download._replace(
        known_through=max([download.known_through, *stated]),
        # FRED's PRIME and the ECB's business series have a row only when the rate changes.
        lists_changes=is_ours or code == "PRIME" or code.startswith("FM.B."),
    )
    if head.cells != _STORED_HEADINGS:
        return download
    if not any(line.cell(4) for line in lines):
        raise Refusal("Its end is cut off.")
    if not (last := lines[-1]).cell(4):  # A person has added rows.
        return download
    return download._replace(provenance=Provenance(last.cell(3), _day(last, 4)))


def _publishers_columns(head: Line, lines: list[Line], series: Series) -> tuple[int, int, str]:
    cells = head.cells
    if {"TIME_PERIOD", "OBS_VALUE"} <= {*cells}:
        columns = cells.index("TIME_PERIOD"), cells.index("OBS_VALUE")
        ecb_codes = [code for code in series.download_codes if code.startswith("FM.")]
        codes = {line.cell(cells.index("KEY")) for line in lines} if "KEY" in cells else set()
        code = " and ".join(sorted(codes)) or next(iter(ecb_codes), "an ECB series")
    elif cells[1:] and cells[0].lower() in ("date", "observation_date"):
        # A column is headed by its series' code, or by a title that ends in the code.
        named = [cell.rpartition(" ")[2].strip("()") for cell in cells]
        code = next((each for each in named if each in series.download_codes), named[-1])
        columns = 0, named.index(code)
    else:
        raise Refusal(_UNKNOWN_LAYOUT)
    if code not in series.download_codes:
        wanted = " or ".join(series.download_codes) or "the headings from,rate_percent"
        raise Refusal(f"It holds {quoted(code)}, but {series.key} needs {wanted}.")
    return *columns, code


def _filled(lines: list[Line], rate_at: int, is_ours: bool) -> list[Line]:
    return [line for line in lines if is_ours or line.cell(rate_at) not in _HOLIDAY]


def _day(line: Line, at: int) -> date:
    try:
        return scan_date(line.cell(at), "").value(None)
    except Refusal:
        text = quoted(line.cell(at))
        raise Refusal(f"Line {line.number}: {text} is not a date like 2027-01-31.") from None


def _rate(line: Line, day_at: int, rate_at: int) -> Change:
    day = _day(line, day_at)
    try:
        return Change(day, read_percent(line.cell(rate_at).removesuffix("%")))
    except Refusal as refusal:
        raise Refusal(f"Line {line.number}: {refusal}") from None
