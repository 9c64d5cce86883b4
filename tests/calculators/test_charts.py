from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculator.answers.chart import time_ticks
from calculator.interest.day_counts import ACT_365
from calculator.interest.period import Dates
from calculator.writing import writer_for
from tests.asking import page, parsed, words


def ticks(start, end):
    period = Dates(ACT_365, start, end)
    return time_ticks(period.first, period.last, writer_for())


@pytest.mark.parametrize(
    ("end", "labels"),
    [
        (date(2025, 2, 12), ["Jan 22", "Jan 29", "Feb 5"]),
        (date(2026, 1, 15), ["Apr 2025", "Jul 2025", "Oct 2025"]),
        (date(2035, 1, 15), ["2026", "2028", "2030", "2032", "2034"]),
    ],
)
def test_ticks_fall_on_round_dates(end, labels):
    assert [tick.label for tick in ticks(date(2025, 1, 15), end)] == labels


def test_a_tick_is_where_its_date_is():
    assert ticks(date(2025, 1, 1), date(2026, 1, 1))[1] == (49.6, "Jul 2025")  # 181 days of 365.


@given(st.dates(date(1900, 1, 1), date(2100, 1, 1)), st.integers(0, 36500))
def test_there_are_few_enough_for_a_phone(start, days):
    assert (days > 1) <= len(ticks(start, start + timedelta(days))) <= 5


def test_a_chart_labels_the_end_of_each_line_and_marks_years_without_dates():
    chart = parsed(page("/compound-interest/", principal="1000", rate="10% AER", term="3 years"))
    assert words(chart.select(".chart .end")[0]) == "$331.00"  # 1.1³ = 1.331
    assert [words(each) for each in chart.select(".chart .time")] == ["Year 1", "Year 2"]
