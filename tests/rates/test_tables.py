from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

import pytest

from calculator.interest.series import SetEach
from calculator.rates import catalogue
from calculator.rates.calendars import CALENDARS
from calculator.rates.files import HIGHEST, LOWEST, as_csv, read_download

TABLES = catalogue.load()


@pytest.mark.parametrize("series", TABLES.values(), ids=TABLES)
def test_a_table_is_in_order_and_in_range(series):
    days = [day for day, _ in series.changes]
    assert all(before < after for before, after in pairwise(days))
    assert days[-1] <= series.known_through == series.set_each.last_day(series.known_through)
    assert all(LOWEST <= rate * 100 <= HIGHEST for _, rate in series.changes)
    # A slipped decimal point would show as a leap.
    assert all(abs(new.rate - old.rate) <= Decimal("0.05") for old, new in pairwise(series.changes))
    assert series.key in CALENDARS or not series.download_codes or series.set_each is SetEach.WEEK
    assert series.url.startswith("https://")
    assert all((series.publisher, series.compiled or series.derived_since, series.about))


def test_the_weekly_table_has_every_monday():
    series = TABLES["us-federal-post-judgment"]
    assert series.begins.weekday() == 0
    assert {new.day - old.day for old, new in pairwise(series.changes)} == {timedelta(7)}


@pytest.mark.parametrize("series", TABLES.values(), ids=TABLES)
def test_our_own_csv_reads_back(series):
    read = read_download(as_csv(series).encode(), series)
    assert (read.rates, read.known_through) == (series.changes, series.known_through)


@pytest.mark.parametrize(
    ("period", "first", "last"),
    [
        (SetEach.DAY, "2026-11-18", "2026-11-18"),
        (SetEach.WEEK, "2026-11-16", "2026-11-22"),
        (SetEach.MONTH, "2026-11-01", "2026-11-30"),
        (SetEach.QUARTER, "2026-10-01", "2026-12-31"),
        (SetEach.HALF_YEAR, "2026-07-01", "2026-12-31"),
    ],
)
def test_the_period_that_a_day_is_in(period, first, last):
    day = date(2026, 11, 18)
    assert (str(period.first_day(day)), str(period.last_day(day))) == (first, last)
