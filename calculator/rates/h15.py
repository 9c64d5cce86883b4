"""The Federal Reserve's H.15 archive: a zip of every series' whole history, as XML."""

import io
import zlib
from collections.abc import Iterator
from datetime import date, timedelta
from statistics import mean
from xml.sax import ContentHandler, SAXException
from xml.sax.xmlreader import AttributesImpl
from zipfile import BadZipFile, ZipFile

from defusedxml import sax

from calculator.interest.series import Change, Series, SetEach
from calculator.problems import Refusal
from calculator.rates.calendars import united_states
from calculator.rates.files import Download, download_of, read_percent, serving_next_week
from calculator.working.rounding import Rounding

PRIME, DAILY_YIELD, WEEKLY_YIELD = "RIFSPBLP_N.B", "RIFLGFCY01_N.B", "RIFLGFCY01_N.WF"
MOST_UNPACKED_BYTES = 200_000_000

_MEMBER = "H15_data.xml"
_FEWEST_DAYS_IN_A_WEEK = 3  # With fewer, values are missing for more than holidays.
_TO_A_BASIS_POINT = Rounding(4)
_UNREADABLE = (BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, ValueError)


def read_prime(content: bytes, series: Series) -> Download:
    return download_of(_observations(content, PRIME)[PRIME], series)


def read_weekly_yield(content: bytes, series: Series) -> Download:
    """The Board's own weekly means, or if the archive lacks them, means of its daily yields."""
    found = _observations(content, WEEKLY_YIELD, DAILY_YIELD)
    means = found.get(WEEKLY_YIELD) or weekly_means(found.get(DAILY_YIELD, []))
    return download_of(serving_next_week(means), series)


def weekly_means(daily: list[Change]) -> Iterator[Change]:
    """Each complete week's mean, dated Friday, and rounded half up as the Board rounds it."""
    rates = dict(daily)
    last = max(rates, default=date.min)
    for monday in sorted({SetEach.WEEK.first_day(day) for day in rates}):
        week = [monday + timedelta(each) for each in range(5)]
        given = [rates[day] for day in week if day in rates]
        # A value that is left out may be added a day later. By the next week, it was a closure.
        is_whole = last == week[-1] and all(day in rates or day in united_states() for day in week)
        if (is_whole or last > week[-1]) and len(given) >= _FEWEST_DAYS_IN_A_WEEK:
            yield Change(week[-1], _TO_A_BASIS_POINT(mean(given)))


class _Observer(ContentHandler):
    """Keeps the wanted series' values as they stream by. The elements' prefixes are not sure."""

    def __init__(self, wanted: tuple[str, ...]) -> None:
        self.found: dict[str, list[Change]] = {}
        self._wanted, self._code = wanted, ""

    def startElement(self, name: str, attrs: AttributesImpl) -> None:  # noqa: N802
        local_name = name.rpartition(":")[2]
        if local_name == "Series":
            self._code = attrs.get("SERIES_NAME", "")
        elif local_name == "Obs" and self._code in self._wanted and attrs["OBS_STATUS"] == "A":
            day, rate = date.fromisoformat(attrs["TIME_PERIOD"]), read_percent(attrs["OBS_VALUE"])
            self.found.setdefault(self._code, []).append(Change(day, rate))


def _observations(content: bytes, *codes: str) -> dict[str, list[Change]]:
    """The values of at least one of the series that `codes` name."""
    observer = _Observer(codes)
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            if archive.getinfo(_MEMBER).file_size > MOST_UNPACKED_BYTES:
                raise Refusal(f"It unpacks to over {MOST_UNPACKED_BYTES:,} bytes.")
            with archive.open(_MEMBER) as member:
                sax.parse(member, observer)
    except Refusal:
        raise
    except (*_UNREADABLE, SAXException):
        raise Refusal(f"It is not a whole zip with {_MEMBER} in the usual layout.") from None
    if not observer.found:
        raise Refusal(f"It has no values for {' or '.join(codes)}.")
    return observer.found
